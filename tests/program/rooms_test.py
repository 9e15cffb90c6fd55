"""The check that a room includes only what it names."""

import pathlib
import shutil
import subprocess
import unittest

from support import PROGRAM, SOURCE, ProgramTest


class RoomsTest(ProgramTest):
    def check(self):
        command = ["cmake", f"-DROOMS={pathlib.Path(PROGRAM).parent}/room_list.cmake", f"-DSOURCE={self.folder}", "-P", SOURCE / "cmake/check_rooms.cmake"]
        return subprocess.run(command, capture_output=True, text=True, check=False)

    def test_any_other_include_fails(self):
        shutil.copytree(SOURCE / "src", self.folder / "src")
        self.assertEqual(self.check().returncode, 0)
        for header in ('"scene/scene.h"', "<scene/scene.h>", '"support/../scene/scene.h"', "<libavcodec/avcodec.h>", "<mpfr.h>"):
            self.write("src/palette/new.cpp", f"#include {header}\n")
            result = self.check()
            self.assertNotEqual(result.returncode, 0, header)
            self.assertIn("src/palette/new.cpp includes", result.stderr)

    def test_a_folder_must_be_a_room(self):
        self.write("src/attic/old.cpp", "")
        self.assertIn("src/attic is no room", self.check().stderr)


if __name__ == "__main__":
    unittest.main()
