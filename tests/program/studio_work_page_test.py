"""The studio's page never loses work: tabs, restarts, folders, files that change, and renders."""

import resource
import shutil
import unittest

from selenium.webdriver.common.keys import Keys

from studio import SCENE, PageTest
from support import SOURCE, ffmpeg


class DraftsTest(PageTest):
    def name(self):
        return self.find("#name").text

    def save(self):
        self.click("#save")
        self.wait(lambda: self.find("#saved").text == "saved")

    def open_scene(self, name):
        self.click("#open", f"#neighbours [value='{name}']")
        self.wait(lambda: self.name() == name)
        self.wait_for_picture()

    def test_each_tab_keeps_its_own_work_whatever_the_other_does(self):
        self.load()
        first = self.browser.current_window_handle
        self.append("# A")
        second = self.new_tab()
        self.assertEqual(self.text(), SCENE)
        self.append("# B")
        self.browser.switch_to.window(first)
        self.zoom(1)
        self.wait(lambda: self.drafts() == [("a.yaml", SCENE + "# A"), ("a.yaml", SCENE + "# B")])
        self.browser.close()
        self.browser.switch_to.window(second)
        self.save()
        self.load(self.scene)
        self.click("#unsaved-open")
        self.edit("#drafts [value=open]")
        self.assertEqual((self.text(), self.scene.read_text()), (SCENE + "# A", SCENE + "# B"))
        self.click("#save", "#conflict-replace")
        self.toast("a.yaml.1.bak")
        self.assertEqual((self.scene.read_text(), self.scene.with_name("a.yaml.1.bak").read_text()), (SCENE + "# A", SCENE + "# B"))
        self.wait(lambda: self.drafts() == [])

    def test_a_duplicated_tab_has_a_draft_of_its_own(self):
        self.load()
        self.append("# A")
        self.browser.execute_script("open(location.href)")
        self.browser.switch_to.window(self.wait(lambda: self.browser.window_handles[1:])[0])
        self.wait(lambda: self.text() == SCENE + "# A")
        self.append("B")
        self.wait(lambda: self.drafts() == [("a.yaml", SCENE + "# A"), ("a.yaml", SCENE + "# AB")])

    def test_work_stays_with_its_folder(self):
        self.load()
        self.append("# first")
        self.wait(self.drafts)
        other = self.write("other/a.yaml", SCENE)
        self.load(other)
        self.assertEqual((self.text(), [file.name for file in other.parent.iterdir()]), (SCENE, ["a.yaml"]))
        self.load(self.scene)
        self.assertEqual(self.text(), SCENE + "# first")

    def test_a_draft_of_the_last_release_opens_and_outlasts_a_copy_under_its_name(self):
        shutil.copy(SOURCE / "tests/released/0.2.0/.my.yaml.draft", self.scene.parent)
        old = self.drafts()
        self.load()
        self.assertEqual(self.find("#unsaved-open").text, "Unsaved work (1)")
        self.click("#name")
        self.type_into("#copy-name", "my", Keys.ENTER)
        self.wait(lambda: self.name() == "my.yaml")
        self.assertEqual(self.drafts(), old)
        self.scene.with_name("my.yaml").unlink()
        self.load(self.scene.with_name("my.yaml"))
        self.assertTrue(self.text() == old[0][1] and self.text().endswith("# not saved yet\n"))
        self.assertEqual(self.edit("#undo")["color"], {"look": "jewel"})
        self.assertEqual(self.text() + "# not saved yet\n", old[0][1])

    def test_a_change_on_disk_is_a_conflict_exactly_for_work_that_has_not_seen_it(self):
        self.write("art/b.yaml", "fractal: exp\n")
        self.load()
        self.open_scene("b.yaml")
        self.scene.write_text(SCENE + "# theirs\n")
        self.open_scene("a.yaml")
        self.click("#undo", "#undo")
        self.wait(lambda: self.text() == SCENE)
        self.click("#save", "#conflict .close")
        self.assertEqual(self.scene.read_text(), SCENE + "# theirs\n")
        self.click("#redo", "#redo")
        self.wait(lambda: "# theirs" in self.text())
        self.append("# ours")
        self.save()
        self.edit("#undo")
        self.save()
        self.assertNotIn("# ours", self.scene.read_text())

    def test_a_conflict_does_not_take_the_keys_from_the_text(self):
        self.load()
        self.append("# a")
        self.scene.write_text(SCENE + "# theirs\n")
        self.mouse().key_down(Keys.CONTROL).send_keys("s").key_up(Keys.CONTROL).perform()
        self.toast("Not saved")
        self.press(" b")
        self.assertEqual(self.text(), SCENE + "# a b")
        self.click("#toast button", "#conflict-reload")
        self.wait(lambda: "# theirs" in self.text() and self.drafts() == [("a.yaml", SCENE + "# a b")])

    def test_a_tour_outlasts_a_reload_and_an_undo_and_goes_only_when_discarded(self):
        self.load()
        self.append("# before")
        self.click("#open")
        self.find("#tour-length").send_keys(Keys.HOME)
        self.edit("#tour")
        both = [("a.yaml", SCENE + "# before"), ("tour.yaml", self.text())]
        self.reload()
        self.edit("#undo")
        self.assertEqual((self.name(), self.text()), both[0])
        self.click("#open")
        self.edit("#gallery [value=carney]")
        self.zoom(1)
        self.click("#unsaved-open")
        self.wait(lambda: self.drafts() == both)
        self.click("#drafts [data-name='tour.yaml'] [value=discard]")
        self.wait(lambda: self.drafts() == both[:1])
        self.edit("#toast button")
        self.wait(lambda: self.drafts() == both)


class RendersTest(PageTest):
    def test_a_render_names_its_file_and_replaces_neither_a_source_nor_its_music(self):
        self.run_program("render", self.write("art/film.yaml", SCENE), "--size", "64x36", "-o", "art/film.mp4")
        self.scene.with_name("film.yaml").unlink()
        source = self.scene.with_name("film.mp4")
        ffmpeg("-f", "lavfi", "-i", "sine=duration=1", music := self.scene.with_name("film-2.mp4"))
        before = (source.read_bytes(), music.read_bytes())
        self.load()
        self.edit(lambda: self.drop(source))
        self.append("audio: film-2.mp4")
        self.click("#render")
        self.wait(lambda: self.find("#render-file").get_property("value") == "film-3.mp4")
        self.type_into("#render-file", "film-2")
        self.wait(lambda: "the scene itself uses film-2.mp4" in self.find("#render-fault").text)
        self.type_into("#render-file", "film")
        self.wait(lambda: "replaces film.mp4, and keeps a backup" in self.find("#render-replaces").text)
        self.click("#render-start")
        self.wait(lambda: self.find("#render-state").text == "film.mp4 is ready")
        self.assertEqual((source.with_name("film.mp4.1.bak").read_bytes(), music.read_bytes()), before)

    def test_a_render_shows_after_a_reload_and_its_failure_behind_a_closed_dialog(self):
        self.scene.write_text(SCENE.replace("320x180", "320x180, duration: 10000, crf: 1") + "color: {cycle: 1}")
        self.load()
        self.click("#render", "#render-start")
        self.wait(lambda: self.find("#render").text.startswith("Rendering"))
        self.browser.refresh()
        self.wait(lambda: self.find("#render").text.startswith("Rendering"))
        resource.prlimit(self.server.pid, resource.RLIMIT_FSIZE, (1, 1))
        self.toast("a.mp4 was not rendered")
        self.assertEqual(self.find_all("dialog[open]"), [])

    def test_junk_starts_nothing(self):
        self.load()
        for name, text in (("notes.txt", "Dear diary"), ("compose.yaml", "services: {}")):
            self.drop(self.write(name, text))
            self.toast(f"{name} is no scene")
        self.assertEqual((self.text(), self.drafts()), (SCENE, []))


if __name__ == "__main__":
    unittest.main()
