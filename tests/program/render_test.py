"""Videos and stills, decoded by FFmpeg and OpenImageIO."""

import fractions
import json
import resource
import signal
import unittest
import wave

import numpy as np
import OpenImageIO as oiio

from support import ProgramTest, decoded, ffmpeg, ffprobe, wait_until, zoom


def psnr(first, second):
    error = np.frombuffer(first, np.uint8).astype(float) - np.frombuffer(second, np.uint8)
    return 10 * np.log10(255**2 / max(np.mean(error**2), 1e-9))


def limit_file_size():
    resource.setrlimit(resource.RLIMIT_FSIZE, (6000, 6000))


class VideoTest(ProgramTest):
    def test_an_mp4_is_what_browsers_play(self):
        self.write("a.yaml", zoom(1.001))
        self.run_program("render", "a.yaml", "--fps", "29.97", "--stats", "s.json")
        stream = ffprobe(self.folder / "a.mp4", "-show_streams", "-count_frames")["streams"][0]
        expected = {"codec_name": "h264", "pix_fmt": "yuv420p", "color_space": "bt709", "color_primaries": "bt709", "color_transfer": "bt709",
                    "color_range": "tv", "avg_frame_rate": "30000/1001", "nb_read_frames": "30", "start_pts": 0}
        self.assertEqual({key: stream[key] for key in expected}, expected)
        data = (self.folder / "a.mp4").read_bytes()
        self.assertLess(data.index(b"moov"), data.index(b"mdat"))
        stats = json.loads((self.folder / "s.json").read_text())
        self.assertEqual(stats["frames"], 30)
        self.assertGreater(min(stats["orbits"], stats["seconds"], stats["stages"]["sample"]), 0)

    def test_every_codec_shows_the_frames_whole_and_joined(self):
        self.write("a.yaml", zoom(0.5, "256x144"))
        self.run_program("render", "a.yaml", "-o", "%05d.png")
        frames = decoded(self.folder / "%05d.png")
        cases = [("h264", "mp4", "yuv420p"), ("h264", "mkv", "yuv420p"), ("h265", "mp4", "yuv420p10le"), ("av1", "mp4", "yuv420p10le"),
                 ("av1", "webm", "yuv420p10le"), ("vp9", "webm", "yuv420p10le"), ("vp9", "mp4", "yuv420p10le"),
                 ("prores", "mov", "yuv422p10le"), ("ffv1", "mkv", "gbrp10le"), ("gif", "gif", "bgra")]
        for codec, container, pixels in cases:
            for segments in ([], ["--segment-frames", 7]):
                with self.subTest(codec=codec, container=container, segments=segments):
                    file = self.folder / f"v.{container}"
                    self.run_program("render", "a.yaml", "--set", f"video.codec={codec}", "-o", file, *segments)
                    self.assertEqual(ffprobe(file, "-show_streams")["streams"][0]["pix_fmt"], pixels)
                    self.assertGreater(psnr(decoded(file), frames), 25)

    def test_eight_bit_ffv1_is_lossless(self):
        self.write("a.yaml", zoom(0.2, "67x35"))
        self.run_program("render", "a.yaml", "-o", "%d.png")
        self.run_program("render", "a.yaml", "-o", "a.mkv", "--set", "video.codec=ffv1", "--set", "video.bits=8")
        self.assert_same_video("a.mkv", "%d.png")

    def test_short_videos_keep_their_last_frame(self):
        self.write("a.yaml", zoom(2))
        for count in (1, 2, 10, 31):
            self.run_program("render", "a.yaml", "--frames", f"3:{3 + count}")
            self.assertEqual(len(decoded(self.folder / "a.mp4")), count * 128 * 72 * 3)

    def test_a_range_on_one_thread_has_the_pixels_of_the_whole(self):
        self.write("a.yaml", zoom(0.5))
        self.run_program("render", "a.yaml", "-o", "all%d.png")
        self.run_program("render", "a.yaml", "-o", "part%d.png", "--frames", "7:9", "--threads", 1)
        self.assertEqual(sorted(file.name for file in self.folder.glob("part*")), ["part7.png", "part8.png"])
        self.assert_same_video("all8.png", "part8.png")

    def test_an_impossible_budget_names_one_that_gives_the_same_pixels(self):
        self.write("a.yaml", zoom(0.3, "1280x720"))
        needed = self.run_program("render", "a.yaml", "--memory", "20M", status=2).stderr.split("at least ")[1].strip()
        self.run_program("render", "a.yaml", "--memory", needed, "-o", "small.mp4")
        self.run_program("render", "a.yaml")
        self.assert_same_video("a.mp4", "small.mp4")

    def test_sound_is_in_sync_trimmed_and_faded(self):
        tone = 0.3 * np.sin(np.arange(5 * 44100) * 2 * np.pi * 440 / 44100)
        tone[:44100] = 0
        with wave.open(str(self.folder / "tone.wav"), "wb") as file:
            file.setparams((1, 2, 44100, 0, "NONE", ""))
            file.writeframes((tone * 32767).astype("<i2").tobytes())
        self.write("a.yaml", zoom(2, extra="audio: {file: tone.wav, start: 0.5, fade_out: 0.5}"))
        self.run_program("render", "a.yaml")
        self.run_program("render", "a.yaml", "-o", "a.webm")
        self.run_program("batch", "a.yaml", "-o", "out", "--segment-frames", 25)
        for name in ("a.mp4", "a.webm", "out/a.mp4"):
            sound = np.abs(np.frombuffer(ffmpeg("-i", self.folder / name, "-ac", 1, "-f", "f32le", "-"), np.float32))
            self.assertAlmostEqual(np.argmax(sound > 0.1) / 48000, 0.5, delta=0.002, msg=name)
            self.assertAlmostEqual(len(sound) / 48000, 2, delta=0.025)
            self.assertAlmostEqual(sound[83900:84100].max() / sound[60000:61000].max(), 0.5, delta=0.05)

    def test_joined_timestamps_are_exact(self):
        self.write("a.yaml", zoom(1.5))
        self.run_program("batch", "a.yaml", "-o", "out", "--fps", "29.97", "--segment-frames", 11)
        info = ffprobe(self.folder / "out/a.mp4", "-show_frames", "-show_streams")
        unit = fractions.Fraction(info["streams"][0]["time_base"])
        self.assertEqual([frame["pts"] * unit for frame in info["frames"]], [fractions.Fraction(1001 * k, 30000) for k in range(45)])


class StillTest(ProgramTest):
    def test_formats_agree_and_carry_their_scene(self):
        self.write("p.map", "255 0 0\n255 255 0\n")
        self.write("a.yaml", zoom(2, extra="color: {palette: p.map}\noverlays: [{type: caption, text: 'α \"x\" \\ y'}]"))
        for extension in ("png", "tif", "jpg", "exr"):
            self.run_program("still", "a.yaml", "--time", 1, "-o", f"a.{extension}")
        self.run_program("render", "a.yaml")
        self.run_program("render", "a.yaml", "-o", "a.mkv")
        self.assert_same_video("a.png", "a.tif")
        linear = oiio.ImageBuf(str(self.folder / "a.exr")).get_pixels(oiio.FLOAT)
        encoded = np.where(linear < 0.0031308, 12.92 * linear, 1.055 * linear ** (1 / 2.4) - 0.055)
        self.assertGreater(psnr(np.round(255 * encoded).astype(np.uint8).tobytes(), decoded(self.folder / "a.png")), 50)

        (self.folder / "p.map").unlink()
        for extension in ("png", "tif", "jpg", "exr", "mp4", "mkv"):
            self.run_program("still", f"a.{extension}", "-o", "again.png", *(["--time", 1] if extension[0] == "m" else []))
            self.assert_same_video("a.png", "again.png")
        self.run_program("render", "a.mp4", "--size", "64x36")
        self.assertEqual(len(decoded(self.folder / "a-2.mp4")), 60 * 64 * 36 * 3)

    def test_raw_channels(self):
        self.write("a.yaml", "fractal: {type: quadratic, bailout: 2}\nvideo: {size: 3x1}\nkeyframes: [{center: 0, radius: 0.5}]")
        self.run_program("still", "a.yaml", "--raw", "a.exr")
        image = oiio.ImageBuf(str(self.folder / "a.exr"))
        channels = dict(zip(image.spec().channelnames, image.get_pixels(oiio.FLOAT)[0].T.tolist()))
        self.assertEqual(sorted(channels), ["outcome", "period", "root", "steps"])
        self.assertEqual(channels["outcome"], [2, 2, 1])
        self.assertEqual(channels["steps"][2], 3)  # 0, 1, 2, 5

    def test_a_foreign_image_is_named_as_such(self):
        ffmpeg("-f", "lavfi", "-i", "color=red:8x8", "-frames:v", 1, self.folder / "red.png")
        self.assertIn("carries no scene", self.run_program("still", "red.png", status=2).stderr)


class FailureTest(ProgramTest):
    def test_a_full_disk_harms_nothing(self):
        self.write("a.yaml", zoom(1, "320x180"))
        for command, name in [("render", "a.mp4"), ("render", "a.mkv"), ("still", "a.png"), ("still", "a.jpg"), ("still", "a.tif"), ("still", "a.exr")]:
            old = self.write(name, "old")
            self.assertIn("File too large", self.run_program(command, "a.yaml", "-o", name, status=1, preexec_fn=limit_file_size).stderr)
            self.assertEqual(old.read_text(), "old")
        self.assertEqual(list(self.folder.glob(".*")), [])

    def test_a_missing_folder_is_named(self):
        self.write("a.yaml", zoom(60))
        self.assertIn("'no' does not exist", self.run_program("render", "a.yaml", "-o", "no/a.mp4", status=1).stderr)

    def test_ctrl_c_harms_nothing(self):
        self.write("a.yaml", zoom(30, "1280x720"))
        old = self.write("a.mp4", "old")
        process = self.start("render", "a.yaml")
        wait_until(lambda: list(self.folder.glob(".*")))
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(30), 130)
        self.assertEqual(old.read_text(), "old")
        self.assertEqual(list(self.folder.glob(".*")), [])


if __name__ == "__main__":
    unittest.main()
