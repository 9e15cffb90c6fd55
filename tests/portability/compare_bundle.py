"""Whether what use_bundle.sh made shows what the build itself draws: compare_bundle.py PROGRAM FOLDER"""

import pathlib
import subprocess
import sys

sys.path.append(str(pathlib.Path(__file__).parents[1] / "program"))
from support import decoded, psnr  # noqa: E402

program, folder = sys.argv[1], pathlib.Path(sys.argv[2])
subprocess.run([program, "still", "a.yaml", "-o", "truth.png", "--quiet"], cwd=folder, check=True)
truth = decoded(folder / "truth.png")
least = {"a.png": 45, "a.tif": 45} | {file.name: 24 for pattern in ("*.mkv", "a.mp4", "a.webm", "a.jpg", "film.gif") for file in folder.glob(pattern)}
ratios = {name: psnr(decoded(folder / name)[: len(truth)], truth) for name in least}
print(", ".join(f"{name} {ratio:.0f} dB" for name, ratio in ratios.items()))
sys.exit(any(ratios[name] < least[name] for name in least))
