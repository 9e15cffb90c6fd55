"""Videos and stills, decoded by FFmpeg and OpenImageIO."""

import fractions
import json
import resource
import signal
import unittest

import numpy as np

from support import ProgramTest, decoded, ffmpeg, ffprobe, psnr, wait_until, zoom


CODECS = [("h264", "mp4"), ("h265", "mp4"), ("vp9", "webm"), ("av1", "mkv"), ("prores", "mov"), ("ffv1", "mkv"), ("gif", "gif")]


def each_psnr(first, second, frames):
    return [psnr(*pair) for pair in zip(*(np.frombuffer(video, np.uint8).reshape(frames, -1) for video in (first, second)))]


def limit_file_size():
    resource.setrlimit(resource.RLIMIT_FSIZE, (6000, 6000))


class VideoTest(ProgramTest):
    def test_an_mp4_is_what_browsers_play(self):
        self.write("a.yaml", zoom(1.001))
        self.run_program("render", "a.yaml", "--fps", "29.97", "--stats", "s.json")
        stream = ffprobe(self.folder / "a.mp4", "-show_streams", "-count_frames")["streams"][0]
        expected = {"codec_name": "h264", "pix_fmt": "yuv420p", "color_space": "bt709", "color_primaries": "bt709",
                    "color_transfer": "bt709", "chroma_location": "left",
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
                    stream = ffprobe(file, "-show_streams")["streams"][0]
                    self.assertEqual(stream["pix_fmt"], pixels)
                    self.assertEqual(stream.get("color_transfer"), None if codec == "gif" else "bt709")
                    self.assertGreater(min(each_psnr(decoded(file), frames, 15)), 25)

    def test_the_transfer_is_a_tag_and_changes_no_pixel(self):
        self.write("a.yaml", zoom(0.2))
        for codec, container in (("h264", "mp4"), ("h265", "mp4"), ("vp9", "webm"), ("av1", "mkv"), ("ffv1", "mkv")):
            for transfer, tag in (("Rec.709", "bt709"), ("sRGB", "iec61966-2-1")):
                name = f"{tag}.{container}"
                self.run_program("render", "a.yaml", "--set", f"video.codec={codec}", "--set", f"video.transfer={transfer}", "-o", name, "--segment-frames", 3)
                self.assertEqual(ffprobe(self.folder / name, "-show_streams")["streams"][0]["color_transfer"], tag, codec)
            self.assert_same_video(f"bt709.{container}", f"iec61966-2-1.{container}")

    def test_prores_frames_have_only_a_transfer_that_the_format_defines(self):
        self.write("a.yaml", zoom(0.1))
        # In SMPTE RDD 36's frame header, the transfer is the 16th byte, and 2 means unspecified.
        for transfer, in_frames, in_container in (("bt709", 1, 1), ("srgb", 2, 13)):
            for segments in ([], ["--segment-frames", 2]):
                self.run_program("render", "a.yaml", "--set", "video.codec=prores", "--set", f"video.transfer={transfer}", *segments)
                data = (self.folder / "a.mov").read_bytes()
                self.assertEqual([frame[15] for frame in data.split(b"icpf")[1:]], [in_frames] * 3)
                self.assertEqual(data.split(b"colrnclc")[1][3], in_container)

    def test_a_picture_that_comes_back_is_as_good_as_at_first(self):
        keys = "{time: 0, palette_offset: 0}, {time: 0.2, palette_offset: 0.4, ease: hold}, {time: 0.4, palette_offset: 0, ease: hold}"
        self.write("a.yaml", f"fractal: {{type: tetration}}\nvideo: {{size: 256x144, fps: 10, duration: 0.6}}\nkeyframes: [{keys}]")
        self.run_program("render", "a.yaml", "-o", "%d.png")
        for codec, container in CODECS:
            self.run_program("render", "a.yaml", "--set", f"video.codec={codec}", "-o", f"v.{container}")
            qualities = each_psnr(decoded(self.folder / f"v.{container}"), decoded(self.folder / "%d.png"), 6)
            self.assertGreater(qualities[4], qualities[0] - (0.01 if codec == "gif" else 3), codec)

    def test_chroma_lies_where_the_tag_says(self):
        self.write("a.yaml", zoom(0.03, "256x144"))
        self.run_program("still", "a.yaml")
        rgb = np.frombuffer(decoded(self.folder / "a.png"), np.uint8).reshape(144, 256, 3) / 255
        blue = 128 + 224 * (rgb[..., 2] - rgb @ [0.2126, 0.7152, 0.0722]) / 1.8556
        rows = (blue[::2] + blue[1::2]) / 2
        on_even_columns = (rows[:, 1:-2:2] + 2 * rows[:, 2::2] + rows[:, 3::2]) / 4
        for codec, container in (("h264", "mp4"), ("vp9", "webm")):
            self.run_program("render", "a.yaml", "-o", f"a.{container}", "--set", f"video={{codec: {codec}, crf: 1, bits: 8, size: 256x144}}")
            planes = np.frombuffer(ffmpeg("-i", self.folder / f"a.{container}", "-f", "rawvideo", "-"), np.uint8)
            error = planes[256 * 144:][:128 * 72].reshape(72, 128)[:, 1:] - on_even_columns
            self.assertLess(np.sqrt(np.mean(error**2, axis=0)).max(), 1.3, codec)
            self.assertEqual(ffprobe(self.folder / f"a.{container}", "-show_streams")["streams"][0]["chroma_location"], "left")

    def test_every_codec_takes_any_number_of_threads(self):
        self.write("a.yaml", zoom(0.1))
        for codec, container in CODECS:
            for threads in (1, 11, 12, 65, 256):
                self.run_program("render", "a.yaml", "--set", f"video.codec={codec}", "-o", f"v.{container}", "--threads", threads)
                self.assertEqual(len(decoded(self.folder / f"v.{container}")), 3 * 128 * 72 * 3, (codec, threads))

    def test_an_encoders_limits_are_refused_by_check_too(self):
        self.write("a.yaml", zoom(0.01))
        for settings, cause in (("size: 8k, preset: medium", "preset"), ("size: 128x72, fps: 241", "at most 240")):
            for command in ("check", "render"):
                self.assertIn(cause, self.run_program(command, "a.yaml", "--set", f"video={{codec: av1, {settings}}}", status=2).stderr)
        self.run_program("render", "a.yaml", "--set", "video={codec: av1, size: 128x72, fps: 240}")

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

    def test_joined_timestamps_are_exact(self):
        self.write("a.yaml", zoom(1.5))
        self.run_program("batch", "a.yaml", "-o", "out", "--fps", "29.97", "--segment-frames", 11)
        info = ffprobe(self.folder / "out/a.mp4", "-show_frames", "-show_streams")
        unit = fractions.Fraction(info["streams"][0]["time_base"])
        self.assertEqual([frame["pts"] * unit for frame in info["frames"]], [fractions.Fraction(1001 * k, 30000) for k in range(45)])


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
