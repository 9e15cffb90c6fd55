"""The studio's page changes only what was asked, says what else it did, and shows what it writes."""

import unittest

import yaml
from selenium.webdriver.common.actions.action_builder import ActionBuilder
from selenium.webdriver.common.actions.pointer_input import PointerInput
from selenium.webdriver.common.keys import Keys

from studio import SCENE, PageTest
from support import decoded, psnr

KEYS = SCENE + "  - {time: 7, radius: 1}  # seven\n  - {time: 8, radius: 0.5}  # eight\n"
CAPTIONS = "overlays:\n  - {type: caption, text: one}\n  - {type: caption, text: two, start: 2}\n"
PALETTE, BASINS = "[data-control='color.palette']", "[data-control='color.basins']"


class TargetsTest(PageTest):
    def test_quick_taps_all_move_the_chosen_key_and_over_its_neighbour(self):
        self.scene.write_text(KEYS)
        self.load()
        self.find_all("#lanes .key")[1].click()
        self.press(*[Keys.ARROW_RIGHT] * 15)
        self.wait_for_picture()
        self.assertEqual(self.text(), SCENE + "  - {time: 8, radius: 0.5}  # eight\n  - {time: 8.6, radius: 1}  # seven\n")
        self.edit(lambda: self.press(Keys.ARROW_UP, Keys.BACKSPACE, Keys.BACKSPACE, Keys.DELETE))
        self.assertEqual([key["time"] for key in yaml.safe_load(self.text())["keyframes"]], [0, 8.6])

    def test_delete_takes_only_what_is_chosen(self):
        self.scene.write_text(KEYS + CAPTIONS + "color: {palette: [red, lime, blue]}\n")
        self.load()
        scene = yaml.safe_load(self.text())
        self.click("#lanes .key", "#lanes .bar")
        del scene["overlays"][0]
        self.assertEqual(self.edit(lambda: self.press(Keys.DELETE, Keys.DELETE)), scene)
        self.click("#lanes .key", "#tab-color", f"{PALETTE} .strip", f"{PALETTE} .stops :nth-child(2)")
        scene["color"]["palette"] = {"colors": ["#ff0000", "#0000ff"], "cyclic": False}
        self.assertEqual(self.edit(lambda: self.press(Keys.DELETE, Keys.DELETE)), scene)
        self.click("#lanes .key")
        self.browser.execute_script("arguments[0].focus()", self.find("[data-control='color.cycle'] [type=range]"))
        self.press(Keys.DELETE)
        self.wait_for_picture()
        self.assertEqual(yaml.safe_load(self.text()), scene)

    def test_during_playback_k_acts_where_the_film_is_and_delete_nowhere(self):
        self.scene.write_text(KEYS.replace("7", "70").replace("8", "80"))
        self.load()
        self.click("#lanes .key")
        self.press(" ")
        self.wait(lambda: self.find("#clock").text > "0:00.50")
        start, new, *_ = self.edit(lambda: self.press(Keys.DELETE, "k"))["keyframes"]
        self.assertTrue(start["time"] == 0 and 0.4 < new["time"] < 70, new)

    def test_an_emptied_caption_stays_and_takes_the_chip(self):
        self.scene.write_text(KEYS + CAPTIONS)
        self.load()
        self.click("#tab-overlays")
        self.type_into("[data-control='overlays.0.text'] input", Keys.DELETE)
        self.click("[data-control='overlays.0.text'] [value=time]")
        self.wait_for_picture()
        self.assertEqual([overlay["text"] for overlay in yaml.safe_load(self.text())["overlays"]], ["{time}", "two"])

    def test_a_drag_of_a_captions_start_leaves_its_end_open(self):
        self.scene.write_text(KEYS + CAPTIONS)
        self.load()
        bar = self.find_all("#lanes .bar")[1]
        drag = self.mouse().move_to_element_with_offset(bar, 4 - bar.rect["width"] // 2, 0).click_and_hold().move_by_offset(60, 0).release()
        caption = self.edit(drag.perform)["overlays"][1]
        self.assertTrue(caption["start"] > 2.5 and "end" not in caption, caption)

    def test_a_long_list_is_one_tab_stop_and_a_dialog_has_a_title(self):
        self.scene.write_text(KEYS)
        self.load()
        self.click("#tab-color", f"{PALETTE} .strip", "#open")
        self.find("#gallery button[tabindex='-1']")
        for group in ("#gallery", "#looks", f"{PALETTE} .strips", f"{PALETTE} .stops", "[data-lane=camera]"):
            stops = [item.get_property("tabIndex") for item in self.find_all(f"{group} button")]
            self.assertEqual((stops.count(0), len(stops) > 2), (1, True), group)
        self.assertEqual(self.find("#opening").accessible_name, "Open or start a scene")


class SideEffectsTest(PageTest):
    def test_a_removal_is_told_with_an_undo_and_a_mistyped_formula_stays(self):
        text = "fractal: {formula: 'z^3 + k*z + c'}\nkeyframes: [{time: 0, parameters: {k: 0}}, {time: 2, parameters: {k: 0.1}}]\n"
        self.scene.write_text(text)
        self.load()
        field = "[data-control='fractal.formula'] input"
        self.type_into(field, "c*sinz", Keys.TAB)
        self.toast("did you mean")
        self.wait_for_picture()
        self.assertEqual((self.find(field + "[aria-invalid]").get_property("value"), self.text()), ("c*sinz", text))
        self.edit(lambda: self.type_into(field, "z^4 + c", Keys.ENTER))
        self.toast("removed the animation of k")
        self.edit("#toast button")
        self.assertEqual(self.text(), text)

    def test_a_file_goes_to_the_editor_that_it_is_dropped_on_and_is_named_there(self):
        self.scene.write_text(SCENE + "color: {look: jewel}\n")
        self.load()
        self.click("#tab-color", f"{BASINS} .strip")
        entry = "%s {\ngradient:\n index=0 color=%d\n index=200 color=65280\n}\n"
        gradients = self.write("mine.ugr", entry % ("first", 255) + entry % ("second one", 16711680))
        self.assertEqual(self.edit(lambda: self.drop(gradients, f"{BASINS} .stops"))["color"], {"look": "jewel", "basins": "mine.ugr"})
        self.edit(f"{BASINS} [value='mine.ugr#second one']")
        self.assertEqual(self.edit(f"{BASINS} [value=reverse]")["color"]["basins"], {"name": "mine.ugr#second one", "reverse": True})
        self.assertEqual(self.find(f"{BASINS} .strip").text, "mine.ugr#second one")
        self.edit(f"{BASINS} [value=add]")
        self.toast("400 colours became 7")

    def test_a_pasted_location_brings_its_formula_and_a_second_paste_replaces_it(self):
        self.load()
        self.click("#where")
        self.assertEqual(self.edit(lambda: self.paste("Re: -0.75\r\nIm: 0.125\r\nZoom: 4E1\r\n"))["fractal"], {"type": "quadratic"})
        self.wait(lambda: self.place() == {"radius": 0.05, "center": "-0.75-0.125i"})
        self.press(Keys.END)
        self.paste("-0.77 0.12")
        self.wait(lambda: self.place() == {"radius": 0.05, "center": "-0.77+0.12i"})


class PictureTest(PageTest):
    def find_a_view(self):
        self.scene.write_text("fractal: mandelbrot\ncolor: {look: jewel}\nkeyframes: [{time: 0, radius: 1.5}, {time: 4, radius: 1}]\n")
        self.load()
        self.seek(2)
        self.type_into("#where", "center: -0.743643+0.131825i, radius: 1e-4", Keys.ENTER)
        self.wait(lambda: self.find("#astray").get_property("hidden") is False)
        self.wait(lambda: float(self.place()["radius"]) == 1e-4)
        return self.picture()

    def test_a_poster_is_the_picture_and_opens_at_its_time(self):
        size, screen = self.find_a_view()
        self.click("#poster")
        for side, pixels in zip(("width", "height"), size):
            self.type_into(f"#poster-{side}", str(pixels))
        self.click("#render-start")
        self.wait(lambda: self.find("#download").is_displayed())
        self.assertGreater(psnr(decoded(self.scene.with_name("a.png")), screen), 50)
        self.click("#rendering .close")
        clock = self.find("#clock").text.split()[0]
        self.seek(0)
        self.edit(lambda: self.drop(self.scene.with_name("a.png")))
        self.assertEqual(self.find("#clock").text.split()[0], clock)
        self.assertEqual(self.place(), {"radius": 1e-4, "center": "-0.743643+0.131825i"})

    def test_a_keyframe_keeps_the_colours_on_the_screen(self):
        screen = self.find_a_view()[1]
        for button in ("#put", "#append"):
            self.edit(button)
            self.assertGreater(psnr(self.picture()[1], screen), 34)
            self.edit("#undo")

    def test_the_picker_shows_the_tap_and_keeps_its_zoom(self):
        self.scene.write_text("fractal: {type: julia, c: 0}\n")
        self.load()
        values = []
        for zooms in (1, 0):
            self.click("#pick")
            plane = self.find("#plane")
            plane.send_keys(*["+"] * 3 * zooms, Keys.SHIFT)
            for x in (-80, 60):
                self.wait(lambda: plane.get_attribute("data-state") == "sharp")
                before = self.find("#picker-value").text
                finger = ActionBuilder(self.browser, mouse=PointerInput("touch", "finger"))
                finger.pointer_action.move_to(plane, x, 30).pointer_down().pointer_up()
                finger.perform()
                shown = self.wait(lambda: (text := self.find("#picker-value").text) != before and text)
            values.append(shown)
            self.click("#picker-use")
            self.wait(lambda: f"c = {yaml.safe_load(self.text())['fractal']['c']}" == shown)
            self.wait_for_picture()
        self.assertEqual(values[0], values[1])


if __name__ == "__main__":
    unittest.main()
