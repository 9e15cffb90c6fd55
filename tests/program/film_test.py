"""Films of shots, and the files that overlays name, through every command."""

import csv
import pathlib
import io
import json
import re
import shutil
import sys
import unittest

import numpy as np

from support import SOURCE, ProgramTest, decoded, ffmpeg, ffprobe, psnr, zoom

FILM = """video: {size: 128x72, fps: 10, codec: ffv1}
shots:
  - {scene: scenes/a.yaml, to: 1}
  - {scene: scenes/b.yaml, dissolve: 0.4}
  - {panes: [scenes/a.yaml, {fractal: newton}], from: 1}
overlays: [{type: caption, text: always, size: 5}, {type: title, text: A, end: 0.5}]
"""


class FilmTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("scenes/colors.map", "255 0 0\n0 0 255\n")
        self.write("scenes/a.yaml", zoom(2, extra="color: {palette: colors.map}"))
        self.write("scenes/b.yaml", "fractal: exp\ncolor: {cycle: 1}\nvideo: {duration: 1, size: 4k, codec: prores}\n")
        self.write("film.yaml", FILM)

    def test_its_video_has_its_sound_and_renders_again_without_its_files(self):
        ffmpeg("-f", "lavfi", "-i", "sine=d=3", self.folder / "tone.wav")
        self.run_program("render", "film.yaml", "--set", "audio=tone.wav")
        self.assertEqual([stream["codec_type"] for stream in ffprobe(self.folder / "film.mkv", "-show_streams")["streams"]], ["video", "audio"])
        self.assertEqual(len(decoded(self.folder / "film.mkv")), 26 * 128 * 72 * 3)
        shutil.rmtree(self.folder / "scenes")
        self.run_program("render", "film.mkv", "-o", "again.mkv", "--threads", 1)
        self.assert_same_video("film.mkv", "again.mkv")

    def test_an_edit_renders_only_its_own_shot_again(self):
        batch = ("batch", "film.yaml", "--segment-frames", 4, "-o", "out")
        self.assertEqual([self.frames_rendered(*batch) for _ in range(2)], [26, 0])
        self.write("scenes/b.yaml", "fractal: exp\ncolor: {cycle: 2}\nvideo: {duration: 1}\n")
        self.assertEqual(self.frames_rendered(*batch), 10)
        # The shots after it only move. Its own first four frames stay too.
        self.write("film.yaml", FILM.replace("to: 1}", "to: 1.3}"))
        self.assertEqual(self.frames_rendered(*batch), 5 + 4)
        self.write("film.yaml", FILM.replace("to: 1}", "to: 1.3}").replace("text: A", "text: B"))
        self.assertEqual(self.frames_rendered(*batch), 9)
        self.run_program("render", "film.yaml")
        self.assert_same_video("film.mkv", "out/film.mkv")
        self.assertEqual(json.loads(self.run_program("batch", "status", "out", "--json").stdout)["videos"][0]["state"], "done")

    def test_every_command_takes_it(self):
        self.assertRegex(self.run_program("check", "film.yaml", "--estimate").stdout, r"26 frames.*3 shots\n.*expect time")
        self.run_program("sheet", "film.yaml")
        self.run_program("look", "film.yaml", "--time", 0.2)
        rows = list(csv.DictReader(io.StringIO(self.run_program("path", "film.yaml").stdout)))
        self.assertEqual("".join(row["shot"] for row in rows), "1" * 8 + "2" * 8 + "3" * 10)
        self.assertEqual(json.loads(self.run_program("probe", "film.yaml", "--at", "2.5+4i").stdout)["period"], 7)
        self.assertIn("has panes", self.run_program("still", "film.yaml", "--raw", "a.exr", status=2).stderr)
        self.run_program("render", "film.yaml", "-o", "frames/%d.png")
        self.run_program("still", "film.yaml", "--time", 0.8)
        self.assertGreater(psnr(decoded(self.folder / "film.png"), decoded(self.folder / "frames/8.png")), 45)

    def test_the_budget_that_it_names_will_do(self):
        render = ("render", "film.yaml", "--size", "720p", "--memory")
        least = re.findall(r"(\d+) MiB", self.run_program(*render, "1M", status=2).stderr)[-1]
        self.run_program(*render, f"{least}M", "--stats", "stats.json")

    def test_a_film_cannot_include_itself_and_a_fault_names_its_file(self):
        self.write("scenes/b.yaml", "shots: [../film.yaml]")
        self.assertIn("include itself: film.yaml has b.yaml has film.yaml", self.run_program("check", "film.yaml", status=2).stderr)
        self.write("scenes/b.yaml", "fractal: exp\ncolor: {span: -1}")
        self.assertIn("scenes/b.yaml:2:15", self.run_program("check", "film.yaml", status=2).stderr)
        for level in range(3):
            self.write(f"{level}.yaml", f"shots: [{', '.join([f'{level + 1}.yaml'] * 900)}]")
        self.write("3.yaml", "fractal: exp")
        self.assertIn("limit of 1000 scenes", self.run_program("check", "0.yaml", status=2).stderr)

    def test_a_shot_follows_the_films_music_from_where_it_starts(self):
        shutil.copy(SOURCE / "scenes/music/drop.opus", self.folder)
        scene = "fractal: exp, color: {exposure: -2}, react: [{key: exposure, to: bar, amount: 2}]"
        video = "video: {size: 64x36, fps: 20, codec: ffv1, duration: 8}\naudio: drop.opus\n"
        self.write("whole.yaml", video + scene.replace(", color", "\ncolor").replace(", react", "\nreact"))
        self.write("cut.yaml", f"{video}shots: [{{scene: {{{scene}}}, end: beat 4}}, {{scene: {{{scene}}}, from: 3, duration: 9}}]")
        for name in ("whole", "cut"):
            self.run_program("render", f"{name}.yaml")
        whole, cut = (np.frombuffer(decoded(self.folder / f"{name}.mkv"), np.uint8).reshape(160, -1).mean(axis=1) for name in ("whole", "cut"))
        self.assertGreater(np.ptp(whole), 20)
        self.assertLess(np.abs(whole - cut)[40:].max(), 3)


class AttachmentTest(ProgramTest):
    def still(self, overlay, name="a.png", status=0):
        self.write("a.yaml", f"fractal: exp\ncolor: {{exposure: -30}}\nvideo: {{size: 200x100}}\noverlays: [{overlay}]\n")
        result = self.run_program("still", "a.yaml", "-o", name, status=status)
        return result.stderr if status else np.frombuffer(decoded(self.folder / name), np.uint8).reshape(100, 200, 3).astype(int)

    def test_an_image_keeps_its_shape_colours_and_transparency_and_is_carried(self):
        self.write("my logo.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="4cm" height="2cm" viewBox="0 0 4 2">'
                   '<rect width="2" height="2" fill="#ff8000"/></svg>')
        ffmpeg("-f", "lavfi", "-i", "color=0xff8000:s=300x300,format=rgba,pad=600:300:color=black@0", "-frames:v", 1, self.folder / "logo.png")
        for file in ("my logo.svg", "logo.png"):
            picture = self.still(f"{{type: image, file: {file}, width: 0.5, position: [0.5, 0.5]}}")
            expected = np.zeros_like(picture)
            expected[25:75, 50:100] = (255, 128, 0)
            self.assertLess(np.abs(picture - expected).mean(), 0.5, file)
            (self.folder / file).unlink()
            self.run_program("still", "a.png", "-o", "again.png")
            self.assert_same_video("a.png", "again.png")

    def test_a_font_file_is_used_and_vouched_for(self):
        bold = next(pathlib.Path(sys.prefix).glob("fonts/DejaVuSerif-Bold.ttf"), None) or next(pathlib.Path("/usr/share/fonts").rglob("DejaVuSerif-Bold.ttf"))
        shutil.copy(bold, self.folder / "mine.ttf")
        title = "{type: title, text: Tower, size: 3, font: %s}"
        named, usual, own = (self.still(title % font) for font in ("DejaVu Serif Bold", "DejaVu Serif", "mine.ttf"))
        self.assertTrue((own == named).all() and (own != usual).any())
        (self.folder / "moved").mkdir()
        for name in ("a.png", "mine.ttf"):
            (self.folder / name).rename(self.folder / "moved" / name)
        self.run_program("still", "moved/a.png", "-o", "again.png")
        self.assert_same_video("moved/a.png", "again.png")
        shutil.copy(bold.with_name("DejaVuSerif.ttf"), self.folder / "moved/mine.ttf")
        self.assertIn("has changed since", self.run_program("still", "moved/a.png", status=2).stderr)

    def test_a_bad_file_is_named(self):
        ffmpeg("-f", "lavfi", "-i", "color=s=16x16", "-frames:v", 1, self.folder / "a.jpg")
        self.write("cut.svg", "<svg><rect")
        (self.folder / "cut.ttf").write_bytes(b"\0\1\0\0 and no more")
        for overlay, fault in (("image, file: a.jpg", "neither a PNG nor an SVG"), ("image, file: cut.svg", "damaged SVG"),
                               ("image, file: none.png", "does not exist"), ("title, text: a, font: cut.ttf", "damaged"),
                               ("title, text: a, font: ./a.jpg", "no TrueType"), ("math, text: a, font: Inter", "made for it")):
            self.assertIn(fault, self.still(f"{{type: {overlay}}}", status=2))


if __name__ == "__main__":
    unittest.main()
