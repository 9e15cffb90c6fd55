"""No command loses a file of the user's, and each fault of a file is named for what it is."""

import ctypes
import unittest

from support import ProgramTest, ffmpeg, zoom

LOCATION = "Re: -0.75\nIm: 0.1\nZoom: 20\n"


def without_roots_powers():
    """Drops the capabilities that ignore a file's mode from what the program can have."""
    drop_from_bounding_set, override, read_search = 24, 1, 2
    for capability in (override, read_search):
        ctypes.CDLL(None).prctl(drop_from_bounding_set, capability, 0, 0, 0)


class FilesTest(ProgramTest):
    def names(self):
        return sorted(file.name for file in self.folder.iterdir())

    def test_a_scene_in_the_way_is_kept_and_no_backup_is_replaced(self):
        self.write("place.kfr", LOCATION)
        self.write("s.yaml.2.bak", "mine")
        commands = [("import", "place.kfr"), ("find", "--type", "mandelbrot", "--near=-0.1+0.95i", "--depth", "1e-6"),
                    ("tour", "--type", "exp", "--length", 5), ("init", "--force")]
        for number, command in zip((1, 3, 4, 5), commands):
            self.write("s.yaml", f"# edit {number}\n")
            self.assertIn(f"s.yaml.{number}.bak", self.run_program(*command, "-o", "s.yaml", "--quiet").stderr)
            self.assertIn("fractal", (self.folder / "s.yaml").read_text())
        backups = [(self.folder / f"s.yaml.{number}.bak").read_text() for number in range(1, 6)]
        self.assertEqual(backups, ["# edit 1\n", "mine", "# edit 3\n", "# edit 4\n", "# edit 5\n"])

    def test_a_script_that_repeats_itself_piles_up_no_backups(self):
        self.write("a.kfr", LOCATION)
        self.write("b.kfr", LOCATION.replace("20", "30"))
        for name in "aaababab":
            self.run_program("import", f"{name}.kfr", "-o", "s.yaml")
        self.assertEqual(self.names(), ["a.kfr", "b.kfr", "s.yaml", "s.yaml.1.bak", "s.yaml.2.bak"])

    def test_stats_never_replace_an_input_or_another_output(self):
        self.write("p.map", "255 0 0\n0 0 255\n")
        ffmpeg("-f", "lavfi", "-i", "sine=d=1", self.folder / "tone.wav")
        self.write("in/s.yaml", zoom(0.1, extra="color: {palette: ../p.map}\naudio: ../tone.wav"))
        (self.folder / "link").symlink_to("in/s.yaml")
        before = {name: (self.folder / name).read_bytes() for name in ("in/s.yaml", "p.map", "tone.wav")}
        for command in (("render", "in/s.yaml"), ("still", "in/s.yaml"), ("sheet", "in/s.yaml"), ("check", "in/s.yaml"), ("batch", "in", "-o", "out")):
            for name in (*before, "link"):
                self.assertIn("--stats would replace", self.run_program(*command, "--stats", name, status=2).stderr)
        self.assertEqual(before, {name: (self.folder / name).read_bytes() for name in before})
        for options in (("--stats", "s.png"), ("-o", "a.png", "--stats", "./a.png"), ("-o", "a.exr", "--raw", "./a.exr")):
            self.assertIn("also writes", self.run_program("still", "in/s.yaml", *options, status=2).stderr)

    def test_stats_replace_only_stats_without_a_backup(self):
        self.write("a.yaml", zoom(0.1))
        self.write("b.yaml", "# another scene")
        for _ in range(2):
            self.run_program("check", "a.yaml", "--stats", "b.yaml")
        self.assertEqual(self.names(), ["a.yaml", "b.yaml", "b.yaml.1.bak"])
        self.assertIn('"frames"', self.run_program("check", "a.yaml", "--stats", "/dev/stdout").stdout)

    def test_an_output_that_is_told_to_replace_an_input_leaves_a_backup(self):
        ffmpeg("-f", "lavfi", "-i", "sine=d=1", self.folder / "song.mp4")
        self.run_program("palette", "ember", "-o", "0.png")
        self.write("a.yaml", zoom(0.1, extra="color: {palette: 0.png}\naudio: song.mp4"))
        self.run_program("render", "a.yaml")
        cases = [("a.mp4", "render", "a.mp4", "--size", "64x36", "-o", "a.mp4"), ("song.mp4", "render", "a.yaml", "-o", "song.mp4"),
                 ("song.mp4", "render", "a.yaml", "--segment-frames", 2, "-o", "song.mp4"), ("0.png", "palette", "0.png", "--count", 3, "-o", "0.png"),
                 ("0.png", "still", "a.yaml", "-o", "0.png"), ("0.png", "sheet", "a.yaml", "-o", "0.png"), ("0.png", "render", "a.yaml", "-o", "%d.png")]
        for name, *command in cases:
            old = (self.folder / name).read_bytes()
            backup = self.run_program(*command, "--quiet").stderr.split()[-1]
            self.assertEqual((self.folder / backup).read_bytes(), old, command)
            self.assertNotEqual((self.folder / name).read_bytes(), old, command)

    def test_a_name_that_the_program_picks_is_no_inputs(self):
        ffmpeg("-f", "lavfi", "-i", "sine=d=1", self.folder / "a.mp4")
        self.run_program("palette", "ember", "-o", "a.png")
        self.write("a.yaml", zoom(0.1, extra="color: {palette: a.png}\naudio: a.mp4"))
        self.write("in/a.yaml", zoom(0.1))
        before = [(self.folder / name).read_bytes() for name in ("a.mp4", "a.png")]
        self.assertIn("wrote a-2.mp4", self.run_program("render", "a.yaml").stderr)
        self.assertIn("wrote a-2.png", self.run_program("still", "a.yaml").stderr)
        self.assertIn("a-in.mp4", self.run_program("batch", "in", "a.yaml", "-o", ".").stdout)
        self.assertEqual(before, [(self.folder / name).read_bytes() for name in ("a.mp4", "a.png")])

    def test_a_folder_that_is_there_is_not_said_to_be_missing(self):
        self.write("a.yaml", zoom(0.1))
        self.write("locked/p.map", "255 0 0\n0 0 255\n")
        self.write("b.yaml", zoom(0.1, extra="color: {palette: locked/p.map}"))
        (self.folder / "locked").chmod(0)
        self.addCleanup((self.folder / "locked").chmod, 0o755)
        self.folder.chmod(0o555)
        self.addCleanup(self.folder.chmod, 0o755)
        for status, *command in ((1, "render", "a.yaml", "-o", "frames/%d.png"), (1, "render", "a.yaml"), (1, "still", "a.yaml", "-o", "locked/sub/a.png"),
                                 (1, "batch", "a.yaml", "-o", "out"), (2, "check", "b.yaml")):
            self.assertIn("Permission denied", self.run_program(*command, status=status, preexec_fn=without_roots_powers).stderr)
        self.assertIn("is not a folder", self.run_program("still", "a.yaml", "-o", "b.yaml/a.png", status=1).stderr)
        self.assertIn("does not exist", self.run_program("render", "a.yaml", "-o", "no/such/%d.png", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
