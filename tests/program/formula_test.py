"""A typed formula in each command."""

import cmath
import json
import unittest

import yaml
from support import ProgramTest, decoded, psnr

MORPH = """
fractal: {formula: "c^z + k*sin(z)", z0: 1, iterations: 80}
color: {look: jewel}
video: {size: 96x54, fps: 4}
keyframes:
  - {time: 0, center: 2+1i, radius: 2, parameters: {k: 0}}
  - {time: 1, parameters: {k: 0.3i}, ease: linear}
"""


class FormulaTest(ProgramTest):
    def test_a_morph_is_carried_by_its_video_and_renders_in_a_batch(self):
        self.write("a.yaml", MORPH)
        self.run_program("render", "a.yaml")
        video = decoded(self.folder / "a.mp4")
        frame = len(video) // 4
        self.assertLess(psnr(video[:frame], video[-frame:]), 25)
        self.run_program("render", "a.mp4", "-o", "again.mp4")
        self.assert_same_video("a.mp4", "again.mp4")
        self.run_program("batch", "a.yaml", "-o", "out")
        self.assertGreater(psnr(video, decoded(self.folder / "out/a.mp4")), 35)
        rows = self.run_program("path", "a.yaml", "--all").stdout.splitlines()
        self.assertEqual((rows[0].split(",")[-1], rows[3].split(",")[-1]), ("parameters.k", "0+0.15i"))

    def test_probe_follows_the_formula(self):
        self.write("a.yaml", 'fractal: {formula: "c^z + k*sin(z)", z0: c/2, parameters: {k: 0.1}}')
        result = json.loads(self.run_program("probe", "a.yaml", "--at", "2.5+0.3i").stdout)
        c = 2.5 + 0.3j
        orbit = [c / 2]
        for _ in range(3):
            orbit.append(c ** orbit[-1] + 0.1 * cmath.sin(orbit[-1]))
        for got, wanted in zip(result["orbit"][:4], orbit, strict=True):
            self.assertAlmostEqual(complex(*got) / wanted, 1, 12)

    def test_find_and_tour_end_on_detail(self):
        for command in [("find", "--near", "0.6+0.55i", "--depth", "1e-60"), ("tour", "--length", "8")]:
            self.run_program(*command, "--formula", "z^4 + c", "-o", f"{command[0]}.yaml")
            scene = yaml.safe_load((self.folder / f"{command[0]}.yaml").read_text())
            self.assertEqual(scene["fractal"], {"formula": "z^4 + c"})
            self.run_program("still", f"{command[0]}.yaml", "--time", scene["keyframes"][-1]["time"], "--size", "96x54", "-o", "a.png")
            self.assertGreater(len(set(decoded(self.folder / "a.png"))), 100)

    def test_a_mistake_on_the_command_line_has_its_place(self):
        message = self.run_program("tour", "--formula", "c*sinz", status=2).stderr
        self.assertRegex(message, r"character 3.*did you mean 'sin\(z\)'")

    def test_a_picture_that_rounding_would_decide_is_refused(self):
        self.write("a.yaml", 'fractal: {formula: "(exp(30000 + z/1e9) + z^2) - exp(z/1e9)*exp(30000) + c", iterations: 20}\n'
                   "keyframes: [{center: 0, radius: 1}]")
        self.assertIn("cannot be trusted", self.run_program("still", "a.yaml", "--size", "64x36", status=2).stderr)
        self.assertFalse((self.folder / "a.png").exists())


if __name__ == "__main__":
    unittest.main()
