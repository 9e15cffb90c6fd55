"""Batches on the local back end, and what they survive."""

import json
import os
import random
import resource
import signal
import time
import unittest

from support import ProgramTest, bytes_read, decoded, ffmpeg, wait_until, zoom

BATCH = ("batch", "a.yaml", "--segment-frames", 10, "-o")


class BatchTest(ProgramTest):
    def status(self):
        return json.loads(self.run_program("batch", "status", "out", "--json").stdout)

    def videos(self):
        return sorted(file.name for file in (self.folder / "out").glob("[!.]*"))

    def assert_same_as_unbroken(self):
        self.run_program(*BATCH, "unbroken")
        self.assert_same_video("out/a.mp4", "unbroken/a.mp4")

    def test_only_what_changed_is_done_again(self):
        self.write("p.map", "255 0 0\n255 255 0\n")
        text = zoom(extra="color: {palette: p.map}")
        self.write("a.yaml", text)
        self.assertEqual(self.frames_rendered(*BATCH, "out"), 30)
        self.write("a.yaml", "# a remark\n" + text)
        self.assertEqual(self.frames_rendered(*BATCH, "out"), 0)
        self.write("p.map", "0 255 0\n255 255 0\n")
        self.assertEqual(self.frames_rendered(*BATCH, "out"), 30)
        self.write("a.yaml", text.replace("0.2", "0.3"))
        self.assertEqual(self.frames_rendered(*BATCH, "out"), 30)
        self.assertEqual(len(self.segments()), 3)
        self.assert_same_as_unbroken()

    def test_a_damaged_segment_or_video_is_redone(self):
        self.write("a.yaml", zoom())
        self.run_program(*BATCH, "out")
        os.truncate(self.folder / "out/a.mp4", 100)
        self.assertEqual(self.frames_rendered(*BATCH, "out"), 0)
        os.truncate(self.segments()[1], 900)
        (self.folder / "out/a.mp4").unlink()
        self.assertEqual(self.frames_rendered(*BATCH, "out"), 10)
        self.assert_same_as_unbroken()

    def test_kill_9_at_twenty_moments(self):
        self.write("a.yaml", zoom(4, "320x180"))
        start = time.monotonic()
        self.run_program(*BATCH, "unbroken")
        length = time.monotonic() - start
        whole = decoded(self.folder / "unbroken/a.mp4")
        moments = random.Random(9)
        for trial in range(20):
            process = self.start(*BATCH, f"out{trial}")
            time.sleep(moments.uniform(0.05, 1) * length)
            process.kill()
            process.wait()
            video = self.folder / f"out{trial}/a.mp4"
            self.assertTrue(not video.exists() or decoded(video) == whole)
            kept = len(self.segments(f"out{trial}"))
            self.assertEqual(self.frames_rendered(*BATCH, f"out{trial}"), 120 - 10 * kept)
            self.assertTrue(decoded(video) == whole)
            self.assertEqual(list(video.parent.rglob("*.partial")), [])

    def test_a_full_disk(self):
        self.write("a.yaml", zoom(3, "320x180"))
        for limit in (2000, 120000):  # The first stops a segment, and the second the join.
            result = self.run_program(*BATCH, "out", status=1, preexec_fn=lambda most=limit: resource.setrlimit(resource.RLIMIT_FSIZE, (most, most)))
            self.assertIn("File too large", result.stderr)
            self.assertEqual(self.videos(), [])
        self.assertEqual(self.frames_rendered(*BATCH, "out"), 0)
        self.assert_same_as_unbroken()

    def test_a_scene_edited_after_a_broken_run_joins_nothing_stale(self):
        self.write("a.yaml", zoom(20, "320x180"))
        process = self.start(*BATCH, "out")
        wait_until(self.segments)
        process.kill()
        process.wait()
        self.write("a.yaml", zoom(1, "320x180"))
        self.assertEqual(self.frames_rendered(*BATCH, "out"), 30)
        self.assert_same_as_unbroken()

    def test_two_batches_on_one_folder(self):
        self.write("a.yaml", zoom(8, "320x180"))
        first = self.start(*BATCH, "out")
        wait_until(self.segments)
        first.send_signal(signal.SIGSTOP)
        self.assertIn("another tetrazoom", self.run_program(*BATCH, "out", status=1).stderr)
        first.send_signal(signal.SIGCONT)
        self.assertEqual(first.wait(120), 0)
        self.assert_same_as_unbroken()

    def test_detach_status_and_cancel(self):
        self.write("a.yaml", zoom(600, "320x180"))
        self.run_program(*BATCH, "out", "--detach")
        self.addCleanup(self.run_program, "batch", "cancel", "out")
        wait_until(self.segments)
        self.assertTrue(self.status()["running"])
        self.run_program("batch", "cancel", "out")
        status = self.status()
        self.assertEqual((status["running"], status["videos"][0]["frames_done"]), (False, 10 * len(self.segments())))

    def test_a_long_render_resumes(self):
        self.write("a.yaml", zoom(60, "128x72"))
        process = self.start("render", "a.yaml")
        wait_until(lambda: self.segments("."))
        process.kill()
        process.wait()
        self.assertLess(self.frames_rendered("render", "a.yaml"), 1800)
        self.run_program("render", "a.yaml", "-o", "unbroken.mp4")
        self.assert_same_video("a.mp4", "unbroken.mp4")
        self.assertEqual(list(self.folder.glob(".*")), [])

    def test_a_bad_scene_does_not_stop_the_others(self):
        self.write("in/bad.yaml", "fractal: {type: exp, iteratons: 4}")
        self.write("in/good.yaml", zoom(0.2))
        self.assertIn("bad.yaml:1:22: unknown key", self.run_program("batch", "in", "-o", "out", status=2).stderr)
        self.assertEqual([video["state"] for video in self.status()["videos"]], ["invalid", "done"])

    def test_scenes_with_one_name_keep_their_own_videos(self):
        for folder, seconds in (("x", 0.1), ("y", 0.2), ("z", 0.3)):
            self.write(f"{folder}/a.yaml", zoom(seconds))
        self.run_program("batch", "x", "y", "-o", "out")
        self.assertEqual(self.frames_rendered("batch", "z", "y", "x", "-o", "out"), 9)
        self.assertEqual({name: len(decoded(self.folder / "out" / name)) // (128 * 72 * 3) for name in self.videos()}, {"a.mp4": 3, "a-y.mp4": 6, "a-z.mp4": 9})

    def test_variations(self):
        self.write("a.yaml", zoom(0.1, extra="variations: {color.palette: [ember, gilt], video.size: [64x36, 32x18]}"))
        self.run_program(*BATCH, "out")
        self.assertEqual(self.videos(), [f"a-{palette}-{size}.mp4" for palette in ("ember", "gilt") for size in ("32x18", "64x36")])
        self.assertEqual(len({decoded(self.folder / "out" / name) for name in self.videos()}), 4)

    def test_segments_are_discarded_only_when_no_variation_needs_them(self):
        for pitch in (220, 440):
            ffmpeg("-f", "lavfi", "-i", f"sine={pitch}:d=1", self.folder / f"{pitch}.wav")
        self.write("a.yaml", zoom(extra="variations: {audio: [220.wav, 440.wav]}"))
        self.assertEqual(self.frames_rendered(*BATCH, "out", "--discard-segments"), 30)
        self.assertEqual((len(self.videos()), self.segments()), (2, []))

    def test_a_finished_video_is_read_once(self):
        self.write("a.yaml", zoom(1, "640x360"))
        batch = (*BATCH, "out", "--set", "video.codec=ffv1")
        self.run_program(*batch)
        before = bytes_read()
        self.run_program(*batch)
        self.assertAlmostEqual((bytes_read() - before) / (self.folder / "out/a.mkv").stat().st_size, 1.1, delta=0.3)

    def test_any_file_name(self):
        name = os.fsdecode(b"caf\xe9 $x%d\n'\"")
        self.write(f"in/{name}.yaml", zoom(0.1))
        self.assertEqual([self.frames_rendered("batch", "in", "-o", "out") for _ in range(2)], [3, 0])
        self.assertEqual(self.videos(), [name + ".mp4"])
        self.assertTrue(self.status()["done"])

    def test_a_later_format_is_refused_untouched(self):
        self.write("a.yaml", zoom())
        self.write("out/.tetrazoom/format", "2\n")
        self.assertIn("newer tetrazoom", self.run_program(*BATCH, "out", status=2).stderr)
        self.assertEqual(os.listdir(self.folder / "out/.tetrazoom"), ["format"])

    def test_slurm_without_slurm(self):
        self.write("a.yaml", zoom())
        bare = {"env": {"PATH": "/nonexistent"}}
        plan = self.run_program(*BATCH, "out", "--backend", "slurm", "--dry-run", "--partition", "p", "--mem", "4G", **bare).stdout
        for part in ("--array=0-2", "--partition=p", "--mem=4G", "#!/bin/sh"):
            self.assertIn(part, plan)
        self.assertFalse((self.folder / "out").exists())
        self.assertIn("cannot run sbatch", self.run_program(*BATCH, "out", "--backend", "slurm", status=1, **bare).stderr)


if __name__ == "__main__":
    unittest.main()
