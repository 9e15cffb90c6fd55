"""The studio's server, and its page in Chromium."""

import http.client
import json
import os
import unittest
import urllib.parse

import yaml
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin

from support import ProgramTest, decoded, wait_until

DIGITS = "-0.30000000000000000000000000000000000001"
SCENE = f"# mine\nfractal: {{type: tetration}}  # kept\nvideo: {{size: 320x180, fps: 10}}\nkeyframes:\n  - {{time: 0, center: {DIGITS}, radius: 2.6}}\n"


def open_browser():
    options = webdriver.ChromeOptions()
    flags = ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking", "disable-component-update",
             "disable-sync", "disable-dev-shm-usage", "window-size=1440,900"]
    for flag in flags + (["no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument("--" + flag)
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    return webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)


class StudioTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.scene = self.write("art/a.yaml", SCENE)
        self.url = self.start("studio", self.scene, "--port", 0).stdout.readline().strip()
        address = urllib.parse.urlsplit(self.url)
        self.port, self.token = address.port, address.query.split("=")[1]


class ServerTest(StudioTest):
    def request(self, method, path, body=None, headers=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        self.addCleanup(connection.close)
        connection.request(method, path, body, headers or {})
        return connection.getresponse()

    def ask(self, action, status=200, **request):
        response = self.request("POST", f"/{self.token}/{action}", json.dumps(request), {"Content-Type": "application/json"})
        body = response.read()
        self.assertEqual(response.status, status, body)
        return body if action == "preview" else json.loads(body)

    def test_strangers_are_refused(self):
        page = f"/?token={self.token}"
        self.assertEqual(self.request("GET", page).status, 200)
        tokenless = [("/", {}), ("/?token=" + "0" * 32, {}), ("/app.js", {})]
        for path, headers in tokenless + [(page, {"Host": "example.test"}), (page, {"Origin": "http://example.test"})]:
            self.assertEqual(self.request("GET", path, None, headers).status, 403, (path, headers))
        self.assertEqual(self.request("POST", "/open", "{}").status, 403)

    def test_it_listens_on_loopback_only_and_gives_way_on_a_used_port(self):
        with open("/proc/net/tcp", encoding="ascii") as table:
            listening = [line.split()[1] for line in table if line.split()[3] == "0A"]
        self.assertEqual([address for address in listening if address.endswith(f":{self.port:04X}")], [f"0100007F:{self.port:04X}"])
        second = self.start("studio", self.scene, "--port", self.port).stdout.readline()
        self.assertNotIn(urllib.parse.urlsplit(second).port, (None, self.port))

    def test_sizes_and_shapes_are_limited(self):
        self.assertEqual(self.request("POST", f"/{self.token}/describe", b" " * (5 << 20)).status, 413)
        self.assertEqual(self.request("POST", f"/{self.token}/describe", None, {"Transfer-Encoding": "chunked"}).status, 411)
        self.assertEqual(self.request("POST", f"/{self.token}/describe", "[" * 5000).status, 400)
        self.ask("preview", 400, text=SCENE, time=0, width=1e6, height=10)

    def test_nothing_outside_the_folder_is_read_or_written(self):
        outside = self.write("outside.map", "1 2 3\n")
        (self.scene.parent / "link.map").symlink_to(outside)
        (self.scene.parent / "a.mp4").symlink_to(outside)
        for name in ("../outside.map", outside, "link.map"):
            self.assertIn("outside the scene's folder", self.ask("describe", text=SCENE + f"color: {{palette: {name}}}")["errors"][0]["message"])
        for name in ("../b.yaml", str(self.folder / "b.yaml"), "b.sh"):
            self.ask("save", 403, name=name, text="x", version="")
        self.ask("render", 403, text=SCENE)
        self.assertEqual(self.request("GET", f"/{self.token}/video").status, 403)
        self.assertEqual(self.request("GET", f"/{self.token}/../../outside.map").status, 404)

    def test_saving_never_overwrites_a_change_on_disk(self):
        version = self.ask("open")["version"]
        self.scene.write_text(SCENE + "# theirs\n")
        self.ask("save", 409, name="a.yaml", text=SCENE + "# ours\n", version=version)
        self.assertEqual(self.scene.read_text(), SCENE + "# theirs\n")

    def test_a_formula_in_one_word_keeps_its_type_when_it_gains_a_key(self):
        edited = self.ask("edit", text="fractal: exp  # kept\n", changes=[{"set": "fractal.bailout", "value": "1e30"}])
        self.assertEqual(edited["text"], "fractal: {type: exp, bailout: 1e30}  # kept\n")

    def test_a_preview_is_the_still(self):
        pieces = self.ask("preview", text=SCENE, time=0, width=320, height=180)
        self.run_program("still", self.scene)
        self.assertTrue(bytes(byte for k, byte in enumerate(pieces[16:]) if k % 4 != 3) == decoded(self.folder / "a.png"))

    def test_a_render_can_be_cancelled(self):
        self.ask("render", text=SCENE.replace("320x180", "1080p, duration: 600"))
        wait_until(lambda: self.ask("progress")["done"])
        self.ask("cancel")
        wait_until(lambda: self.ask("progress")["state"] == "cancelled")
        self.assertEqual(os.listdir(self.scene.parent), ["a.yaml"])


class PageTest(StudioTest):
    def setUp(self):
        super().setUp()
        self.browser = open_browser()
        self.addCleanup(self.browser.quit)
        self.browser.get(self.url)
        self.wait_for_picture()

    def find(self, selector):
        return self.browser.find_element("css selector", selector)

    def wait_for_picture(self):
        wait_until(lambda: self.find("#picture").get_attribute("data-state") == "sharp")

    def text(self):
        return self.find("#yaml").get_attribute("value")

    def edit(self, act, keys):
        before = self.text()
        act()
        wait_until(lambda: self.text() != before and len(self.browser.find_elements("css selector", "#keys button")) == keys)
        self.wait_for_picture()
        return yaml.safe_load(self.text())["keyframes"]

    def test_explore_add_keyframes_save_render_and_play(self):
        picture = self.find("#picture")
        ActionChains(self.browser).drag_and_drop_by_offset(picture, -200, 60).perform()
        dragged = self.edit(self.find("#append").click, 2)[1]
        expected = -0.3 + complex(200, 60) * 2 * 2.6 / picture.rect["height"]
        self.assertLess(abs(complex(dragged["center"].replace("i", "j")) - expected), 0.02)
        ActionChains(self.browser).scroll_from_origin(ScrollOrigin.from_element(picture), 0, -480).perform()
        wait_until(lambda: "radius 0.65" in self.find("#where").text)
        keyframes = self.edit(self.find("#append").click, 3)
        self.assertEqual(keyframes[2]["radius"], 0.65)
        self.edit(self.find("#palettes [value=gilt]").click, 3)

        self.find("#save").click()
        wait_until(lambda: self.find("#saved").text == "saved")
        self.assertTrue(self.scene.read_text().startswith(SCENE))
        self.assertIn("gilt", self.scene.read_text())

        self.find("#render").click()
        wait_until(lambda: self.find("#video").get_property("currentTime") > 0.3)
        self.assertEqual(self.find("#video").get_property("videoWidth"), 320)
        self.assertAlmostEqual(self.find("#video").get_property("duration"), keyframes[2]["time"], 2)
        self.assertEqual(self.browser.get_log("browser"), [])

    def test_dive_move_delete_undo_and_play(self):
        dive = self.edit(self.find("#dive").click, 2)[1]
        self.assertAlmostEqual(float(dive["radius"]), 2.6e-4)
        moved = self.edit(ActionChains(self.browser).drag_and_drop_by_offset(self.find("#keys button:last-child"), -300, 0).perform, 2)[1]
        self.assertEqual(moved["center"], dive["center"])
        self.assertLess(moved["time"], dive["time"])
        self.edit(self.find("#delete").click, 1)
        self.assertEqual(self.edit(self.find("#undo").click, 2)[1], moved)
        self.find("#keys button").click()
        self.find("#play").click()
        wait_until(lambda: self.find("#clock").text.startswith("0:01"))

    def test_errors_show_at_their_lines_as_text(self):
        self.find("#yaml").send_keys("<img src=x>: 1")
        wait_until(lambda: "Line 6: unknown key '<img src=x>'" in self.find("#errors").text)
        self.assertEqual(self.find("#gutter .wrong").text, "6")
        self.assertEqual(self.browser.find_elements("css selector", "#errors img"), [])


if __name__ == "__main__":
    unittest.main()
