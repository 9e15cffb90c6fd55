"""The commands that print or write text."""

import csv
import decimal
import json
import shutil
import subprocess
import unittest

import jsonschema
import yaml

from support import SOURCE, ProgramTest, decoded, zoom


class CommandsTest(ProgramTest):
    def test_init_writes_a_scene_that_renders(self):
        self.run_program("init")
        self.assertIn("already exists", self.run_program("init", status=2).stderr)
        self.assertIn("300 frames", self.run_program("check", "scene.yaml").stdout)
        self.run_program("render", "scene.yaml", "--draft", "--frames", "0:2")
        self.assertEqual(len(decoded(self.folder / "scene.mp4")), 2 * 640 * 360 * 3)
        self.run_program("sheet", "scene.yaml", "--count", 4)
        self.assertGreater(len(set(decoded(self.folder / "scene-sheet.png"))), 200)

    def test_the_gallery_is_valid_by_the_program_and_by_the_schema(self):
        scenes = sorted((SOURCE / "scenes").rglob("*.yaml"))
        self.assertEqual(self.run_program("check", *scenes).stderr, "")
        validator = jsonschema.Draft7Validator(json.loads(self.run_program("schema").stdout))
        for scene in scenes + [SOURCE / "tests/fuzz/cases/scene/seed.yaml"]:
            validator.validate(yaml.safe_load(scene.read_text()))
        for wrong in ({}, {"fractal": {"type": "nope"}}, {"fractal": {"type": "exp"}, "keyframes": [{"raduis": 1}]}):
            self.assertFalse(validator.is_valid(wrong))

    def test_path_all_adds_the_other_tracks(self):
        keys = "{time: 0, span: 4, background: black}, {time: 1, span: 16, background: '#0000fe', basins: gilt, ease: linear}"
        self.write("a.yaml", f"fractal: {{type: quadratic, plane: dynamic, c: i}}\nvideo: {{fps: 2}}\nkeyframes: [{keys}]")
        plain, wide = ([line.split(",") for line in self.run_program("path", "a.yaml", *flag).stdout.split()] for flag in ([], ["--all"]))
        self.assertEqual([row[:8] for row in wide], plain)
        self.assertEqual(dict(zip(wide[0][8:], wide[2][8:])), {"c": "0+1i", "palette": "0", "basins": "0", "background": "#00007f", "span": "8",
                                                               "material": "0", "light": "135"})

    def test_check_reports_each_bad_scene_and_goes_on(self):
        self.write("good.yaml", zoom())
        self.write("bad.yaml", "fractal: {type: exp}\nkeyframes:\n  - raduis: 1\n")
        result = self.run_program("check", "bad.yaml", "gone.yaml", "good.yaml", status=2)
        self.assertIn("bad.yaml:3:5: unknown key 'raduis'; did you mean 'radius'?", result.stderr)
        self.assertIn("gone.yaml", result.stderr)
        self.assertIn("good.yaml: 30 frames", result.stdout)

    def test_usage_errors_exit_2(self):
        self.write("a.yaml", zoom())
        for arguments in ([], ["rendr"], ["render"], ["render", "a.yaml", "--frames", "5:99"], ["render", "a.yaml", "-o", "a.avi"],
                          ["render", "a.yaml", "--threads", "0"], ["still", "a.yaml", "--time", "soon"], ["render", "a.yaml", "--set", "video.crg=1"],
                          ["find", "--near", "1", "--depth", "1e-999999"], ["batch", "a.yaml"], ["palette", "infrno"]):
            self.assertNotEqual(self.run_program(*arguments, status=2).stderr, "")

    def test_path_keeps_the_digits_of_a_deep_centre(self):
        center = "0." + "1234567890" * 6
        self.write("a.yaml", f"fractal: {{type: tetration}}\nkeyframes: [{{center: {center}, radius: 1e-50}}, {{time: 1, bailout: 1e5000}}]")
        rows = list(csv.DictReader(self.run_program("path", "a.yaml").stdout.splitlines()))
        self.assertEqual(list(rows[0]), "frame,time,center_re,center_im,radius,rotation,bailout,palette_offset".split(","))
        self.assertEqual((len(rows), rows[15]["time"], rows[15]["radius"], rows[15]["bailout"]), (30, "0.5", "1e-50", "1e5000"))
        self.assertLess(abs(decimal.Decimal(rows[3]["center_re"]) - decimal.Decimal(center)), decimal.Decimal("1e-56"))

    def test_probe(self):
        self.write("a.yaml", "fractal: {type: tetration}")
        result = json.loads(self.run_program("probe", "a.yaml", "--at", "1.4142135623730951", "--iterate", 0.5).stdout)
        self.assertEqual((result["outcome"], result["period"], result["orbit"][0]), ("settled", 1, [1, 0]))
        self.assertAlmostEqual(result["value"][0], 1.2436216276685218, 12)
        self.assertEqual(json.loads(self.run_program("probe", "a.yaml", "--at", "-2+1i").stdout)["orbit"][1], [-2, 1])
        self.assertIn("not defined", self.run_program("probe", "a.yaml", "--at", 3, "--iterate", 0.5, status=1).stderr)

    def test_find_writes_a_ready_scene_or_nothing(self):
        self.run_program("find", "--near", "-1.712+0.253i", "--depth", "1e-30", "-o", "a.yaml")
        result = self.run_program("check", "a.yaml")
        self.assertIn("depth 1e-30", result.stdout)
        self.assertEqual(result.stderr, "")
        self.run_program("find", "--near", "1000", "--type", "quadratic", "--depth", "1e-9", "-o", "b.yaml", status=1)
        self.assertFalse((self.folder / "b.yaml").exists())

    def test_a_palette_survives_being_drawn_and_read_back(self):
        self.assertIn("inferno", self.run_program("palette").stdout.split())
        self.assertEqual(self.run_program("palette", "brg", "--count", 3).stdout.split(), ["#0000ff", "#ff0000", "#00ff00"])
        self.run_program("palette", "brg", "-o", "strip.png", "--size", "257x8")
        self.assertEqual(self.run_program("palette", "strip.png", "--count", 3).stdout.split(), ["#0000ff", "#ff0000", "#00ff00"])

    @unittest.skipUnless(shutil.which("man"), "it needs man")
    def test_the_manual_and_completion_know_the_commands(self):
        page = subprocess.run(["man", "--warnings", "-l", "-"], input=self.run_program("manual").stdout, capture_output=True, text=True, check=True)
        self.assertIn("--segment-frames", page.stdout)
        script = self.run_program("completion", "bash").stdout + 'COMP_WORDS=(tetrazoom render --fra); COMP_CWORD=2; _tetrazoom; echo "${COMPREPLY[@]}"'
        self.assertEqual(subprocess.run(["bash", "-c", script], capture_output=True, text=True, check=True).stdout, "--frames\n")


if __name__ == "__main__":
    unittest.main()
