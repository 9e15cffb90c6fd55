"""Overlays that are dragged in the picture, and the shots of a film."""

import unittest

import yaml
from selenium.webdriver.support.select import Select

from studio import PageTest


class ShotsTest(PageTest):
    def drag(self, selector, x, y=0, grip=0):
        element = self.wait(lambda: self.find_all(selector))[0]
        start = grip * (element.rect["width"] / 2 - 4)
        return self.edit(self.mouse().move_to_element_with_offset(element, start, 0).click_and_hold().move_by_offset(x, y).release().perform)

    def test_overlays_are_dragged_and_keyed(self):
        self.scene.write_text("fractal: tetration\nkeyframes: [{center: 0, radius: 2}]\nvideo: {duration: 8}\noverlays:\n  - {type: arrow, to: 1+1i}\n")
        self.load()
        frame = self.find("#picture").rect
        tip = self.drag(".handle[data-key=to]", 0, frame["height"] / 4)["overlays"][0]["to"]
        self.assertLess(abs(complex(tip.replace("i", "j")) - 1), 0.02)

        self.click("#tab-overlays")
        self.edit("#add-title")
        self.wait(lambda: self.find_all(".handle[data-key=position]"))
        frame = self.find("#picture").rect
        x, y = self.drag(".handle[data-key=position]", -frame["width"] / 4, -frame["height"] / 4)["overlays"][1]["position"]
        self.assertLess(abs(x - 0.25) + abs(y - 0.25), 0.01)
        self.seek(3)
        self.edit("[data-control='overlays.1.position'] .key")
        scene = self.drag(".handle[data-key=position]", self.find("#picture").rect["width"] / 2)
        self.assertEqual(scene["overlays"][1]["position"], [x, y])
        self.assertAlmostEqual(scene["keyframes"][1]["overlays"]["title"]["position"][0], 0.75, delta=0.01)
        self.assertEqual(len(self.find_all("[data-lane='overlays.title.position'] .key")), 1)
        scene = self.edit(self.find_all("#cards .remove")[1].click)
        self.assertEqual((len(scene["overlays"]), len(scene["keyframes"])), (1, 1))

    def test_shots_are_trimmed_ordered_and_opened(self):
        self.scene.with_name("dive.yaml").write_text("fractal: exp\nkeyframes: [{radius: 2}, {time: 6, radius: 1}]\n")
        self.scene.write_text("shots:\n  - dive.yaml  # mine\n  - {scene: {fractal: newton}, dissolve: 1}\n")
        self.load()
        self.assertFalse(self.find("#tab-fractal").is_displayed())
        second = self.find("#scrubber").rect["width"] / 12
        bars = "[data-lane=shots] .bar"
        first = self.drag(bars, second, grip=-1)["shots"][0]
        self.assertEqual(set(first), {"scene", "from"})
        self.assertAlmostEqual(first["from"], 1, delta=0.1)
        self.assertAlmostEqual(self.drag(f"{bars}:last-child", -2 * second, grip=1)["shots"][1]["to"], 3, delta=0.15)
        self.assertEqual([shot["scene"] for shot in self.drag(bars, 5 * second)["shots"]], [{"fractal": "newton"}, "dive.yaml"])
        self.assertRegex(self.text(), r"dive.*# mine")
        self.assertEqual(len(self.edit(lambda: Select(self.find("#add-shot")).select_by_value("dive.yaml"))["shots"]), 3)

        self.assertEqual(self.edit(self.mouse().double_click(self.find(bars)).perform), {"fractal": "newton"})
        self.click("#tab-color")
        self.choose("color.look", "gold")
        name = self.edit("#back")["shots"][0]["scene"]
        self.assertEqual(yaml.safe_load(self.scene.with_name(name).read_text())["color"], {"look": "gold"})


if __name__ == "__main__":
    unittest.main()
