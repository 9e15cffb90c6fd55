"""The studio's page: the parts beside the controls."""

import unittest

import yaml
from selenium.webdriver.common.keys import Keys

from studio import BROWSER, SCENE, PageTest
from support import decoded, ffprobe, psnr

FLIGHT = SCENE + "  - {time: 2, radius: 1}\n"


class WorkTest(PageTest):
    def test_a_view_found_by_hand_comes_back_after_a_click_on_the_film(self):
        self.load()
        self.zoom(2, 100, 50)
        found = self.place()
        self.seek(1)
        self.assertEqual(self.place()["radius"], 2.6)
        self.click("#undo")
        self.wait(lambda: self.place() == found)

    def test_unsaved_work_outlasts_a_reload_and_a_restart(self):
        self.load()
        self.edit("#sweep")
        self.zoom(1, 100, 50)
        work = (self.text(), self.place())
        self.wait(lambda: any('"camera":{' in draft.read_text() for draft in self.scene.parent.glob(".*.draft")))
        for restart in (self.reload, lambda: self.load(self.scene), lambda: (self.restart(self.scene), self.new_tab())):
            restart()
            self.wait_for_picture()
            self.assertEqual((self.text(), self.place()), work)
        self.assertEqual(self.scene.read_text(), SCENE)
        self.click("#undo", "#undo")
        self.wait(lambda: self.text() == SCENE and [file.name for file in self.scene.parent.iterdir()] == ["a.yaml"])

    def test_a_copy_stays_the_tabs_scene_after_a_reload(self):
        self.load()
        ours = self.edit("#sweep")
        self.scene.write_text(SCENE + "# theirs\n")
        self.click("#save", "#conflict-copy")
        self.wait(lambda: self.find("#saved").text == "saved")
        self.reload()
        self.wait(lambda: self.find("#name").text == "a-copy.yaml")
        self.assertEqual(yaml.safe_load(self.scene.with_name("a-copy.yaml").read_text()), ours)
        self.assertEqual(self.scene.read_text(), SCENE + "# theirs\n")

    def test_typed_coordinates_win_over_a_moved_view_and_errors_show_as_text(self):
        self.load()
        self.zoom(1)
        self.click("#tab-source")
        self.find("#yaml").send_keys("  - {time: 3, center: 2.5+1i, radius: 0.125}\n")
        self.wait(lambda: self.place() == {"center": "2.5+1i", "radius": 0.125})
        self.assertEqual(self.edit("#append")["keyframes"][1], {"time": 3, "center": "2.5+1i", "radius": 0.125})
        self.find("#yaml").send_keys("<img src=x>: 1")
        self.wait(lambda: "Line 8: unknown key '<img src=x>'" in self.find("#errors").text)
        self.assertEqual(self.find("#gutter .wrong").text, "8")
        self.assertEqual(self.find_all("#errors img"), [])

    def test_dive_move_delete_and_undo(self):
        self.load()
        dive = self.edit("#dive")["keyframes"][1]
        self.assertAlmostEqual(float(dive["radius"]), 2.6e-4)
        moved = self.edit(self.mouse().drag_and_drop_by_offset(self.find("#lanes .key:last-child"), -300, 0).perform)["keyframes"][1]
        self.assertEqual(moved["center"], dive["center"])
        self.assertLess(moved["time"], dive["time"])
        self.assertEqual(self.edit("#ease [value=linear]")["keyframes"][1], {**moved, "ease": "linear"})
        self.assertEqual(len(self.edit("#delete")["keyframes"]), 1)
        self.assertEqual(self.edit("#undo")["keyframes"][1]["center"], dive["center"])

    def test_space_only_plays_and_what_was_played_shows_without_the_server(self):
        self.load()
        self.zoom(1)
        self.edit("#append")
        text = self.text()
        self.press(" ")
        self.wait(lambda: self.find("#play").text == "Pause")
        self.wait(lambda: self.find("#play").text == "Play")
        self.assertEqual(self.text(), text)
        self.wait_for_picture()
        self.server.kill()
        self.mouse().move_to_element_with_offset(self.find("#film"), 0, 0).click().perform()
        self.wait(lambda: self.find("#reel").is_displayed())

    def test_the_keyboard_alone_scrubs_and_keyframes(self):
        self.scene.write_text(FLIGHT)
        self.load()

        def tab_to(selector):
            self.wait(lambda: self.press(Keys.TAB) or self.browser.switch_to.active_element == self.find(selector))

        tab_to("#scrubber")
        self.press(Keys.PAGE_DOWN, *[Keys.ARROW_LEFT] * 5)
        self.assertTrue(self.find("#clock").text.startswith("0:01.50"))
        tab_to("[data-control='fractal.bailout'] .key")
        self.edit(lambda: self.press(Keys.ENTER))
        tab_to("[data-lane=bailout] .key:last-child")
        self.assertEqual(self.edit(lambda: self.press(Keys.ARROW_RIGHT))["keyframes"][1]["time"], 1.6)
        self.assertEqual([key["time"] for key in self.edit(lambda: self.press(Keys.DELETE))["keyframes"]], [0, 2])

    def test_nothing_overflows_at_400_pixels(self):
        self.addCleanup(self.browser.set_window_size, **self.browser.get_window_size())
        # Firefox's window stops a little above that.
        self.browser.set_window_size(400, 800)
        if BROWSER == "chromium":
            self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {"width": 400, "height": 800, "deviceScaleFactor": 1, "mobile": False})
        self.load()
        for tab in self.find_all("#tabs button:not([hidden])"):
            tab.click()
            # A tab may bring a scroll bar, and the picture follows that in the next frame.
            self.assertEqual(self.browser.execute_async_script("""requestAnimationFrame(() => requestAnimationFrame(() => arguments[0](
                [...document.querySelectorAll('button, input, select, canvas')]
                .filter((part) => part.getBoundingClientRect().right > document.documentElement.clientWidth).map((part) => part.outerHTML))))"""), [])
        self.assertGreater(self.find("#picture").rect["width"], 370)


class StartsTest(PageTest):
    def test_from_the_gallery_the_folder_a_place_a_video_and_a_tour(self):
        self.write("art/other.yaml", "fractal: cubic\n")
        self.run_program("render", self.write("film.yaml", FLIGHT.replace("tetration", "exp")), "--size", "64x36")
        self.load()
        self.click("#open")
        self.assertEqual(self.edit("#gallery [value=carney]")["fractal"]["type"], "newton")
        self.click("#open")
        self.assertEqual(self.edit("#neighbours [value='other.yaml']"), {"fractal": "cubic"})
        place = self.write("valley.kfr", "Re: -0.75\r\nIm: 0.125\r\nZoom: 4E1\r\nIterations: 300\r\n")
        self.assertEqual(self.edit(lambda: self.drop(place))["keyframes"][-1]["center"], "-0.75-0.125i")
        self.assertEqual(self.edit(lambda: self.drop(self.folder / "film.mp4"))["fractal"], {"type": "exp"})
        self.assertEqual(self.find("#name").text, "film.yaml")
        self.click("#open")
        self.find("#tour-length").send_keys(Keys.HOME)
        tour = self.edit("#tour")
        self.assertEqual((tour["fractal"], tour["video"]["duration"], len(tour["keyframes"])), ({"type": "exp"}, 5, 3))
        self.click(*["#undo"] * 5)
        self.wait(lambda: (self.find("#name").text, self.text()) == ("a.yaml", SCENE))
        self.assertEqual(sorted(file.name for file in self.scene.parent.glob("[!.]*")), ["a.yaml", "other.yaml"])

    def test_c_is_picked_on_the_parameter_plane(self):
        self.scene.write_text("fractal: {type: julia, c: 0}\n")
        self.load()
        self.click("#pick")
        plane = self.find("#plane")
        self.wait(lambda: plane.get_attribute("data-state") == "sharp" and self.find("#picker-value").text == "c = 0+0i")
        height = plane.rect["height"]
        disc = self.find("#julia").screenshot_as_png
        self.mouse().move_to_element_with_offset(plane, 0, -100).perform()
        self.wait(lambda: self.find("#picker-value").text != "c = 0+0i")
        self.assertNotEqual(self.find("#julia").screenshot_as_png, disc)
        self.mouse().click().perform()
        self.wait(lambda: plane.get_attribute("data-state") == "sharp")
        c = complex(self.edit("#picker-use")["fractal"]["c"].replace("i", "j"))
        overview = self.run_program("path", self.write("m.yaml", "fractal: mandelbrot")).stdout.splitlines()[1].split(",")
        self.assertLess(abs(c - complex(float(overview[2]), 200 * float(overview[4]) / height)), 0.01)

    def test_a_poster_of_a_pasted_place(self):
        self.load()
        self.click("#where")
        self.press("center: 2.5+1i, radius: 0.25", Keys.ENTER)
        self.wait(lambda: self.find("#where").get_property("value") == "radius: 0.25, center: 2.5+1i")
        self.click("#poster")
        for side, pixels in (("width", 301), ("height", 403)):
            self.type_into(f"#poster-{side}", str(pixels))
        self.click("#render-start")
        self.wait(lambda: self.find("#download").is_displayed())
        poster = self.scene.with_name("a.png")
        self.assertEqual(ffprobe(poster, "-show_streams")["streams"][0]["height"], 403)
        self.run_program("still", self.write("b.yaml", "fractal: tetration\nkeyframes: [{center: 2.5+1i, radius: 0.25}]"), "--size", "301x403")
        self.assertGreater(psnr(decoded(poster), decoded(self.folder / "b.png")), 50)

    def test_a_drag_tilts_the_camera_and_a_keyframe_keeps_that(self):
        self.load()
        self.mouse().key_down(Keys.ALT).drag_and_drop_by_offset(self.find("#picture"), 0, -120).key_up(Keys.ALT).perform()
        self.wait(lambda: "tilt: " in self.find("#where").get_attribute("value"))
        self.wait_for_picture()
        self.zoom(1, 80, -40)
        keyframes = self.edit("#append")["keyframes"]
        self.assertEqual(keyframes[0]["tilt"], 0)
        self.assertTrue(10 < keyframes[-1]["tilt"] < 50, keyframes)


if __name__ == "__main__":
    unittest.main()
