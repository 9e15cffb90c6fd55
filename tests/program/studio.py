"""A running studio, and its page in the browser that TETRAZOOM_BROWSER names: chromium or firefox."""

import base64
import json
import os
import shutil
import urllib.parse

import yaml
from selenium import webdriver
from selenium.common.exceptions import NoSuchElementException, StaleElementReferenceException
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
from selenium.webdriver.common.keys import Keys

from support import PROGRAM, ProgramTest, decoded, skip_all, wait_until

BROWSER = os.environ.get("TETRAZOOM_BROWSER", "chromium")
DIGITS = "-0.30000000000000000000000000000000000001"
SCENE = f"# mine\nfractal: {{type: tetration}}  # kept\nvideo: {{size: 320x180, fps: 10}}\nkeyframes:\n  - {{time: 0, center: {DIGITS}, radius: 2.6}}\n"


def open_firefox():
    firefox = shutil.which("firefox-esr") or shutil.which("firefox")
    driver = shutil.which("geckodriver") or shutil.which(os.path.dirname(PROGRAM) + "/geckodriver/bin/geckodriver")
    if not firefox or not driver:
        skip_all("it needs Firefox and geckodriver")
    options = webdriver.FirefoxOptions()
    options.binary_location = firefox
    for flag in ("--headless", "--width=1100", "--height=760"):
        options.add_argument(flag)
    # With no names to look up, Firefox cannot call its makers' services.
    options.set_preference("network.dns.disabled", True)
    options.set_preference("media.autoplay.default", 0)
    return webdriver.Firefox(service=webdriver.firefox.service.Service(driver, log_path=os.devnull), options=options)


def open_chromium():
    driver = shutil.which("chromedriver") or skip_all("it needs Chromium and chromedriver")
    options = webdriver.ChromeOptions()
    flags = ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking", "disable-component-update",
             "disable-sync", "disable-dev-shm-usage", "window-size=1100,720"]
    for flag in flags + (["no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument("--" + flag)
    return webdriver.Chrome(service=webdriver.chrome.service.Service(driver), options=options)


class StudioTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.scene = self.write("art/a.yaml", SCENE)
        self.serve(self.scene)

    def drafts(self):
        """The scene's name and the text of each draft in the folder."""
        found = []
        for file in self.scene.parent.glob(".*.draft"):
            try:
                record = json.loads(file.read_text())
            except FileNotFoundError:
                continue
            found.append((file.name[1:].split(".yaml")[0] + ".yaml", record["steps"][record["place"]]["text"]))
        return sorted(found)

    def serve(self, scene, port=0):
        self.server = self.start("studio", scene, "--port", port)
        self.url = self.server.stdout.readline().strip()
        address = urllib.parse.urlsplit(self.url)
        self.port, self.token = address.port, address.query.split("=")[1]


class PageTest(StudioTest):
    """Each test gets a new tab of one browser."""

    @classmethod
    def setUpClass(cls):
        cls.browser = open_firefox() if BROWSER == "firefox" else open_chromium()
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

    def tearDown(self):
        self.assertEqual(self.browser.execute_script("return window.faults ?? []"), [])

    def restart(self, scene):
        """On the same port, as for a user."""
        self.server.kill()
        self.server.wait()
        self.serve(scene, self.port)

    def load(self, scene=None):
        if scene is not None:
            self.restart(scene)
        self.browser.get(self.url)
        self.watch_page()

    def reload(self):
        self.browser.refresh()
        self.watch_page()

    def watch_page(self):
        self.browser.execute_script("""
            window.faults = [];
            for (const type of ['error', 'unhandledrejection', 'securitypolicyviolation']) {
              addEventListener(type, (event) => window.faults.push(String(event.message ?? event.reason ?? event.violatedDirective)));
            }""")
        self.wait_for_picture()

    def new_tab(self):
        self.browser.switch_to.new_window("tab")
        self.load()
        return self.browser.current_window_handle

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
        self.wait(lambda: self.find_all("body[aria-busy=false] #picture[data-state=sharp]"))

    def wait_for_answers(self):
        self.wait(lambda: not self.find_all("body[aria-busy=true]"))

    def toast(self, words):
        return self.wait(lambda: words in self.find("#toast").text and self.find("#toast").text)

    def type_into(self, selector, *keys):
        """In place of what is there."""
        self.click(selector)
        self.mouse().key_down(Keys.CONTROL).send_keys("a").key_up(Keys.CONTROL).send_keys(*keys).perform()

    def append(self, text):
        """Types it at the end of the scene."""
        self.click("#tab-source")
        self.browser.execute_script("const area = arguments[0]; area.focus(); area.selectionStart = area.value.length", self.find("#yaml"))
        self.edit(lambda: self.press(text))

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

    def drop(self, file, target="body"):
        """As a drop from the desktop, which no driver can make."""
        self.browser.execute_script("""
            const [name, bytes, target] = arguments;
            const event = new Event('drop', {bubbles: true, cancelable: true});
            event.dataTransfer = {files: [new File([new Uint8Array(bytes)], name)]};
            target.dispatchEvent(event);""", file.name, list(file.read_bytes()), self.find(target))

    def paste(self, text):
        self.browser.execute_script("""
            const event = new Event('paste', {bubbles: true, cancelable: true});
            event.clipboardData = {getData: () => arguments[0]};
            document.activeElement.dispatchEvent(event);""", text)

    def picture(self):
        """What the page shows, as its size and RGB bytes."""
        self.wait_for_picture()
        url = self.browser.execute_script("return arguments[0].toDataURL()", self.find("#picture"))
        file = self.folder / "screen.png"
        file.write_bytes(base64.b64decode(url.split(",")[1]))
        return [self.find("#picture").get_property(side) for side in ("width", "height")], decoded(file)

    def render(self):
        """Returns once the result plays."""
        self.click("#render", "#render-start")
        self.wait(lambda: self.find("#video").is_displayed() and self.find("#video").get_property("currentTime") > 0.2)
        self.click("#rendering .close")
