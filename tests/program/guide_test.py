"""The guide's commands, as a reader types them."""

import re
import unittest

import numpy as np

import guide
from support import ProgramTest, ffmpeg


class GuideTest(ProgramTest):
    def test_its_commands_make_the_files_that_it_names(self):
        guide.save_scenes(self.folder)
        for command in guide.COMMANDS:
            self.run_program(*command)
        named = re.findall(r"`([\w-]+\.(?:png|mp4))`", guide.TEXT) + ["fingers.mp4", "loop.mp4", "loop.gif", "poster.png"]
        self.assertGreater(len(named), 7)
        for name in named:
            frames = np.frombuffer(ffmpeg("-i", self.folder / name, "-s", "64x36", "-f", "rawvideo", "-pix_fmt", "rgb24", "-"), np.uint8)
            frames = frames.reshape(-1, 64 * 36, 3).astype(float)
            self.assertGreater(frames.std(axis=1).max(axis=1).min(), 10, f"{name} has a flat frame")
            if name == "loop.mp4":
                steps = np.abs(frames - np.roll(frames, 1, axis=0)).mean(axis=(1, 2))
                self.assertLess(steps[0], 2 * steps[1:].max(), "the loop jumps")


if __name__ == "__main__":
    unittest.main()
