"""A memory budget holds from the first byte, and its refusal names one that will do."""

import os
import subprocess
import unittest

import numpy as np

from support import PROGRAM, ProgramTest, zoom

CUSP = "fractal: {%s}\ncolor: {look: jewel}\nvideo: {size: 160x90}\nkeyframes: [{time: 0, center: 0.25, radius: 1e-%d}]"


class MemoryTest(ProgramTest):
    def run_within(self, mebibytes, *arguments):
        """Returns the exit status."""
        command = [PROGRAM, *map(str, arguments), "--memory", f"{mebibytes}M", "--quiet"]
        with subprocess.Popen(command, cwd=self.folder, stderr=subprocess.DEVNULL) as process:
            _, status, usage = os.wait4(process.pid, 0)
        self.assertLessEqual(usage.ru_maxrss, 1024 * mebibytes, arguments)
        return os.waitstatus_to_exitcode(status)

    def needed(self, *arguments):
        return int(self.run_program(*arguments, "--memory", "20M", status=2).stderr.split("at least ")[1].split()[0])

    def test_an_impossible_budget_names_one_that_gives_the_same_pixels(self):
        self.write("a.yaml", zoom(0.3, "1280x720", "overlays: [{type: orbit}]"))
        self.assertEqual(self.run_within(self.needed("render", "a.yaml"), "render", "a.yaml", "-o", "small.mp4"), 0)
        self.run_program("render", "a.yaml")
        self.assert_same_video("a.mp4", "small.mp4")

    def test_the_budget_counts_a_long_reference_orbit(self):
        def needed(center):
            keys = f"[{{center: {center}, radius: 1e-25}}, {{time: 0.1, radius: 1e-26}}]"
            self.write("a.yaml", f"fractal: {{type: quadratic, iterations: 1e6}}\nvideo: {{size: 64x36}}\nkeyframes: {keys}")
            return self.needed("render", "a.yaml")

        short, long = needed("0.26"), needed("0.25000000001")
        # Just beyond the cusp, an orbit takes π/√ε steps; each is a complex number and an exponent.
        self.assertGreater(long - short, np.pi / 1e-11**0.5 * 24 / 2**20)
        self.assertEqual(self.run_within(long, "render", "a.yaml"), 0)

    def test_a_reference_that_never_ends_takes_little(self):
        self.write("shallow.yaml", CUSP % ("type: mandelbrot", 8))
        self.write("deep.yaml", CUSP % ("type: mandelbrot, iterations: 4e6", 30))
        self.write("typed.yaml", CUSP % ("formula: 'z^2 + c + 1e-60*z^3', iterations: 4e6", 30))
        row = ("--size", "4x1", "--raw", "a.exr", "--channels", "steps")
        for command in (("still", "shallow.yaml"), ("sheet", "shallow.yaml"), ("still", "deep.yaml", *row), ("still", "typed.yaml", *row)):
            self.assertEqual(self.run_within(340, *command), 0, command)

    def test_one_that_outgrows_the_budget_is_refused_within_it(self):
        self.write("deep.yaml", CUSP % ("type: mandelbrot, iterations: 1e10", 30))
        self.assertEqual(self.run_within(140, "still", "deep.yaml"), 2)

    def test_it_counts_an_image_that_its_writer_holds_whole(self):
        self.write("a.yaml", zoom(size="2000x2000"))
        for name in ("a.png", "a.gif", "a.jp2"):
            still = ("still", "a.yaml", "--samples", 1, "-o", name)
            self.assertEqual(self.run_within(self.needed(*still), *still), 0)


if __name__ == "__main__":
    unittest.main()
