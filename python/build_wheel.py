"""What pip calls to build the module (PEP 517).

CMake does the work, against the system's libraries, so the build needs no download. It reuses the checkout's build folder, or the one
that TETRAZOOM_BUILD names. The wheel serves this machine and others with the same packages.
"""

import base64
import hashlib
import os
import pathlib
import re
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from typing import Any

SOURCE = pathlib.Path(__file__).resolve().parents[1]
VERSION = re.findall(r"project\(tetrazoom VERSION (\S+)", (SOURCE / "CMakeLists.txt").read_text())[0]
NAME = f"tetrazoom-{VERSION}"
METADATA = f"""Metadata-Version: 2.1
Name: tetrazoom
Version: {VERSION}
Summary: Fractal frames, raw data and videos from short scenes
License: MIT
Requires-Python: >=3.9
Requires-Dist: numpy
"""


def cmake(*arguments: object) -> None:
    if subprocess.run(["cmake", *map(str, arguments)], check=False).returncode != 0:
        sys.exit("The build failed. If a package is missing, `scripts/run --version` installs all that it needs.")


def built_files() -> dict[str, bytes]:
    build = pathlib.Path(os.environ.get("TETRAZOOM_BUILD", SOURCE / "build")).resolve()
    if not (build / "libtetrazoom-images.so").exists():
        cmake("-S", SOURCE, "-B", build, "-G", "Ninja", "-DTETRAZOOM_IMAGES=ON")
    cmake("--build", build, "--target", "tetrazoom_library", "--parallel", os.cpu_count() or 1)
    with tempfile.TemporaryDirectory() as folder:
        cmake("-S", SOURCE / "python", "-B", folder, "-G", "Ninja", f"-DTETRAZOOM_BUILD={build}", f"-DPython_EXECUTABLE={sys.executable}")
        cmake("--build", folder)
        libraries = [build / f"libtetrazoom.so.{VERSION.split('.')[0]}", build / "libtetrazoom-images.so"]
        return {f"tetrazoom/{file.name}": file.read_bytes() for file in [*pathlib.Path(folder, "tetrazoom").iterdir(), *libraries]}


def build_wheel(wheel_directory: str, config_settings: Any = None, metadata_directory: Any = None) -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}{sys.abiflags}-{re.sub(r'[-.]', '_', sysconfig.get_platform())}"
    files = built_files()
    files[f"{NAME}.dist-info/METADATA"] = METADATA.encode()
    files[f"{NAME}.dist-info/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: tetrazoom\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    files.update({f"{NAME}.dist-info/{name}": (SOURCE / name).read_bytes() for name in ("LICENSE", "NOTICE")})
    record = ""
    with zipfile.ZipFile(pathlib.Path(wheel_directory, f"{NAME}-{tag}.whl"), "w", zipfile.ZIP_DEFLATED) as wheel:
        for name, content in files.items():
            wheel.writestr(name, content)
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
            record += f"{name},sha256={digest},{len(content)}\n"
        wheel.writestr(f"{NAME}.dist-info/RECORD", f"{record}{NAME}.dist-info/RECORD,,\n")
    return f"{NAME}-{tag}.whl"


def build_sdist(sdist_directory: str, config_settings: Any = None) -> str:
    tracked = subprocess.run(["git", "ls-files", "-z"], cwd=SOURCE, check=True, capture_output=True, text=True).stdout
    with tempfile.NamedTemporaryFile("w") as metadata, tarfile.open(pathlib.Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz") as archive:
        print(METADATA, end="", file=metadata, flush=True)
        archive.add(metadata.name, f"{NAME}/PKG-INFO")
        for name in filter(None, tracked.split("\0")):
            archive.add(SOURCE / name, f"{NAME}/{name}")
    return f"{NAME}.tar.gz"
