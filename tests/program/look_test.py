"""The look command, and matcaps."""

import unittest

import yaml

from support import SOURCE, ProgramTest, decoded, ffmpeg, ffprobe, psnr, zoom


class LookTest(ProgramTest):
    def test_new_scenes_and_the_gallery_name_a_listed_look(self):
        names = [line.split()[0] for line in self.run_program("look").stdout.splitlines()]
        self.run_program("init")
        found = self.run_program("find", "--near", "2.58+3.66i", "--depth", "1e-5").stdout
        for text in ((self.folder / "scene.yaml").read_text(), found):
            self.assertEqual(yaml.safe_load(text)["color"]["look"], names[0])
        for scene in (SOURCE / "scenes").glob("*.yaml"):
            self.assertIn(yaml.safe_load(scene.read_text())["color"]["look"], names)

    def test_the_sheet_has_every_look_whatever_the_scenes_own_colours(self):
        self.write("a.yaml", zoom(size="320x180"))
        self.write("b.yaml", zoom(size="320x180", extra="color: {look: gold, palette: [red], background: blue}"))
        for name in "ab":
            self.run_program("look", f"{name}.yaml", "-o", f"{name}.png")
        self.assert_same_video("a.png", "b.png")
        picture = ffprobe(self.folder / "a.png", "-show_streams")["streams"][0]
        self.assertGreaterEqual((picture["width"] // 320) * (picture["height"] // 180), len(self.run_program("look").stdout.splitlines()))

    def test_each_look_has_its_golden_picture(self):
        """golden/README.md says where they come from."""
        for name in (line.split()[0] for line in self.run_program("look").stdout.splitlines()):
            for place in ("petals", "slopes"):
                with self.subTest(look=name, place=place):
                    self.run_program("still", SOURCE / f"tests/golden/{place}.yaml", "--set", f"color.look={name}", "-o", "a.png")
                    self.assertGreater(psnr(decoded(self.folder / "a.png"), decoded(SOURCE / f"tests/golden/{name}-{place}.png")), 42)

    def test_a_video_carries_its_matcap(self):
        ffmpeg("-f", "lavfi", "-i", "color=s=200x200,format=rgb24,geq=r=X:g=Y:b=128", "-frames:v", 1, self.folder / "my cap.png")
        self.write("a.yaml", zoom(0.1, extra="color: {material: my cap.png}"))
        self.run_program("still", "a.yaml")
        self.run_program("still", "a.yaml", "--set", "color.material=gloss", "-o", "gloss.png")
        self.assertLess(psnr(decoded(self.folder / "a.png"), decoded(self.folder / "gloss.png")), 25)
        self.run_program("render", "a.yaml")
        (self.folder / "my cap.png").unlink()
        self.run_program("still", "a.mp4", "-o", "again.png")
        self.assert_same_video("a.png", "again.png")

    def test_a_bad_material_is_named(self):
        ffmpeg("-f", "lavfi", "-i", "color=s=200x100", "-frames:v", 1, self.folder / "wide.png")
        self.write("text.png", "no picture")
        cases = {"wide.png": "must be a square", "text.png": "as an image", "gone.png": "does not exist", "glos": "'gloss'", "{matcap: AAAA}": "damaged"}
        for material, cause in cases.items():
            self.write("a.yaml", f"fractal: {{type: exp}}\ncolor: {{material: {material}}}")
            errors = self.run_program("check", "a.yaml", status=2).stderr
            self.assertTrue(errors.startswith("a.yaml:2:") and cause in errors, errors)


if __name__ == "__main__":
    unittest.main()
