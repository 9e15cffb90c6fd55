"""Where a library or font came from: its package, and the files with that package's licence."""

import json
import os
import pathlib
import subprocess
from typing import NamedTuple


class Package(NamedTuple):
    name: str
    version: str
    source: str
    licences: tuple[pathlib.Path, ...]


def output_of(*command: object) -> str:
    return subprocess.run([str(word) for word in command], check=True, capture_output=True, text=True).stdout


class Debian:
    font_rules = pathlib.Path("/etc/fonts/conf.d")
    # Its copyright files refer to these.
    common_licences = sorted(pathlib.Path("/usr/share/common-licenses").glob("*"))

    def fonts(self) -> list[pathlib.Path]:
        packages = ("fonts-dejavu-core", "fonts-inter", "fonts-texgyre-math", "fonts-noto-color-emoji", "fonts-droid-fallback")
        return [pathlib.Path(line) for line in output_of("dpkg-query", "--listfiles", *packages).splitlines() if line.endswith((".ttf", ".otf"))]

    def packages_of(self, files: list[pathlib.Path]) -> set[Package]:
        owners = {}
        for listing in pathlib.Path("/var/lib/dpkg/info").glob("*.list"):
            # A package may list under /lib what lies in /usr/lib.
            owners.update({line.removeprefix("/usr"): listing.stem for line in listing.read_text(errors="replace").splitlines()})
        names = {owners[str(file).removeprefix("/usr")] for file in files}
        rows = output_of("dpkg-query", "--show", "--showformat=${Package} ${Version} ${source:Package}=${source:Version}\n", *names)
        return {
            Package(name, version, f"apt-get source {source}", (pathlib.Path("/usr/share/doc", name, "copyright"),))
            for name, version, source in map(str.split, rows.splitlines())
        }


class Conda:
    common_licences: list[pathlib.Path] = []

    def __init__(self, prefix: pathlib.Path) -> None:
        self.prefix = prefix.resolve()
        self.font_rules = self.prefix / "etc/fonts/conf.d"

    def fonts(self) -> list[pathlib.Path]:
        return [*self.prefix.glob("fonts/DejaVu*.ttf"), self.prefix / "fonts/NotoColorEmoji.ttf"]

    def packages_of(self, files: list[pathlib.Path]) -> set[Package]:
        owners = {}
        for record in (json.loads(file.read_text()) for file in self.prefix.glob("conda-meta/*.json")):
            info = pathlib.Path(record["extracted_package_dir"], "info")
            licences = tuple(file for file in info.glob("licenses/**/*") if file.is_file()) or (info / "about.json",)
            package = Package(record["name"], record["version"], f"conda-forge, build {record['build']}; {record.get('license', '')}", licences)
            owners.update({self.prefix / name: package for name in record["files"]})
        return {owners[file] for file in files}


def origin() -> Debian | Conda:
    """That of the environment which scripts/common.sh has chosen."""
    prefix = os.environ.get("CMAKE_PREFIX_PATH", "")
    return Conda(pathlib.Path(prefix)) if prefix == os.environ.get("CONDA_PREFIX") else Debian()
