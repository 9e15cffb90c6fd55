"""What is asked of sbatch. Several clusters need a database, so a script that answers as sbatch does stands in."""

import json
import os
import sys
import unittest

from support import ProgramTest, zoom

# Of the last --clusters it takes each in turn, and it knows only the jobs of that cluster.
SBATCH = f"#!{sys.executable}" + """
import json, pathlib, sys
log = pathlib.Path(__file__).with_name("jobs.json")
jobs = json.loads(log.read_text()) if log.exists() else []
options = dict(word.split("=", 1) for word in sys.argv if "=" in word)
clusters = options["--clusters"].split(",")
cluster = clusters[len(jobs) % len(clusters)]
if int(options.get("--array", "0-0").split("-")[1]) >= 4:
    sys.exit("sbatch: error: Batch job submission failed: Invalid job array specification")
after = [int(number) for number in options.get("--dependency", "afterany").split(":")[1:]]
if any(jobs[number - 1]["cluster"] != cluster for number in after):
    sys.exit("sbatch: error: Batch job submission failed: Job dependency problem")
log.write_text(json.dumps([*jobs, {"cluster": cluster, "after": after, "array": options.get("--array")}]))
print(f"{len(jobs) + 1};{cluster}")
"""


class SbatchTest(ProgramTest):
    def test_a_round_stays_on_the_cluster_of_its_first_job_and_fits_its_arrays(self):
        self.write("bin/sbatch", SBATCH).chmod(0o755)
        self.write("a.yaml", zoom(0.2))
        self.run_program("batch", "a.yaml", "-o", "out", "--backend", "slurm", "--segment-frames", 1, "--detach", "--sbatch=--clusters=a,b",
                         env=os.environ | {"PATH": str(self.folder / "bin")})
        jobs = json.loads((self.folder / "bin/jobs.json").read_text())
        self.assertEqual([tuple(job.values()) for job in jobs], [("a", [], "0-2"), ("a", [], "0-2"), ("a", [1, 2], None)])

    def test_options_that_would_hide_or_replace_the_job(self):
        self.write("a.yaml", zoom(0.2))
        batch = ("batch", "a.yaml", "-o", "out", "--backend", "slurm", "--dry-run")
        given = ("--quiet", "--qui", "-Q", "-HQW", "--wait", "--wait-all-nodes=1", "--qos=low", "-JQuay", "--arr", "0-9%2")
        plan = self.run_program(*batch, *(f"--sbatch={option}" for option in given), env=os.environ | {"PATH": ""}).stdout
        self.assertIn("'--open-mode=append' '-H' '--wait-all-nodes=1' '--qos=low' '-JQuay' '--array=0-0%2'", plan)
        for option in ("--wrap=true", "--test-only"):
            self.assertIn("no video would be rendered", self.run_program(*batch, f"--sbatch={option}", status=2).stderr)


if __name__ == "__main__":
    unittest.main()
