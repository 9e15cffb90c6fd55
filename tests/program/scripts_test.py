"""What scripts/run says where it can install nothing."""

import shutil
import subprocess
import unittest

from support import SOURCE, ProgramTest


class ScriptsTest(ProgramTest):
    def test_without_apt_or_conda_it_says_what_to_install(self):
        for name in ("bash", "dirname", "grep", "head", "realpath"):
            (self.folder / name).symlink_to(shutil.which(name))
        environment = {"PATH": str(self.folder), "TETRAZOOM_BUILD": str(self.folder / "build")}
        result = subprocess.run([SOURCE / "scripts/run", "--version"], env=environment, capture_output=True, text=True, check=False)
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertRegex(result.stderr, r"^[^\n]*Install micromamba .*\n.*apt-get install g\+\+ cmake .*libhwy-dev.*libopenimageio-dev.*\n$")


if __name__ == "__main__":
    unittest.main()
