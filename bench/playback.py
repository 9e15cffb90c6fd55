#!/usr/bin/python3
"""The frames a second that the studio's page shows in Chromium, on first and on repeated playback:
bench/playback.py [GALLERY_SCENE...]"""

import os
import pathlib
import shutil
import subprocess
import sys
import tempfile
import time

from selenium import webdriver
from selenium.webdriver.chrome.service import Service

from processes import PROGRAM, SOURCE, report

SCENES = ("tetration-zoom", "tetration-spiral", "color-cycle", "exp-fingers", "formulas/tetration-morph")
# It counts what is drawn, apart from the page's own figure.
PLAY = """
const done = arguments[0], screen = document.getElementById('reel'), play = document.getElementById('play');
const context = screen.getContext('2d'), shown = [], asked = performance.now();
context.putImageData = function (frame, ...place) {
  shown.push([performance.now(), frame.width]);
  CanvasRenderingContext2D.prototype.putImageData.call(this, frame, ...place);
};
play.click();
shown.length = 0;
const watch = setInterval(() => {
  if (play.textContent !== 'Play') return;
  clearInterval(watch);
  const widths = shown.map((one) => one[1]).sort((a, b) => a - b);
  done([(shown.length - 1) * 1000 / (shown.at(-1)[0] - shown[0][0]), (shown[0][0] - asked) / 1000, widths[0], widths[widths.length >> 1]]);
}, 20);"""


def measure(browser: webdriver.Chrome, scene: pathlib.Path) -> None:
    with subprocess.Popen([PROGRAM, "studio", scene, "--port", "0", "--quiet"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            browser.get(server.stdout.readline().strip() if server.stdout else "")
            while not browser.find_elements("css selector", "#picture[data-state=sharp]"):
                time.sleep(0.1)
            for showing in ("first", "second", "third"):
                rate, wait, least, median = browser.execute_async_script(PLAY)
                report(f"{scene.stem}, {showing} playback", f"{rate:.1f} frames/s after {wait:.2f} s; width {median}, at least {least}")
        finally:
            browser.get("about:blank")
            server.terminate()


def main() -> None:
    options = webdriver.ChromeOptions()
    for flag in ["headless", "disable-gpu", "disable-background-networking", "window-size=1440,900"] + (["no-sandbox"] if os.geteuid() == 0 else []):
        options.arguments.append("--" + flag)
    with tempfile.TemporaryDirectory() as folder, webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options) as browser:
        browser.set_script_timeout(3600)
        for name in sys.argv[1:] or SCENES:
            measure(browser, pathlib.Path(shutil.copy(SOURCE / f"scenes/{name}.yaml", folder)))


if __name__ == "__main__":
    main()
