"""A running studio, and its page in Chromium."""

import os
import urllib.parse

import yaml
from selenium import webdriver
from selenium.common.exceptions import NoSuchElementException, StaleElementReferenceException
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin

from support import ProgramTest, wait_until

DIGITS = "-0.30000000000000000000000000000000000001"
SCENE = f"# mine\nfractal: {{type: tetration}}  # kept\nvideo: {{size: 320x180, fps: 10}}\nkeyframes:\n  - {{time: 0, center: {DIGITS}, radius: 2.6}}\n"


def open_browser():
    options = webdriver.ChromeOptions()
    flags = ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking", "disable-component-update",
             "disable-sync", "disable-dev-shm-usage", "window-size=1100,720"]
    for flag in flags + (["no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument("--" + flag)
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    return webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)


class StudioTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.scene = self.write("art/a.yaml", SCENE)
        self.serve(self.scene)

    def serve(self, scene):
        self.server = self.start("studio", scene, "--port", 0)
        self.url = self.server.stdout.readline().strip()
        address = urllib.parse.urlsplit(self.url)
        self.port, self.token = address.port, address.query.split("=")[1]


class PageTest(StudioTest):
    """Each test gets a new tab of one browser."""

    @classmethod
    def setUpClass(cls):
        cls.browser = open_browser()
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self):
        super().setUp()
        old = self.browser.window_handles
        self.browser.switch_to.new_window("tab")
        new = self.browser.current_window_handle
        for handle in old:
            self.browser.switch_to.window(handle)
            self.browser.close()
        self.browser.switch_to.window(new)
        self.browser.get_log("browser")

    def tearDown(self):
        # A refused request is logged too, and is no fault of the page.
        self.assertEqual([entry for entry in self.browser.get_log("browser") if entry["source"] != "network"], [])

    def load(self, scene=None):
        if scene is not None:
            self.server.kill()
            self.serve(scene)
        self.browser.get(self.url)
        self.wait_for_picture()

    def wait(self, condition):
        def holds():
            try:
                return condition()
            except (NoSuchElementException, StaleElementReferenceException):
                return False

        return wait_until(holds)

    def find(self, selector):
        return self.wait(lambda: self.browser.find_element("css selector", selector))

    def find_all(self, selector):
        return self.browser.find_elements("css selector", selector)

    def click(self, *selectors):
        for selector in selectors:
            self.wait(lambda: self.find(selector).is_displayed() and self.find(selector).is_enabled() and not self.find(selector).click())

    def mouse(self):
        return ActionChains(self.browser, duration=0)

    def press(self, *keys):
        self.mouse().send_keys(*keys).perform()

    def wait_for_picture(self):
        self.wait(lambda: self.find("#picture").get_attribute("data-state") == "sharp" and not self.find_all("body[aria-busy=true]"))

    def text(self):
        return self.find("#yaml").get_property("value")

    def place(self):
        return yaml.safe_load("{" + self.find("#where").get_property("value") + "}")

    def edit(self, act):
        """Does something that changes the text, or clicks it, and returns the new scene."""
        before = self.text()
        self.click(act) if isinstance(act, str) else act()
        self.wait(lambda: self.text() != before)
        self.wait_for_picture()
        return yaml.safe_load(self.text())

    def slide(self, control, part):
        """Clicks a slider at that part of its length."""
        slider = self.find(f"[data-control='{control}'] [type=range]")
        return self.edit(self.mouse().move_to_element_with_offset(slider, (part - 0.5) * (slider.rect["width"] - 16), 0).click().perform)

    def choose(self, control, value):
        return self.edit(f"[data-control='{control}'] option[value='{value}']")

    def seek(self, seconds):
        ruler = self.find("#scrubber")
        part = seconds / float(ruler.get_attribute("aria-valuemax"))
        self.mouse().move_to_element_with_offset(ruler, (part - 0.5) * ruler.rect["width"] + 1, 0).click().perform()
        self.wait_for_picture()

    def zoom(self, doublings, x=0, y=0):
        before = self.place()
        for _ in range(doublings):
            self.mouse().scroll_from_origin(ScrollOrigin.from_element(self.find("#picture"), x, y), 0, -240).perform()
        self.wait(lambda: abs(float(self.place()["radius"]) * 2**doublings / float(before["radius"]) - 1) < 0.01)
        self.wait_for_picture()

    def drop(self, file):
        """As a drop from the desktop, which no driver can make."""
        self.browser.execute_script("""
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([new Uint8Array(arguments[1])], arguments[0]));
            document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}));""", file.name, list(file.read_bytes()))

    def render(self):
        """Returns once the result plays."""
        self.click("#render", "#render-start")
        self.wait(lambda: self.find("#video").is_displayed() and self.find("#video").get_property("currentTime") > 0.2)
        self.click("#rendering .close")
