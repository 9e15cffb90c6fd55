"""The studio's beats and reactions."""

import shutil
import unittest

from selenium.webdriver.support.select import Select

from studio import PageTest
from support import SOURCE

BEAT = 60 / 124


class MusicTest(PageTest):
    def test_keys_snap_to_beats_and_a_value_follows_them(self):
        shutil.copy(SOURCE / "scenes/music/drop.opus", self.scene.with_name("song.opus"))
        self.scene.write_text("fractal: tetration\naudio: song.opus\n"
                              "keyframes: [{time: 0, radius: 2}, {time: bar 3, radius: 1}, {time: bar 6, radius: 0.5}]\n")
        self.load()
        self.click("#tab-audio")
        self.wait(lambda: "124.0 beats a minute" in self.find("#tempo").text)
        key = self.find_all("[data-lane=camera] .key")[1]
        moved = self.edit(lambda: self.mouse().drag_and_drop_by_offset(key, 68, 0).perform())["keyframes"]
        self.assertEqual(moved[2]["time"], "bar 6")
        self.assertGreater(moved[1]["time"], 8.5 * BEAT)
        self.assertAlmostEqual(moved[1]["time"] / BEAT, round(moved[1]["time"] / BEAT), delta=0.02)

        self.edit(lambda: Select(self.find("#add-reaction")).select_by_visible_text("a flash on each beat"))
        self.choose("react.0.to", "bass")
        self.choose("react.0.key", "bloom")
        self.browser.execute_script("arguments[0].scrollIntoView()", self.find("#reactions"))
        [reaction] = self.slide("react.0.amount", 0.9)["react"]
        self.assertEqual((reaction["key"], reaction["to"]), ("bloom", "bass"))
        self.assertAlmostEqual(reaction["amount"], 1.6, delta=0.2)
        self.assertFalse(self.edit("#reactions .remove").get("react"))


if __name__ == "__main__":
    unittest.main()
