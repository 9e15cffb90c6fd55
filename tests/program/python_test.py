"""The Python module, and through it the library's Scene."""

import decimal
import json
import os
import pathlib
import pickle
import signal
import subprocess
import sys
import threading
import unittest
import warnings

import numpy as np

from support import PROGRAM, SOURCE, ProgramTest, decoded, planes, zoom

BUILD = pathlib.Path(PROGRAM).parent
sys.path.insert(0, str(BUILD / "python"))
import tetrazoom  # noqa: E402

ENDLESS = {"fractal": {"formula": "z*exp(i) + c/1e9", "iterations": 10**9}, "video": {"size": "4k"}}


class PythonTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.file = self.write("a.yaml", zoom(0.2, extra="overlays: [{type: axes}]"))
        self.scene = tetrazoom.Scene(self.file, set={"color.look": "gold"})
        self.same = ("a.yaml", "--set", "color.look=gold")

    def test_its_pixels_are_those_of_the_command(self):
        self.run_program("still", *self.same, "--time", 0.1, "--size", "97x61", "-o", "a.png")
        frame = self.scene.frame(time=0.1, size=(97, 61))
        self.assertEqual((frame.shape, frame.dtype), ((61, 97, 3), np.uint8))
        self.assertEqual(frame.tobytes(), decoded(self.folder / "a.png"))
        np.testing.assert_array_equal(tetrazoom.Scene(self.folder / "a.png").frame(), frame)
        self.run_program("render", *self.same, "-o", "%d.png")
        self.assertEqual([frame.tobytes() for frame in self.scene.frames()], [decoded(self.folder / f"{k}.png") for k in range(6)])
        self.run_program("render", *self.same, "-o", "a.mp4")
        self.scene.render(self.folder / "b.mp4")
        self.assert_same_video("a.mp4", "b.mp4")
        self.assertEqual(tetrazoom.Scene(self.file, set={"color.background": "transparent"}).frame().shape, (72, 128, 4))

    def test_its_channels_are_those_of_the_command(self):
        self.run_program("still", *self.same, "--time", 0.1, "--size", "150x70", "--raw", "a.exr", "--channels", "all")
        image = planes(self.folder / "a.exr")
        channels = self.scene.channels("all", time="0.1s", size=(150, 70))
        self.assertEqual(set(channels), set(image))
        for name, values in image.items():
            np.testing.assert_array_equal(channels[name], values, name)

    def test_probe_takes_many_points_of_any_kind(self):
        scene = tetrazoom.Scene({"fractal": "mandelbrot"})
        ends = scene.probe([[0.1, -1.1], [-0.12 + 0.75j, 1]])
        self.assertEqual(ends["period"].tolist(), [[1, 2], [3, 0]])
        self.assertEqual(ends["outcome"][1].tolist(), [tetrazoom.SETTLED, tetrazoom.ESCAPED])
        np.testing.assert_allclose(ends["multiplier"][0], [1 - 0.6**0.5, 4 * (1 - 1.1)], atol=1e-5)
        # Only digits beyond a double's put the second outside the set.
        outcomes = scene.probe([-1, "-2.000000000000000000000000000001", decimal.Decimal("0.1")])["outcome"]
        self.assertEqual(outcomes.tolist(), [tetrazoom.SETTLED, tetrazoom.ESCAPED, tetrazoom.SETTLED])
        self.assertEqual(scene.probe([])["steps"].shape, (0,))
        points = np.random.default_rng(1).normal(size=(8, 2)) @ [2, 2j]
        for point, steps in zip(points, self.scene.probe(points)["steps"]):
            self.assertEqual(json.loads(self.run_program("probe", *self.same, f"--at={point.real:}{point.imag:+}i").stdout)["steps"], steps)

    def test_doubles_and_every_digit_give_the_same_cycles(self):
        points = np.random.default_rng(1).normal(size=(100, 2)) @ [1, 1j]
        quick, exact = (self.scene.probe(points.astype(kind)) for kind in (complex, object))
        for name in ("outcome", "period", "multiplier"):
            np.testing.assert_allclose(quick[name], exact[name], atol=1e-3, err_msg=name)
        self.assertGreater(len(set(exact["period"])), 5)

    def test_a_dict_may_hold_what_python_has(self):
        palette = self.write("mine é.map", "255 0 0\n0 0 255\n")
        keys = {"fractal": {"type": "julia", "c": np.complex128(-0.8 + 0.156j), "iterations": np.int64(200)}, "color": {"palette": palette}}
        scene = tetrazoom.Scene(keys, set={"video.size": (64, 48), "keyframes.0.radius": 1.5})
        text = "fractal: {type: julia, c: -0.8+0.156i, iterations: 200}\ncolor: {palette: mine é.map}\nvideo: {size: 64x48}\nkeyframes: [{radius: 1.5}]"
        expected = tetrazoom.Scene(self.write("b.yaml", text)).frame()
        palette.unlink()
        for each in (scene, pickle.loads(pickle.dumps(scene))):
            np.testing.assert_array_equal(each.frame(), expected)
        self.assertTrue(scene._repr_png_().startswith(b"\x89PNG"))

    def test_errors_and_notes_are_pythons(self):
        with self.assertRaises(tetrazoom.SceneError) as caught:
            tetrazoom.Scene.from_text("fractal: tetration\ncolor: {look: golt}")
        self.assertEqual(caught.exception.diagnostics[0][1:3], (2, 15))
        self.assertIn("gold", str(caught.exception))
        mistakes = [
            lambda: tetrazoom.Scene(self.folder / "none.yaml"),
            lambda: tetrazoom.Scene("fractal: exp\n"),
            lambda: self.scene.frame(size=(0, 10)),
            lambda: self.scene.frame(size=(10**6, 10**6)),
            lambda: self.scene.frame(size=640),
            lambda: self.scene.frame(time=-1),
            lambda: self.scene.frame(time=float("nan")),
            lambda: self.scene.channels(["smoth"]),
            lambda: self.scene.probe([float("inf")]),
            lambda: self.scene.render(self.folder / "a.txt"),
        ]
        for k, mistake in enumerate(mistakes):
            with self.subTest(k), self.assertRaises(tetrazoom.UsageError):
                mistake()
        self.assertRaises(RuntimeError, self.scene.render, self.folder / "none/a.mp4")
        with warnings.catch_warnings(record=True) as notes:
            warnings.simplefilter("always")
            self.scene.still(self.folder / "b.png")
            tetrazoom.Scene(self.folder / "b.png").still(self.folder / "b.png")
        self.assertIn("backup", str(notes[0].message))

    def test_progress_may_stop_a_render_or_fail(self):
        seen = []
        self.assertRaises(tetrazoom.Interrupted, self.scene.render, self.folder / "a.mp4", lambda done, total: seen.append((done, total)) or done < 2)
        self.assertEqual(seen, [(1, 6), (2, 6)])
        self.assertRaises(ZeroDivisionError, self.scene.render, self.folder / "a.mp4", lambda done, total: 1 / 0)
        self.assertEqual(os.listdir(self.folder), ["a.yaml"])
        self.assertEqual(self.scene.frame().shape, (72, 128, 3))

    def test_other_threads_run_meanwhile_and_ctrl_c_is_answered(self):
        scene = tetrazoom.Scene(ENDLESS)
        for call in (scene.frame, scene.channels, lambda: scene.probe(np.linspace(0.1, 1, 10**4))):
            # The timer's thread needs the interpreter's lock to send it.
            threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
            self.assertRaises(KeyboardInterrupt, call)
        self.assertEqual(scene.probe([1e30])["outcome"], tetrazoom.ESCAPED)

    def test_pip_installs_it_and_the_example_measures_the_main_basin(self):
        def run(*command):
            result = subprocess.run(command, cwd=self.folder, env=os.environ | {"TETRAZOOM_BUILD": str(BUILD)}, capture_output=True, text=True, check=False)
            self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
            return result.stdout

        run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "own")
        run("own/bin/python", "-m", "pip", "install", "--no-index", SOURCE)
        self.assertNotIn(f"{BUILD}/libtetrazoom", run("ldd", *self.folder.glob("own/**/_native*.so")))
        self.assertAlmostEqual(float(run("own/bin/python", SOURCE / "examples/main_basin.py").split()[3]), 8.05, delta=0.02)
        self.assertGreater(len(set(decoded(self.folder / "periods.png"))), 50)
        run("own/bin/python", "-c", "import tetrazoom; tetrazoom.Scene('a.yaml').still('a.exr')")


if __name__ == "__main__":
    unittest.main()
