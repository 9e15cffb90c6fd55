"""What the tests of the whole program share."""

import json
import os
import pathlib
import re
import subprocess
import tempfile
import time
import unittest

import numpy as np

SOURCE = pathlib.Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("TETRAZOOM", str(SOURCE / "build/tetrazoom"))
SKIPPED = 77
os.environ["TETRAZOOM_DEBUG_CHECKS"] = "1"


def zoom(seconds=1, size="128x72", extra=""):
    return (
        f"fractal: {{type: tetration}}\nvideo: {{size: {size}}}\n{extra}\n"
        f"keyframes: [{{time: 0, radius: 2.6}}, {{time: {seconds}, center: 2+1i, radius: 0.2}}]\n"
    )


def ffmpeg(*arguments):
    return subprocess.run(["ffmpeg", "-v", "error", "-xerror", *map(str, arguments)], check=True, capture_output=True).stdout


def ffprobe(file, *arguments):
    command = ["ffprobe", "-v", "error", "-of", "json", *arguments, f"file:{file}"]
    return json.loads(subprocess.run(command, check=True, capture_output=True).stdout)


def decoded(file):
    """Every frame as RGB bytes."""
    scale = "scale=flags=accurate_rnd+full_chroma_int"
    return ffmpeg("-i", f"file:{file}", "-vf", scale, "-fps_mode", "passthrough", "-f", "rawvideo", "-pix_fmt", "rgb24", "-")


def read_image(*arguments):
    """As OpenImageIO reads it: the width, the height, the channels' names, and the bytes of the pixels' floats."""
    head, values = subprocess.run([PROGRAM + "_read_image", *arguments], check=True, capture_output=True).stdout.split(b"\n", 1)
    width, height, *names = head.decode().split(" ")
    return int(width), int(height), names, values


def planes(file):
    width, height, names, values = read_image(file)
    return dict(zip(names, np.moveaxis(np.frombuffer(values, np.float32).reshape(height, width, -1), -1, 0)))


def psnr(first, second):
    error = np.frombuffer(first, np.uint8).astype(float) - np.frombuffer(second, np.uint8)
    return 10 * np.log10(255**2 / max(np.mean(error**2), 1e-9))


def bytes_read():
    """By this process, and by the children that it has waited for."""
    return int(pathlib.Path("/proc/self/io").read_text().split()[1])


def wait_until(condition, seconds=90):
    deadline = time.monotonic() + seconds
    asked = time.monotonic()
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError("waited in vain")
        # Asking a browser takes the processor from what is waited for.
        time.sleep(min(max(4 * (time.monotonic() - asked), 0.02), 0.25))
        asked = time.monotonic()
    return result


def skip_all(reason):
    print(f"\nskipped: {reason}", flush=True)
    os._exit(SKIPPED)


class ProgramTest(unittest.TestCase):
    """Each test has an empty folder, in which the program runs."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def write(self, name, text):
        file = self.folder / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text, encoding="utf-8")
        return file

    def run_program(self, *arguments, status=0, **options):
        command = [PROGRAM, *map(str, arguments)]
        result = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, errors="replace", timeout=300, **options)
        self.assertEqual(result.returncode, status, result.stderr)
        # Whether these come depends on the machine's speed.
        result.stderr = re.sub(r"(?m)^.*  \d+:\d\d (so far|left)(  .*)?\n", "", result.stderr)
        return result

    def start(self, *arguments):
        command = [PROGRAM, *map(str, arguments)]
        process = subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, errors="replace")
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def frames_rendered(self, *arguments, status=0):
        self.run_program(*arguments, "--stats", "stats.json", status=status)
        return json.loads((self.folder / "stats.json").read_text())["frames"]

    def segments(self, folder="out"):
        return sorted((self.folder / folder).glob(".tetrazoom*/segments/*/0*"))

    def assert_same_video(self, first, second):
        self.assertTrue(decoded(self.folder / first) == decoded(self.folder / second), f"{first} and {second} differ")
