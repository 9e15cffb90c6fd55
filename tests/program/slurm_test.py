"""Batches on a real Slurm, whose arrays hold at most three tasks and which has no accounting."""

import json
import os
import signal
import unittest

from cluster import enter_namespaces, slurm, start_cluster
from support import ProgramTest, ffmpeg, wait_until, zoom

SLURM = ("--backend", "slurm", "--threads", 1)


class SlurmTest(ProgramTest):
    def status(self):
        return json.loads(self.run_program("batch", "status", "out", "--json").stdout)

    def task_in_mid_segment(self, other_than=None):
        def running():
            writing = list(self.folder.glob("out/.tetrazoom/segments/*/*.partial"))
            tasks = [task for task in slurm("squeue", "-h", "-r", "-t", "R", "-o", "%i") if "_" in task]
            return len(writing) >= len(tasks) and [task for task in tasks if task != other_than]
        return wait_until(running)[0]

    def test_many_arrays_and_awkward_names(self):
        name, out = "a $(touch x) 'b' \"c\" %j\nd", "o u't $HOME %A"
        self.write("shot.yaml", zoom(1))
        self.write(f"in/{name}.yaml", "video: {size: 128x72}\nshots: [{scene: ../shot.yaml, to: 0.5}, {scene: ../shot.yaml, from: 0.3, dissolve: 0.2}]")
        batch = ("batch", "in", "--segment-frames", 6, "-o")
        options = (*SLURM, "--partition", "main", "--time", "5", "--mem", "500M", "--account", "art")
        self.assertEqual([self.frames_rendered(*batch, out, *options) for _ in range(2)], [30, 0])
        self.run_program(*batch, "local", "--threads", 1)
        self.assert_same_video(f"{out}/{name}.mp4", f"local/{name}.mp4")
        self.assertEqual(len(list((self.folder / out).glob(".tetrazoom/slurm/*.log"))), 7)

    def test_a_task_cancelled_and_one_requeued_in_mid_segment(self):
        self.write("a.yaml", zoom(12, "960x540"))
        batch = ("batch", "a.yaml", "--segment-frames", 120, "-o")
        self.run_program(*batch, "out", *SLURM, "--detach")
        cancelled = self.task_in_mid_segment()
        requeued = self.task_in_mid_segment(cancelled)
        slurm("scancel", cancelled)
        slurm("scontrol", "requeue", requeued)
        # Slurm holds a requeued task back for two minutes.
        wait_until(lambda: slurm("squeue", "-h", "-j", requeued, "-o", "%t") == ["PD"])
        slurm("scontrol", "update", f"JobId={requeued}", "StartTime=now")
        self.assertIn("Restarts=1", slurm("scontrol", "show", "job", requeued))
        self.run_program(*batch, "out", *SLURM)
        self.assertTrue((self.folder / "out/.tetrazoom/slurm/round-1-tasks.txt").exists())
        self.run_program(*batch, "local", "--threads", 1)
        self.assert_same_video("out/a.mp4", "local/a.mp4")

    def test_retries_are_bounded_and_the_cause_is_told(self):
        self.write("a.yaml", zoom(0.2))
        result = self.run_program("batch", "a.yaml", "-o", "out", *SLURM, "--memory", "5M", "--retries", 1, status=1)
        self.assertIn("too small", result.stderr)
        self.assertEqual(len(list(self.folder.glob("out/.tetrazoom/slurm/*-tasks.txt"))), 2)

    def test_cancel_stops_every_job(self):
        self.write("a.yaml", zoom(60, "1280x720"))
        waiting = self.start("batch", "a.yaml", "-o", "out", *SLURM)
        self.task_in_mid_segment()
        waiting.send_signal(signal.SIGINT)
        self.assertEqual(waiting.wait(30), 130)
        self.assertTrue(self.status()["running"])
        self.assertIn("still working", self.run_program("batch", "a.yaml", "-o", "out", status=1).stderr)
        self.run_program("batch", "cancel", "out")
        self.assertEqual(slurm("squeue", "-h"), [])
        self.assertFalse(self.status()["running"])

    def test_jobs_are_tracked_whatever_their_name_and_the_way_to_their_folder(self):
        self.write("a.yaml", zoom(120, "1280x720"))
        (self.folder / "out").mkdir()
        (self.folder / "link").symlink_to("out")
        odd = {"env": os.environ | {"SQUEUE_PARTITION": "none", "SQUEUE_STATES": "F", "SCANCEL_STATE": "SUSPENDED"}}
        self.run_program("batch", "a.yaml", "-o", "link", *SLURM, "--detach", "--sbatch=--job-name=x", "--sbatch=--array=0-99%1",
                         "--sbatch=--quiet", "--sbatch=-W", **odd)
        self.task_in_mid_segment()
        self.assertEqual(len(slurm("squeue", "-h", "-r", "-o", "%i")), 6 + 1)
        self.assertEqual(len(slurm("squeue", "-h", "-t", "R", "-o", "%i")), 1)
        self.assertIn("running", self.run_program("batch", "status", "out", **odd).stdout)
        self.run_program("batch", "cancel", "out", **odd)
        self.assertEqual(slurm("squeue", "-h"), [])

    def test_variations_that_share_segments_all_get_them(self):
        for pitch in (220, 440):
            ffmpeg("-f", "lavfi", "-i", f"sine={pitch}:d=1", self.folder / f"{pitch}.wav")
        self.write("a.yaml", zoom(0.2, extra="variations: {audio: [220.wav, 440.wav]}"))
        self.run_program("batch", "a.yaml", "-o", "out", *SLURM, "--discard-segments", "--retries", 0)
        self.assertEqual((self.status()["done"], self.segments()), (True, []))

    def test_a_refusal_has_slurms_reason(self):
        self.write("a.yaml", zoom())
        self.assertIn("invalid partition", self.run_program("batch", "a.yaml", "-o", "out", *SLURM, "--partition", "none", status=1).stderr)


if __name__ == "__main__":
    enter_namespaces()
    with start_cluster():
        unittest.main()
