"""Seeded runs of edits, undos, saves, reloads, restarts and tabs, against a plain model of the work."""

import os
import random
import re
import unittest

import yaml
from selenium.webdriver.common.keys import Keys

from studio import PageTest

START = """fractal: {type: quadratic, iterations: 40}  # formula
video: {size: 160x90, duration: 10}
keyframes:
  - {time: 0, radius: 2}  # wide
  # nearer
  - time: 1
    radius: 1  # half
  - {time: 1.1, radius: 1}  # twin
  - {time: 1.2, radius: 1.5, bailout: 100}
  - {time: 1.3, bailout: 1000}
overlays:
  - {type: caption, text: same}
  - {type: caption, text: same}
  - {type: caption, text: other}
"""


def meaning(text):
    """Each lane's keys in order, and everything else."""
    scene = yaml.safe_load(text)
    keyframes = scene.pop("keyframes")
    for lane, name in (("camera", "radius"), ("bailout", "bailout")):
        scene[lane] = [[key["time"], key[name]] for key in keyframes if name in key]
    return scene


class Line:
    """One line of work: its texts so far, and the file that it stems from."""

    def __init__(self, text):
        self.texts, self.place, self.origin, self.edited = [text], 0, text, 0

    @property
    def text(self):
        return self.texts[self.place]


class ModelTest(PageTest):
    def lane_key(self):
        """Chooses one, and returns the meaning of the scene, its lane and the key."""
        scene = meaning(self.line.text)
        name = self.random.choice(["camera", "bailout"])
        index = self.random.randrange(len(scene[name]))
        self.browser.execute_script("arguments[0].focus()", self.find_all(f"[data-lane={name}] .key")[index])
        return scene, scene[name], scene[name][index]

    def expect(self, scene):
        self.wait_for_answers()
        self.assertEqual(meaning(self.text()), scene)
        self.assertLessEqual(set(re.findall("#.*", self.line.text)), set(re.findall("#.*", self.text())))
        if self.text() != self.line.text:
            self.clock += 1
            self.line.texts[self.line.place + 1:] = [self.text()]
            self.line.place, self.line.edited = self.line.place + 1, self.clock

    def step_key(self):
        scene, lane, key = self.lane_key()
        taps = self.random.randint(1, 4)
        for _ in range(taps):
            time = round(key[0] + 0.1, 3)
            while any(other[0] == time for other in lane):
                time = round(time + 0.1, 3)
            key[0] = time
        lane.sort()
        self.press(*[Keys.ARROW_RIGHT] * taps)
        self.expect(scene)

    def delete_key(self):
        scene, lane, key = self.lane_key()
        if len(lane) > 2:
            lane.remove(key)
            self.press(Keys.DELETE, Keys.BACKSPACE)
        self.expect(scene)

    def retitle(self):
        scene = meaning(self.line.text)
        index = self.random.randrange(len(scene["overlays"]))
        scene["overlays"][index]["text"] = f"text {self.clock}"
        self.click("#tab-overlays")
        self.type_into(f"[data-control='overlays.{index}.text'] input", f"text {self.clock}", Keys.ENTER)
        self.expect(scene)

    def delete_caption(self):
        scene = meaning(self.line.text)
        if len(scene["overlays"]) > 1:
            index = self.random.randrange(len(scene["overlays"]))
            del scene["overlays"][index]
            self.browser.execute_script("arguments[0].focus()", self.find_all("#lanes .bar")[index])
            self.press(Keys.DELETE, Keys.DELETE)
        self.expect(scene)

    def look_around(self):
        self.find("#picture").send_keys("+")
        # A new step leaves nothing to redo.
        del self.line.texts[self.line.place + 1:]

    def undo(self):
        """All the way to an earlier text, since quick changes may or may not make one step."""
        line = self.line
        while line.place > 0:
            self.click("#undo")
            self.wait_for_answers()
            if self.text() in line.texts[:line.place]:
                line.place = max(place for place in range(line.place) if line.texts[place] == self.text())
                return
            if not self.find("#undo").is_enabled():
                self.fail("undo never led to an earlier text")

    def save(self):
        self.click("#save")
        self.wait_for_answers()
        if self.disk in (self.line.origin, self.line.text):
            self.disk = self.line.origin = self.line.text
        else:
            self.click("#conflict .close")

    def open_tab(self):
        if len(self.tabs) < 3:
            self.adopt(self.new_tab())

    def adopt(self, handle):
        left = [line for line in self.lines if line not in self.tabs.values() and line.text != line.origin]
        if not left:
            self.lines.append(Line(self.disk))
        self.line = self.tabs[handle] = max(left, key=lambda line: line.edited) if left else self.lines[-1]
        if self.line.text == self.disk:
            self.line.origin = self.disk

    def switch_tab(self):
        handle = self.random.choice(list(self.tabs))
        self.browser.switch_to.window(handle)
        self.line = self.tabs[handle]

    def close_tab(self):
        if len(self.tabs) > 1:
            del self.tabs[self.browser.current_window_handle]
            self.browser.close()
            self.switch_tab()

    def come_back(self, load):
        load()
        if self.line.text == self.disk:
            self.line.origin = self.disk
        # A tab with nothing unsaved goes on from the file as it is now.
        if self.line.text == self.line.origin != self.disk:
            self.adopt(self.browser.current_window_handle)

    def reload_tab(self):
        self.come_back(self.reload)

    def restart_studio(self):
        while len(self.tabs) > 1:
            self.close_tab()
        self.come_back(lambda: self.load(self.scene))

    def run_seed(self, seed):
        self.random, self.clock, self.disk, self.lines, self.tabs = random.Random(seed), 0, START, [], {}
        self.scene.write_text(START)
        self.load()
        self.adopt(self.browser.current_window_handle)
        acts = [self.step_key] * 4 + [self.retitle, self.undo, self.switch_tab] * 2 + [
            self.delete_key, self.delete_caption, self.look_around, self.save, self.open_tab, self.open_tab, self.close_tab, self.reload_tab,
            self.restart_studio]
        for turn in range(50):
            act = self.random.choice(acts)
            act()
            self.wait_for_answers()
            self.assertEqual((self.text(), self.scene.read_text()), (self.line.text, self.disk), (seed, turn, act.__name__))
            unsaved = sorted(("a.yaml", line.text) for line in self.lines if line.text != line.origin)
            self.wait(lambda: self.drafts() == unsaved)


for number in os.environ.get("TETRAZOOM_SEEDS", "1 2").split():
    setattr(ModelTest, f"test_seed_{number}", lambda self, seed=int(number): self.run_seed(seed))

if __name__ == "__main__":
    unittest.main()
