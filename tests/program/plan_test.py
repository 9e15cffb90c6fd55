"""tour, import and check --estimate, as a user runs them."""

import re
import unittest

import yaml
from support import ProgramTest, ffmpeg, ffprobe, zoom

KFR = "Re: -0.75\r\nIm: 0.125\r\nZoom: 4E1\r\nIterations: 300\r\nSlopes: 1\r\n"


class PlanTest(ProgramTest):
    def test_a_tour_is_as_long_as_its_music_and_renders_from_another_folder(self):
        ffmpeg("-f", "lavfi", "-i", "sine=duration=6.5", self.folder / "a #1: song.flac")
        (self.folder / "films").mkdir()
        result = self.run_program("tour", "--audio", "a #1: song.flac", "--look", "Gold", "--type", "exp", "-o", "films/a.yaml")
        self.assertIn("place 1, until", result.stderr)
        self.assertEqual(yaml.safe_load((self.folder / "films/a.yaml").read_text())["color"], {"look": "gold"})
        self.run_program("render", "films/a.yaml", "--size", "64x36", "--fps", "10")
        streams = {one["codec_type"]: one for one in ffprobe(self.folder / "a.mp4", "-show_streams")["streams"]}
        self.assertEqual(streams["video"]["nb_frames"], "65")
        self.assertIn("audio", streams)

    def test_a_bad_tour_is_refused(self):
        for option, value, cause in [
            ("--length", "2h", "a tour lasts"),
            ("--look", "glod", "gold"),
            ("--type", "julia", "needs --c"),
            ("--audio", "none.mp3", "none.mp3"),
            ("--seed", "x", "--seed"),
        ]:
            self.assertIn(cause, self.run_program("tour", option, value, "-o", "a.yaml", status=2).stderr)
        self.assertFalse((self.folder / "a.yaml").exists())

    def test_an_imported_dive_ends_at_the_files_own_view(self):
        self.write("a.kfr", KFR)
        self.assertIn("Not carried over: Slopes", self.run_program("import", "a.kfr", "-o", "dive.yaml").stderr)
        alone = self.run_program("path", "a.kfr").stdout.splitlines()
        self.assertEqual(len(alone), 2)
        dive = yaml.safe_load((self.folder / "dive.yaml").read_text())["keyframes"]
        self.assertGreater(float(dive[0]["radius"]), 1)
        self.assertEqual((dive[-1]["center"], float(dive[-1]["radius"])), ("-0.75-0.125i", 0.05))
        self.assertEqual([float(cell) for cell in alone[1].split(",")[2:5]], [-0.75, -0.125, 0.05])
        for command, output in [("still", "a.png"), ("sheet", "a-sheet.png"), ("render", "a.mp4")]:
            self.run_program(command, "a.kfr", "--size", "64x36")
            self.assertTrue((self.folder / output).exists())
        self.run_program("import", "a.kfr", "-o", "a.kfr", status=2)
        self.assertEqual((self.folder / "a.kfr").read_bytes(), KFR.encode())

    def test_a_malformed_location_or_palette_is_bad_input(self):
        for name, text in (("a.kfr", "Re: x\nIm: 0\nZoom: 1\n"), ("a.toml", "real = ["), ("a.par", "a {"), ("a.xpf", "(view 1"), ("a.ini", "[")):
            self.assertIn(name, self.run_program("import", self.write(name, text), "-o", "a.yaml", status=2).stderr)
        self.run_program("palette", self.write("a.map", "1 2\n"), status=2)

    def test_the_estimate_foresees_the_files_size(self):
        self.write("a.yaml", zoom(5, "480x270", "color: {look: jewel}"))
        line = self.run_program("check", "a.yaml", "--estimate").stdout.splitlines()[-1]
        amount, unit = re.search(r"time [\d.]+ s.*memory [\d.]+ MiB, file size ([\d.]+) (.)iB", line).groups()
        self.run_program("render", "a.yaml")
        ratio = float(amount) * {"K": 2**10, "M": 2**20}[unit] / (self.folder / "a.mp4").stat().st_size
        self.assertTrue(1 / 1.5 < ratio < 1.5, ratio)


if __name__ == "__main__":
    unittest.main()
