"""Data in and out: alpha, masters, pipes, excerpts and variations."""

import json
import os
import signal
import subprocess
import time
import unittest

import numpy as np

from support import PROGRAM, SOURCE, ProgramTest, decoded, ffmpeg, ffprobe, planes, psnr, zoom

SET = "fractal: mandelbrot\nvideo: {size: 128x72, duration: 0.2}\nkeyframes: [{center: -0.6, radius: 1.2}]\n"
CLEAR = ("--set", "color.background=transparent")
BLACK = ("--set", "color.background=black")


def rgba(file, *options, layout="rgba", kind=np.uint8):
    raw = ffmpeg(*options, "-i", file, "-vf", "scale=flags=accurate_rnd+full_chroma_int", "-f", "rawvideo", "-pix_fmt", layout, "-")
    return np.frombuffer(raw, kind).reshape(-1, 72, 128, 4).astype(float) / np.iinfo(kind).max


class AlphaTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("a.yaml", SET + "color: {mode: smooth}\n")

    def test_linear_light_over_any_colour_is_the_picture_with_that_background(self):
        self.write("a.yaml", zoom(extra="color: {mode: relief}"))
        self.run_program("still", "a.yaml", *CLEAR, "-o", "clear.exr")
        self.run_program("still", "a.yaml", "--set", "color.background=lime", "-o", "lime.exr")
        clear, lime = planes(self.folder / "clear.exr"), planes(self.folder / "lime.exr")
        self.assertLess(clear["A"].min(), 0.05)
        for name, behind in zip("RGB", (0, 1, 0)):
            np.testing.assert_allclose(clear[name] + (1 - clear["A"]) * behind, lime[name], atol=2e-3)

    def test_over_black_every_kind_of_picture_is_that_with_a_black_background(self):
        title = "overlays: [{type: title, text: Tower, fade: 0}]\n"
        for keys in ("color: {look: jewel}", "color: {look: engraving}", "color: {look: gold, bloom: 0.5, exposure: 1}", title):
            for camera in ("", ", tilt: 60, aperture: 0.3"):
                with self.subTest(keys=keys, camera=camera):
                    self.write("b.yaml", f"fractal: tetration\nvideo: {{size: 128x72}}\n{keys}\nkeyframes: [{{center: 0, radius: 2.6{camera}}}]\n")
                    self.run_program("still", "b.yaml", *CLEAR, "-o", "clear.png")
                    self.run_program("still", "b.yaml", *BLACK, "-o", "black.png")
                    clear, black = rgba(self.folder / "clear.png"), rgba(self.folder / "black.png")
                    np.testing.assert_allclose(clear[..., :3] * clear[..., 3:], black[..., :3], atol=3 / 255)
                    self.assertGreater(np.mean(clear[..., 3] == 1), 0.02)
                    self.assertGreater(np.mean(clear[..., 3] < 0.9), 0.02)

    def test_every_format_with_alpha_has_the_same(self):
        self.run_program("still", "a.yaml", *CLEAR, "--time", 0.1, "-o", "a.png")
        truth = rgba(self.folder / "a.png")[0]
        self.assertEqual((truth[36, 75, 3], truth[2, 2, 3]), (0, 1))
        formats = [("a.tif", ()), ("a.tga", ()), ("a.webp", ()), ("a.mov", ()), ("a.mkv", ()), ("a.y4m", ()), ("a.webm", ("-c:v", "libvpx-vp9"))]
        for name, decoder in formats:
            for more in ((), ("--segment-frames", 2)) if name in ("a.mov", "a.mkv", "a.webm") else ((),):
                with self.subTest(name=name, more=more):
                    self.run_program("still" if name[2:] in ("tif", "tga", "webp") else "render", "a.yaml", *CLEAR, "-o", name, *more)
                    seen = rgba(self.folder / name, *decoder, *(("-colorspace", "bt709") if name == "a.y4m" else ()))[-1]
                    self.assertLess(np.abs(seen[..., 3] - truth[..., 3]).mean(), 0.01)
                    self.assertLess(np.abs((seen - truth)[..., :3] * truth[..., 3:]).mean(), 0.03)
        self.assertEqual(ffprobe(self.folder / "a.mov", "-show_streams")["streams"][0]["profile"], "4444")
        self.run_program("still", "a.yaml", *CLEAR, "-o", "a.avif")
        self.assertIn(b"auxiliary:alpha", (self.folder / "a.avif").read_bytes())

    def test_a_format_without_alpha_is_refused_but_for_a_draft(self):
        for command, name in (("render", "a.mp4"), ("render", "a.gif"), ("still", "a.jpg"), ("render", "%d.jpg")):
            self.assertIn("transparent", self.run_program(command, "a.yaml", *CLEAR, "-o", name, status=2).stderr)
        self.assertIn("with alpha", self.run_program("render", "a.yaml", *CLEAR, "--set", "video.bits=10", "-o", "a.webm", status=2).stderr)
        self.assertIn("a.mp4", self.run_program("render", "a.yaml", *CLEAR, "--draft").stderr)
        self.assertIn("a.mov", self.run_program("render", "a.yaml", *CLEAR).stderr)

    def test_an_opaque_shot_stays_opaque_in_a_transparent_film(self):
        self.write("clear.yaml", SET + "color: {mode: smooth, background: transparent}\n")
        self.write("lit.yaml", zoom(0.2, extra="color: {look: jewel}"))
        self.write("film.yaml", "video: {size: 128x72}\nshots: [{scene: clear.yaml}, {scene: lit.yaml, dissolve: 0.1}]\n")
        self.run_program("render", "film.yaml", "-o", "film.mkv")
        inside = rgba(self.folder / "film.mkv")[:, 36, 75, 3]
        self.assertEqual((inside[0], inside[-1]), (0, 1))
        self.assertTrue(np.all(np.diff(inside) >= 0) and 0 < inside[4] < 1, inside)

    def test_ffv1_holds_all_16_bits(self):
        for output in ("a.mkv", "%d.png"):
            self.run_program("render", "a.yaml", *CLEAR, "--set", "video.bits=16", "-o", output)
        video = np.frombuffer(ffmpeg("-i", self.folder / "a.mkv", "-frames:v", 1, "-f", "rawvideo", "-"), np.uint16).reshape(4, 72, 128)
        image = rgba(self.folder / "0.png", layout="rgba64be", kind=np.dtype(">u2"))[0]
        np.testing.assert_array_equal(np.moveaxis(video[[2, 0, 1, 3]], 0, -1), np.round(image * 65535))
        self.assertGreater(len(np.unique(video)), 1024)

    def test_one_exr_holds_the_picture_and_its_channels(self):
        self.run_program("render", "a.yaml", *CLEAR, "--to", 0.05, "--raw", "both/%d.exr", "-o", "both/%d.exr", "--channels", "smooth,normal")
        self.run_program("render", "a.yaml", *CLEAR, "--to", 0.05, "--raw", "raw/%d.exr", "-o", "picture/%d.exr", "--channels", "smooth,normal")
        both = planes(self.folder / "both/1.exr")
        self.assertEqual(set(both), {"R", "G", "B", "A", "smooth", "normal.x", "normal.y", "normal.z"})
        for name, values in (planes(self.folder / "raw/1.exr") | planes(self.folder / "picture/1.exr")).items():
            np.testing.assert_array_equal(both[name], values, name)


class PipeTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("a.yaml", zoom(0.3, "126x71", "color: {look: jewel}"))

    def piped(self, *arguments, scene=None):
        return subprocess.run([PROGRAM, *arguments], cwd=self.folder, input=scene, capture_output=True, check=True).stdout

    def test_a_file_a_pipe_and_standard_output_get_the_same_frames(self):
        self.run_program("render", "a.yaml", "-o", "a.y4m", "--segment-frames", 2)
        stream = (self.folder / "a.y4m").read_bytes()
        self.assertEqual(self.piped("render", "-", "-o", "-", "--set", "video.codec=h265", scene=(self.folder / "a.yaml").read_bytes()), stream)
        for name in ("fifo", "fifo.y4m"):
            os.mkfifo(self.folder / name)
            process = self.start("render", "a.yaml", "-o", name)
            self.assertEqual((self.folder / name).read_bytes(), stream)
            self.assertEqual(process.wait(), 0)
        self.run_program("render", "a.yaml", "-o", "deep.y4m", "--set", "video.bits=10")
        self.run_program("render", "a.yaml", "-o", "%d.png")
        luma = np.frombuffer(decoded(self.folder / "8.png"), np.uint8).reshape(-1, 3) @ [0.2126, 0.7152, 0.0722] * 219 / 255 + 16
        for name in ("a.y4m", "deep.y4m"):
            frames = np.frombuffer(ffmpeg("-i", self.folder / name, "-f", "rawvideo", "-pix_fmt", "yuv420p", "-"), np.uint8).reshape(9, -1)
            np.testing.assert_allclose(frames[8, :126 * 71], luma, atol=2.5)

    def test_a_reader_that_leaves_ends_the_run_quietly(self):
        process = self.start("render", "a.yaml", "-o", "-", "--set", "video.duration=9:00:00", "--quiet")
        self.assertEqual(os.read(process.stdout.fileno(), 9), b"YUV4MPEG2")
        os.dup2(os.open(os.devnull, os.O_RDONLY), process.stdout.fileno())
        self.assertEqual((process.wait(60), process.stderr.read()), (0, ""))

    def test_ctrl_c_ends_a_wait_for_the_other_end(self):
        os.mkfifo(self.folder / "fifo")
        for output in ("fifo", "-"):
            process = self.start("render", "a.yaml", "-o", output, "--set", "video.duration=60")
            process.stderr.readline()
            time.sleep(0.2)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(30), 130)

    def test_standard_input_names_its_faults_and_its_output(self):
        self.assertIn("<stdin>:1:10", self.run_program("check", "-", input="fractal: tetraton", status=2).stderr)
        self.assertIn("scene.png", self.run_program("still", "-", input=SET).stderr)
        self.assertIn("standard input", self.run_program("batch", "-", "-o", "out", input=SET, status=2).stderr)

    def test_the_example_pipes_into_ffmpeg(self):
        path = f"{os.path.dirname(PROGRAM)}:{os.environ['PATH']}"
        command = [SOURCE / "examples/pipe_into_ffmpeg.sh", "a.yaml", "b.mp4", "--size", "128x72"]
        subprocess.run(command, cwd=self.folder, env=os.environ | {"PATH": path}, check=True)
        stream = ffprobe(self.folder / "b.mp4", "-show_streams")["streams"][0]
        self.assertEqual((stream["nb_frames"], stream["color_space"]), ("9", "bt709"))


class ExcerptTest(ProgramTest):
    def test_it_has_those_frames_and_its_sound_fades_at_the_cuts(self):
        ffmpeg("-f", "lavfi", "-i", "sine=440:d=8", self.folder / "tone.wav")
        self.write("a.yaml", zoom(6, "36x64", "audio: {file: tone.wav, tempo: 120, first_beat: 0}"))
        common = ("render", "a.yaml", "--set", "video.codec=ffv1")
        self.run_program(*common, "--frames", "30:120", "-o", "frames.mkv")
        for more in ((), ("--segment-frames", 40)):
            self.run_program(*common, "--from", "beat 3", "--to", "0:04", "-o", "cut.mkv", *more)
            self.assert_same_video("cut.mkv", "frames.mkv")
            cut, hard = (self.loudness(name) for name in ("cut.mkv", "frames.mkv"))
            self.assertEqual(len(cut), 60)
            self.assertTrue(cut[0] < 0.2 * cut[20] and cut[-1] < 0.1 * cut[20] and cut[49] < 0.6 * cut[20], cut)
            np.testing.assert_allclose([hard[1], hard[-2], cut[8], cut[38]], cut[20], rtol=0.05)

    def test_a_gif_can_be_cut_from_a_film_with_sound(self):
        self.write("a.yaml", zoom(extra=f"audio: {SOURCE}/scenes/music/drop.opus"))
        self.assertEqual(self.frames_rendered("render", "a.yaml", "--to", 0.1, "--set", "audio=", "-o", "a.gif"), 3)
        self.assertIn("file", self.run_program("check", "a.yaml", "--set", "audio={file: ''}", status=2).stderr)

    def loudness(self, name):
        sound = np.frombuffer(ffmpeg("-i", self.folder / name, "-ac", 1, "-ar", 48000, "-f", "f32le", "-"), np.float32)
        return sound[: len(sound) // 2400 * 2400].reshape(-1, 2400).std(axis=1)

    def test_an_empty_one_is_refused_and_a_late_end_is_the_end(self):
        self.write("a.yaml", zoom())
        self.assertIn("1 s long", self.run_program("render", "a.yaml", "--from", 2, status=2).stderr)
        self.assertIn("before --to", self.run_program("render", "a.yaml", "--from", 0.5, "--to", 0.2, status=2).stderr)
        self.assertIn("--frames", self.run_program("render", "a.yaml", "--from", 0, "--frames", "0:1", status=2).stderr)
        self.assertEqual(self.frames_rendered("render", "a.yaml", "--from", 0.5, "--to", 99), 15)


class VariationsTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("a.yaml", zoom(extra="variations: {color.look: [gold, neon], video.size: [192x72, 192x64]}"))

    def test_a_sheet_has_a_tile_for_each(self):
        self.assertIn("--variations", self.run_program("sheet", "a.yaml", "--count", 1).stderr)
        self.run_program("sheet", "a.yaml", "--variations", "--time", 1)
        sheet = np.frombuffer(decoded(self.folder / "a-variations.png"), np.uint8).reshape(2 * (72 + 32) + 8, 2 * 200 + 8, 3)
        for look, top in (("gold", 8), ("neon", 112)):
            for height, left in ((72, 8), (64, 208)):
                self.run_program("still", "a.yaml", "--set", f"color.look={look}", "--size", f"192x{height}", "--time", 1, "-o", "one.png")
                self.assertGreater(psnr(sheet[top:top + height, left:left + 192].tobytes(), decoded(self.folder / "one.png")), 22)
                self.assertGreater(sheet[top + 76:top + 96, left:left + 192].max(), 150, "no label")
        self.write("b.yaml", zoom())
        self.assertIn("needs a scene that has some", self.run_program("sheet", "b.yaml", "--variations", status=2).stderr)

    def test_a_batch_of_stills_has_the_images_of_still_and_resumes(self):
        batch = ("batch", "a.yaml", "-o", "out", "--stills", "--still-time", 0.5)
        self.assertEqual(self.frames_rendered(*batch), 4)
        self.run_program("still", "a.yaml", "--set", "color.look=neon", "--size", "192x64", "--time", 0.5, "-o", "one.png")
        self.assert_same_video("out/a-neon-192x64.png", "one.png")
        self.run_program("still", "out/a-neon-192x64.png", "-o", "again.png")
        self.assert_same_video("again.png", "one.png")
        self.assertEqual(self.frames_rendered(*batch), 0)
        self.assertTrue(json.loads(self.run_program("batch", "status", "out", "--json").stdout)["done"])
        self.assertEqual(self.frames_rendered(*batch[:-1], 0.6), 4)


if __name__ == "__main__":
    unittest.main()
