"""What scripts/bundle runs, on a finished build: bundle.py BUILD"""

import pathlib
import platform
import re
import shutil
import sys
import tarfile
import tempfile

from origins import Conda, Debian, origin, output_of

# The C library must be that of the system's own loader.
C_LIBRARY = re.compile(r"(ld-linux.*|lib(c|m|mvec|dl|rt|pthread|resolv|util|anl))\.so")


def libraries_of(binaries: list[pathlib.Path]) -> dict[str, pathlib.Path]:
    """By the name under which each is loaded."""
    listing = output_of("ldd", *binaries)
    if missing := re.findall(r"(\S+) => not found", listing):
        sys.exit(f"cannot find {', '.join(missing)}")
    found = re.findall(r"(?m)^\t(\S+) => (.*) \(0x", listing)
    return {name: pathlib.Path(file).resolve() for name, file in found if not C_LIBRARY.match(pathlib.Path(name).name) and "tetrazoom" not in name}


def add_libraries(top: pathlib.Path, build: pathlib.Path) -> list[pathlib.Path]:
    """Returns those that it has copied."""
    libraries = libraries_of([build / "tetrazoom", build / "libtetrazoom-images.so"])
    # Newer versions of libheif load their codecs as plug-ins.
    plugins = [file for name, heif in libraries.items() if name.startswith("libheif.") for file in heif.parent.glob("libheif/plugins/*.so")]
    if plugins:
        libraries = libraries_of(plugins) | libraries | {f"tetrazoom-heif/{file.name}": file for file in plugins}
        (top / "lib/tetrazoom-heif").mkdir()
    for name, file in libraries.items():
        shutil.copyfile(file, top / "lib" / name)
    # The program's RPATH serves every library that has no search path of its own, and comes before LD_LIBRARY_PATH.
    for file in top.glob("lib/**/*.so*"):
        if not file.is_symlink() and output_of("patchelf", "--print-rpath", file).strip():
            output_of("patchelf", "--remove-rpath", file)
    output_of("patchelf", "--force-rpath", "--set-rpath", "$ORIGIN/../lib", top / "bin/tetrazoom")
    return list(libraries.values())


def add_fonts(top: pathlib.Path, system: Debian | Conda) -> list[pathlib.Path]:
    folder = top / "share/tetrazoom/fonts"
    (folder / "conf.d").mkdir(parents=True)
    fonts = sorted({font.resolve() for font in system.fonts() if font.exists()})
    for font in fonts:
        shutil.copy(font, folder)
    # The rules for hinting and for names such as "serif", without those that read the system's files.
    for rule in system.font_rules.glob("*.conf"):
        if "<include" not in rule.read_text():
            shutil.copy(rule, folder / "conf.d")
    shutil.copy(pathlib.Path(__file__).with_name("fonts.conf"), folder)
    return fonts


def add_licences(top: pathlib.Path, system: Debian | Conda, files: list[pathlib.Path]) -> None:
    folder = top / "licenses"
    index = "These packages are in this archive. Some, such as x264, are under the GPL, and so is the archive as a whole.\n"
    index += "Each line says where to get the source.\n\n"
    for package in sorted(system.packages_of(files)):
        (folder / package.name).mkdir(parents=True)
        for number, licence in enumerate(package.licences):
            shutil.copyfile(licence, folder / package.name / (f"{number}-{licence.name}" if number else licence.name))
        index += f"{package.name} {package.version}: {package.source}\n"
    for licence in system.common_licences:
        shutil.copy(licence, folder)
    (folder / "README").write_text(index)


def without_owner(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.uid = entry.gid = 0
    entry.uname = entry.gname = ""
    entry.mode |= 0o555 if entry.isdir() else 0o444
    return entry


def main() -> None:
    build = pathlib.Path(sys.argv[1])
    name = output_of(build / "tetrazoom", "--version").strip().replace(" ", "-")
    archive = build / f"{name}-linux-{platform.machine()}.tar.gz"
    with tempfile.TemporaryDirectory(dir=archive.parent) as scratch:
        top = pathlib.Path(scratch, name)
        output_of("cmake", "--install", build, "--prefix", top, "--strip")
        # These would need a compiler or a Python to match.
        for folder in (top / "include", top / "lib/cmake", *top.glob("lib/python*")):
            shutil.rmtree(folder)
        system = origin()
        add_licences(top, system, add_libraries(top, build) + add_fonts(top, system))
        with tarfile.open(pathlib.Path(scratch, archive.name), "w:gz", compresslevel=3) as packed:
            packed.add(top, name, filter=without_owner)
        pathlib.Path(scratch, archive.name).replace(archive)
    print(archive)


if __name__ == "__main__":
    main()
