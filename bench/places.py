#!/usr/bin/python3
"""Stills of places, against another build of the program:
bench/places.py OTHER_PROGRAM SCENE...
Each is 640x360 with 4 samples a pixel. A scene's `x-iterations` gives the published iterations."""

import pathlib
import re
import subprocess
import sys
import tempfile
import time

from processes import PROGRAM, report


def seconds_of(program: str, scene: pathlib.Path, folder: str) -> float:
    limit = [f"--set=fractal.iterations={count}" for count in re.findall(r"^x-iterations: *(\d+)", scene.read_text(encoding="utf-8"), re.M)]
    start = time.monotonic()
    subprocess.run([program, "still", str(scene), "--size", "640x360", "--samples", "4", *limit, "--quiet", "-o", f"{folder}/a.png"], check=True)
    return time.monotonic() - start


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        for scene in map(pathlib.Path, sys.argv[2:]):
            other = seconds_of(sys.argv[1], scene, folder)
            own = min(seconds_of(PROGRAM, scene, folder) for _ in range(2))
            report(scene.stem, f"{other / own:.1f}x as fast  ({own:.2f} s against {other:.2f} s)")


if __name__ == "__main__":
    main()
