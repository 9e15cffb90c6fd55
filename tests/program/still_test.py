"""Images, and the scenes that outputs carry."""

import signal
import unittest

import numpy as np

from support import ProgramTest, decoded, ffmpeg, ffprobe, planes, psnr, read_image, wait_until, zoom


def pixels_of(file):
    if file.suffix == ".ico":  # OpenImageIO 2.4 overruns a buffer as it reads one.
        return decoded(file)
    _, _, names, floats = read_image(file)
    values = np.frombuffer(floats, np.float32).reshape(-1, len(names))[:, :3]
    if file.suffix in (".exr", ".hdr"):
        values = np.where(values < 0.0031308, 12.92 * values, 1.055 * values ** (1 / 2.4) - 0.055)
    return np.round(255 * values).astype(np.uint8).tobytes()


class StillTest(ProgramTest):
    def test_formats_agree_and_carry_their_scene(self):
        self.write("p.map", "255 0 0\n255 255 0\n")
        self.write("a.yaml", zoom(2, extra="color: {palette: p.map}\noverlays: [{type: caption, text: 'α \"x\" \\ y'}]"))
        for extension in ("png", "tif", "jpg", "exr"):
            self.run_program("still", "a.yaml", "--time", 1, "-o", f"a.{extension}")
        self.run_program("render", "a.yaml")
        self.run_program("render", "a.yaml", "-o", "a.mkv")
        self.assert_same_video("a.png", "a.tif")
        self.assertGreater(psnr(pixels_of(self.folder / "a.exr"), decoded(self.folder / "a.png")), 50)

        (self.folder / "p.map").unlink()
        for extension in ("png", "tif", "jpg", "exr", "mp4", "mkv"):
            self.run_program("still", f"a.{extension}", "-o", "again.png", *(["--time", 1] if extension[0] == "m" else []))
            self.assert_same_video("a.png", "again.png")
        self.run_program("render", "a.mp4", "--size", "64x36")
        self.assertEqual(len(decoded(self.folder / "a-2.mp4")), 60 * 64 * 36 * 3)

    def test_raw_channels(self):
        self.write("a.yaml", "fractal: {type: quadratic, bailout: 2}\nvideo: {size: 3x1}\nkeyframes: [{center: 0, radius: 0.5}]")
        self.run_program("still", "a.yaml", "--raw", "a.exr")
        channels = {name: values[0].tolist() for name, values in planes(self.folder / "a.exr").items()}
        self.assertEqual(sorted(channels), ["outcome", "period", "root", "steps"])
        self.assertEqual(channels["outcome"], [2, 2, 1])
        self.assertEqual(channels["steps"][2], 3)  # 0, 1, 2, 5

    def test_named_channels_of_a_still_and_of_each_frame(self):
        def channels(name):
            return planes(self.folder / name)

        self.write("a.yaml", zoom(0.1))
        self.run_program("still", "a.yaml", "--raw", "two.exr", "--channels", "Period, multiplier", "--stats", "stats.json")
        self.assertEqual(sorted(channels("two.exr")), ["multiplier.im", "multiplier.re", "period"])
        self.assertIn('"exponential"', (self.folder / "stats.json").read_text())
        self.assertNotIn("relief", (self.folder / "stats.json").read_text())
        self.run_program("render", "a.yaml", "--raw", "data/%03d.exr", "--channels", "all")
        self.assertEqual(sorted(file.name for file in self.folder.rglob("*.*") if file.suffix != ".yaml")[:3], ["000.exr", "001.exr", "002.exr"])
        self.assertFalse((self.folder / "a.mp4").exists())
        self.assertEqual(len(channels("data/002.exr")), 15)
        np.testing.assert_array_equal(channels("data/000.exr")["period"], channels("two.exr")["period"])
        for cause, arguments in {
            "no channel 'perod'": ("still", "a.yaml", "-o", "b.png", "--raw", "b.exr", "--channels", "perod"),
            "needs --raw": ("still", "a.yaml", "-o", "b.png", "--channels", "period"),
            "%05d": ("render", "a.yaml", "-o", "b.mp4", "--raw", "b.exr"),
        }.items():
            self.assertIn(cause, self.run_program(*arguments, status=2).stderr)
        self.assertEqual(list(self.folder.glob("b.*")), [])

    def test_a_foreign_image_is_named_as_such(self):
        ffmpeg("-f", "lavfi", "-i", "color=red:8x8", "-frames:v", 1, self.folder / "red.png")
        self.assertIn("carries no scene", self.run_program("still", "red.png", status=2).stderr)

    def test_every_offered_format_is_what_its_name_says(self):
        self.write("a.yaml", zoom(size="131x73", extra="overlays: [{type: caption, text: '<é> & \"x\"'}]"))
        offered = self.run_program("still", "a.yaml", "-o", "a.zfile", status=2).stderr.split("use one of ")[1].split()
        self.assertGreater(len(offered), 10)
        signatures = {".jp2": b"jP  ", ".j2k": b"\xffO\xffQ", ".avif": b"ftypavif", ".heic": b"ftypheic", ".webp": b"WEBP"}
        for extension in [*(name for name in offered if name not in (".pgm", ".pbm")), ".j2k", ".JPEG"]:
            with self.subTest(extension):
                file = self.folder / f"a{extension}"
                self.run_program("still", "a.yaml", "-o", file)
                self.assertIn(signatures.get(extension, b""), file.read_bytes()[:16])
                self.assertGreater(psnr(pixels_of(file), pixels_of(self.folder / "a.png")), 25)
                if extension in (".png", ".jpg", ".tif", ".exr", ".avif", ".heic"):
                    self.run_program("check", file, "-o", file)
        self.assertEqual(list(self.folder.glob(".*")), [])

    def test_every_extension_of_the_first_release_is_written(self):
        self.write("a.yaml", zoom(size="96x64"))
        for extension in ("avif bmp bw dpx env exr fits gif hdr heic heics heif ico int inta j2k jfi jfif jif jp2 jpe jpeg jpg mxr openexr pbm pgm "
                          "png pnm ppm rgb rgba rgbe rla sgi sm sxr targa tga tif tiff tpic tx vsm webp").split():
            self.run_program("still", "a.yaml", "-o", f"a.{extension}")
            self.assertEqual(read_image("--head", self.folder / f"a.{extension}")[0], 96, extension)

    def test_the_largest_icon(self):
        self.write("a.yaml", zoom(size="256x256"))
        for name in ("a.png", "a.ico"):
            self.run_program("still", "a.yaml", "-o", name)
        self.assert_same_video("a.png", "a.ico")

    def test_grey_and_bilevel_files(self):
        self.write("a.yaml", zoom(size="131x73"))
        for name in ("a.png", "a.pgm", "a.pbm"):
            self.run_program("still", "a.yaml", "-o", name)
        self.run_program("still", "a.yaml", "-o", "deep.pgm", "--set", "video.bits=16")
        names = ("a.png", "a.pgm", "deep.pgm", "a.pbm")
        color, grey, deep, bilevel = (np.frombuffer(decoded(self.folder / name), np.uint8).reshape(73, 131, 3) for name in names)
        luma = color @ [0.2126, 0.7152, 0.0722]
        self.assertLess(np.abs(grey[..., 0] - luma).max(), 0.6)
        self.assertLess(np.abs(deep[..., 0] - luma).max(), 2)
        self.assertEqual((self.folder / "a.pbm").read_bytes()[:2], b"P4")
        self.assertLess(np.abs(bilevel[..., 0].mean(axis=1) - luma.mean(axis=1)).mean(), 10)

    def test_an_image_has_the_bits_asked_for_or_a_note(self):
        self.write("a.yaml", zoom(size="160x90"))
        for name, pixels in (("a.png", "rgb48be"), ("a.tif", "rgb48le"), ("a.avif", "yuv420p10le"), ("a.ppm", "rgb48le"), ("a.jp2", "rgb48le")):
            self.assertNotIn("bits", self.run_program("still", "a.yaml", "--set", "video.bits=10", "-o", name).stderr)
            self.assertEqual(ffprobe(self.folder / name, "-show_streams")["streams"][0]["pix_fmt"], pixels)
            self.assertGreater(psnr(decoded(self.folder / name), decoded(self.folder / "a.png")), 25)
        self.run_program("check", "a.avif")
        for name, asked, given in (("a.jpg", 10, 8), ("a.heic", 10, 8), ("a.webp", 16, 8), ("a.avif", 16, 10)):
            self.assertIn(f"gets {given}", self.run_program("still", "a.yaml", "--set", f"video.bits={asked}", "-o", name).stderr)

    def test_other_programs_read_an_image_with_a_long_scene_in_any_script(self):
        caption = "é✓ " * 300
        self.write("a.yaml", zoom(extra=f"overlays: [{{type: caption, text: '{caption}', size: 0.1}}]"))
        for name in ("a.png", "a.exr"):
            self.run_program("still", "a.yaml", "-o", name)
            self.run_program("still", name, "-o", "again.png")
            self.assert_same_video("a.png", "again.png")
        self.assertEqual(len(decoded(self.folder / "a.exr")), 128 * 72 * 3)
        data, place, texts = (self.folder / "a.png").read_bytes(), 8, {}
        while place < len(data):
            size = int.from_bytes(data[place:place + 4], "big")
            texts[data[place + 4:place + 8]] = data[place + 8:place + 8 + size]
            place += size + 12
        self.assertTrue(texts[b"tEXt"].isascii())
        self.assertIn(caption, texts[b"iTXt"].decode("utf-8"))

    def test_a_formats_limits_are_refused_before_the_work(self):
        self.write("a.yaml", zoom())
        for name, side in (("a.webp", 16383), ("a.jpg", 65500), ("a.tga", 65535)):
            for command in ("still", "check"):
                self.assertIn(f"at most {side}", self.run_program(command, "a.yaml", "-o", name, "--size", f"{side + 1}x16000", status=2).stderr)
            self.run_program("still", "a.yaml", "-o", name, "--size", f"{side}x2")
        self.run_program("still", "a.yaml", "-o", "b.png", "--raw", "b.tif", status=2)
        self.assertEqual(list(self.folder.glob("[.b]*")), [])

    def test_ctrl_c_says_only_that(self):
        self.write("a.yaml", zoom(size="30000x30000"))
        for name in ("a.png", "a.tif", "a.exr"):
            process = self.start("still", "a.yaml", "-o", name, "--samples", 16, "--quiet")
            wait_until(lambda: any(self.folder.glob(f".*{name[1:]}")))
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.communicate(timeout=60)[1].splitlines(), ["tetrazoom: interrupted; no file was left half-written"])
            self.assertEqual(list(self.folder.glob(".*")), [])

    def test_a_long_scene_is_carried_whole_or_said_to_be_left_out(self):
        self.write("p.map", "".join(f"{k % 256} {k // 64} 99\n" for k in range(8000)))
        self.write("a.yaml", zoom(0.1, extra="color: {palette: p.map}"))
        self.run_program("still", "a.yaml")
        for name in ("a.mov", "a.mp4", "a.webm"):
            self.run_program("render", "a.yaml", "-o", name)
            self.run_program("still", name, "-o", "again.png")
            self.assert_same_video("a.png", "again.png")
        self.assertIn("left out", self.run_program("still", "a.yaml", "-o", "a.jpg").stderr)

    def test_a_damaged_scene_is_noticed(self):
        self.write("a.yaml", zoom(0.1))
        self.run_program("render", "a.yaml")
        text = ffprobe(self.folder / "a.mp4", "-show_format")["format"]["tags"]["comment"]
        undigested = "# tetrazoom scene at time 0\n" + text.split("\n", 1)[1]
        for damaged in (text.replace("2.6", "2.7"), text[:text.index("video:")], undigested[:undigested.index("version")]):
            ffmpeg("-y", "-i", self.folder / "a.mp4", "-c", "copy", "-metadata", f"comment={damaged}", self.folder / "b.mp4")
            self.assertIn("damaged", self.run_program("check", "b.mp4", status=2).stderr)

    def test_opacity_does_not_darken_a_palette(self):
        for name in ("p.png", "p.tif", "p.tga", *["p.webp"] * (b"libwebp" in ffmpeg("-encoders"))):
            options = ["-lossless", 1] if name == "p.webp" else []
            ffmpeg("-f", "lavfi", "-i", "color=0xff8040@0.5:8x2,format=rgba", "-frames:v", 1, *options, self.folder / name)
            color = bytes.fromhex(self.run_program("palette", name, "--count", 1).stdout[1:7])
            self.assertLessEqual(np.abs(np.array(list(color)) - [255, 128, 64]).max(), 2, name)


if __name__ == "__main__":
    unittest.main()
