"""What each release made still opens, and what it accepted still means the same."""

import json
import shutil
import unittest

import numpy as np

from support import SOURCE, ProgramTest, decoded, ffmpeg, ffprobe


class Release:
    """Checks for any release. A subclass names its files."""

    def setUp(self):
        super().setUp()
        shutil.copytree(SOURCE / "tests/released" / self.version, self.folder, dirs_exist_ok=True)
        for file in self.folder.glob("batch/.tetrazoom/**/*.json"):
            file.write_text(file.read_text().replace("@FOLDER@", str(self.folder)))

    def test_scenes_give_their_pictures(self):
        for name in self.scenes:
            self.run_program("still", f"{name}.yaml", "-o", "new.png")
            self.run_program("still", f"{name}.yaml", "-o", "bare.png", "--set", "overlays=[]")
            new, bare, old = (np.frombuffer(decoded(self.folder / file), np.uint8).astype(int) for file in ("new.png", "bare.png", f"{name}.png"))
            # Each version of Cairo and FreeType shades the edges of letters a little differently.
            self.assertLess(np.mean(np.abs(new - old) > np.where(new == bare, 2, 16)), 0.002, name)

    def test_the_path_is_the_same(self):
        name, *options = self.path
        self.assertEqual(self.run_program("path", f"{name}.yaml", *options).stdout, (self.folder / f"{name}.csv").read_text())

    def test_outputs_stand_in_for_their_scenes(self):
        outputs = [*self.folder.glob("*.png"), *self.folder.glob("*.mp4"), *self.folder.glob("batch/*.mp4")]
        self.assertGreater(len(outputs), len(self.scenes))
        for output in outputs:
            self.run_program("still", f"{output.stem}.yaml", "-o", "new.png")
            self.run_program("still", output, "-o", "again.png")
            self.assert_same_video("new.png", "again.png")

    def test_the_work_folder_is_read_and_worked_in(self):
        name, frames = self.batch
        status = json.loads(self.run_program("batch", "status", "batch", "--json").stdout)
        self.assertEqual([(video["name"], video["state"], video["frames_done"]) for video in status["videos"]], [(f"{name}.mp4", "done", frames)])
        batch = ("batch", f"{name}.yaml", "--segment-frames", frames // 2, "-o")
        self.run_program(*batch, "batch")
        self.run_program(*batch, "fresh")
        self.assert_same_video(f"batch/{name}.mp4", f"fresh/{name}.mp4")
        self.assertEqual((len(self.segments("batch")), self.frames_rendered(*batch, "batch")), (2, 0))


class FirstReleaseTest(Release, ProgramTest):
    version, scenes, path, batch = "0.1.0", ("fingers", "julia", "newton", "zoom"), ("zoom",), ("zoom", 20)

    def test_a_video_that_names_its_sound_in_full(self):
        ffmpeg("-f", "lavfi", "-i", "sine=d=1", self.folder / "tone.wav")
        head, text = ffprobe(self.folder / "batch/zoom.mp4", "-show_format")["format"]["tags"]["comment"].split("\n", 1)
        comment = f"comment={head}\naudio: {self.folder}/tone.wav\n{text}"
        ffmpeg("-i", self.folder / "batch/zoom.mp4", "-c", "copy", "-metadata", comment, self.folder / "batch/loud.mp4")
        self.run_program("render", "batch/loud.mp4")
        self.assertEqual(len(ffprobe(self.folder / "loud.mp4", "-show_streams")["streams"]), 2)


class SecondReleaseTest(Release, ProgramTest):
    version, scenes, path, batch = "0.2.0", ("lit", "typed", "valley"), ("lit", "--all"), ("typed", 10)


if __name__ == "__main__":
    unittest.main()
