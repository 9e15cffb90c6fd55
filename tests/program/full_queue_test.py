"""Batches on a real Slurm that holds only six jobs, finished ones included."""

import unittest

from cluster import enter_namespaces, start_cluster
from support import ProgramTest, wait_until, zoom

BATCH = ("batch", "a.yaml", "--segment-frames", 3, "--threads", 1, "-o")


class FullQueueTest(ProgramTest):
    def test_what_fits_is_submitted_and_the_rest_follows(self):
        self.write("a.yaml", zoom(2))
        self.run_program(*BATCH, "local")
        self.assertIn("limit of jobs", self.run_program(*BATCH, "out", "--backend", "slurm").stderr)
        self.assert_same_video("out/a.mp4", "local/a.mp4")

        # The finished jobs still fill the queue, until Slurm forgets them.
        self.assertIn("as soon as there is room", self.run_program(*BATCH, "later", "--backend", "slurm", "--detach").stderr)
        wait_until((self.folder / "later/a.mp4").exists, 200)
        self.run_program("batch", "cancel", "later")
        self.assert_same_video("later/a.mp4", "local/a.mp4")


if __name__ == "__main__":
    enter_namespaces()
    with start_cluster(MaxJobCount=6, MinJobAge=20):
        unittest.main()
