"""The scenes and commands of docs/guide.md. As a script, it saves the scenes: guide.py FOLDER"""

import pathlib
import re
import shlex
import sys

TEXT = (pathlib.Path(__file__).resolve().parents[2] / "docs/guide.md").read_text(encoding="utf-8")
COMMANDS = [shlex.split(line) for line in re.findall(r"(?m)^    tetrazoom (.*)", TEXT)]


def save_scenes(folder):
    for name, scene in re.findall(r"(?s)Save this as `(.*?)`:\s+```yaml\n(.*?)```", TEXT):
        pathlib.Path(folder, name).write_text(scene, encoding="utf-8")


if __name__ == "__main__":
    save_scenes(sys.argv[1])
