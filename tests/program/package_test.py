"""The Debian package, unpacked away from the checkout."""

import pathlib
import subprocess
import sys
import unittest

from support import PROGRAM, SOURCE, ProgramTest, decoded, skip_all, zoom


class PackageTest(ProgramTest):
    def tool(self, *command):
        result = subprocess.run([str(word) for word in command], cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return result.stdout

    def test_the_package_renders_the_gallery_and_serves_other_programs(self):
        if sys.prefix != "/usr":
            skip_all("a Debian package needs a build with Debian's libraries")
        build = pathlib.Path(PROGRAM).parent
        self.tool("cpack", "--config", build / "CPackConfig.cmake", "-B", self.folder)
        package = next(self.folder.glob("*.deb"))
        for needed in ("libavcodec", "libopenimageio", "libtbb", "libmpc", "libcpp-httplib", "fonts-dejavu-core"):
            self.assertIn(needed, self.tool("dpkg-deb", "--field", package, "Depends"))
        self.tool("dpkg-deb", "--extract", package, "root")
        prefix = self.folder / "root/usr"
        program = prefix / "bin/tetrazoom"
        self.assertNotIn(str(build), self.tool("ldd", program))
        self.assertTrue((prefix / "share/man/man1/tetrazoom.1").exists())

        for holder in ("the tetrazoom authors", "Bastian Bechtold", "Google LLC", "END OF TERMS AND CONDITIONS"):
            self.assertIn(holder, (prefix / "share/doc/tetrazoom/copyright").read_text())

        scenes = prefix / "share/tetrazoom/scenes"
        self.tool(program, "batch", scenes, *filter(pathlib.Path.is_dir, scenes.iterdir()), "-o", "gallery", "--size", "160x90", "--fps", "0.5")
        self.assertEqual(len(list(self.folder.glob("gallery/*.mp4"))), len(list((SOURCE / "scenes").rglob("*.yaml"))))
        for video in self.folder.glob("gallery/*.mp4"):
            # The last two frames, since a lesson fades to black.
            self.assertGreater(len(set(decoded(video)[-2 * 160 * 90 * 3:])), 100, video.name)

        self.write("a.yaml", zoom(0.1))
        module = "import sys; sys.path.insert(0, 'root/usr/lib/python3/dist-packages'); import tetrazoom; tetrazoom.Scene('a.yaml').still('a.exr')"
        self.tool("/usr/bin/python3", "-c", module)
        self.assertNotIn(str(build), self.tool("ldd", *prefix.glob("lib/python3/dist-packages/tetrazoom/*.so")))
        self.tool("cmake", "-S", SOURCE / "tests/package", "-B", "user", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.tool("cmake", "--build", "user")
        self.assertEqual(self.tool("user/example", "a.yaml"), "64x36x3, and c = 1.2 has period 1\n")
        self.assertEqual(len(decoded(self.folder / "example.mp4")), 3 * len(decoded(self.folder / "example.png")))


if __name__ == "__main__":
    unittest.main()
