"""Whole films, made by mouse alone, and judged by their decoded videos."""

import unittest

import numpy as np

from studio import PageTest
from support import decoded, ffmpeg, ffprobe, psnr


class FilmsTest(PageTest):
    def setUp(self):
        super().setUp()
        self.load(self.scene.with_name("new.yaml"))
        self.click("#tab-encoding")
        self.choose("video.size", "640x360")
        self.choose("video.fps", "12")
        self.click("#tab-fractal")

    def frames(self):
        self.render()
        return np.frombuffer(decoded(self.scene.with_name("new.mp4")), np.uint8).reshape(-1, 360, 640, 3)

    def still(self, scene):
        """Of a scene that owes nothing to the studio."""
        self.run_program("still", self.write("truth.yaml", scene), "--size", "640x360")
        return decoded(self.folder / "truth.png")

    def test_a_zoom(self):
        picture = self.find("#picture")
        self.mouse().drag_and_drop_by_offset(picture, -200, 60).perform()
        center = 0.7 + complex(200, 60) * 2 * 2 / picture.rect["height"]
        self.zoom(2)
        start, end = self.edit("#append")["keyframes"]
        self.assertEqual((start["time"], end["time"], end["radius"]), (0, 4, 0.5))
        self.assertLess(abs(complex(end["center"].replace("i", "j")) - center), 0.02)
        self.click("#tab-color")
        self.wait(lambda: len(self.find_all("#looks [data-drawn]")) == len(self.find_all("#looks button")) > 5)
        self.edit("#looks [value=gold]")
        self.click("#save")
        self.wait(lambda: self.find("#saved").text == "saved")
        self.assertIn("# The camera flies through these.", self.scene.with_name("new.yaml").read_text())

        self.click("#render")
        self.wait(lambda: "It will take about" in self.find("#render-detail").text)
        self.click("#rendering .close")
        frames = self.frames()
        self.assertEqual(len(frames), 48)
        for frame, view in ((0, "center: 0.7, radius: 2"), (-1, f"center: {end['center']}, radius: 0.5")):
            self.assertGreater(psnr(frames[frame].tobytes(), self.still(f"fractal: tetration\ncolor: {{look: gold}}\nkeyframes: [{{{view}}}]")), 22)
        self.assertLess(psnr(frames[0].tobytes(), frames[-1].tobytes()), 16)

    def test_a_colour_cycle_in_a_palette_of_ones_own(self):
        self.click("#tab-color")
        self.edit("#looks [value=jewel]")
        self.click("[data-control='color.palette'] .strip")
        self.edit("[data-control='color.palette'] .strips [value=aurora]")
        self.click("[data-control='color.palette'] .stops :nth-child(3)")
        colors = self.slide("color.palette", 0)["color"]["palette"]["colors"]
        red, green, blue = bytes.fromhex(colors[2][1:])
        self.assertGreater(red, max(green, blue))
        self.edit("#cycle")
        frames = self.frames()
        self.assertEqual(len(frames), 96)
        scene = f"fractal: tetration\ncolor: {{look: jewel, palette: {{colors: {colors}, cyclic: true}}}}\n"
        scene += "keyframes: [{center: 0.7, radius: 2, palette_offset: %g}]"
        for frame in (0, 24):
            self.assertGreater(psnr(frames[frame].tobytes(), self.still(scene % (frame / 96))), 30)
        self.assertLess(psnr(frames[0].tobytes(), frames[24].tobytes()), 22)
        self.assertGreater(psnr(frames[0].tobytes(), frames[-1].tobytes()), 28)

    def test_a_bailout_sweep_with_a_caption_and_music(self):
        song = self.folder / "my song.flac"
        ffmpeg("-f", "lavfi", "-i", "sine=frequency=660:duration=5", song)
        self.edit("#formulas [value=exp]")
        first = self.slide("fractal.bailout", 0.1)["fractal"]["bailout"]
        self.edit("[data-control='fractal.bailout'] .key")
        self.seek(3)
        start, end = self.slide("fractal.bailout", 0.45)["keyframes"]
        self.assertEqual(start, {"time": 0, "bailout": first})
        self.assertGreater(float(end["bailout"]), 1e40)
        self.click("#tab-overlays")
        self.edit("#add-caption")
        self.choose("overlays.0.position", "top_left")
        self.drop(song)
        self.find("[data-lane=music] canvas")

        frames = self.frames()
        self.assertAlmostEqual(len(frames), 36, delta=1)
        for frame, bailout in ((0, first), (-1, end["bailout"])):
            scene = f"fractal: {{type: exp, bailout: {bailout}}}\ncolor: {{look: marble}}"
            bare = np.frombuffer(self.still(scene), np.uint8).reshape(360, 640, 3)
            self.assertGreater(psnr(frames[frame, 60:].tobytes(), bare[60:].tobytes()), 22)
            captioned = self.still(scene + '\noverlays: [{type: caption, text: "bailout {bailout}", position: top_left}]')
            top = frames[frame, :40].tobytes()
            self.assertGreater(psnr(top, captioned[:len(top)]), psnr(top, bare[:40].tobytes()) + 3)
        self.assertLess(psnr(frames[0].tobytes(), frames[-1].tobytes()), 18)
        video = self.scene.with_name("new.mp4")
        self.assertAlmostEqual(float(ffprobe(video, "-show_streams")["streams"][1]["duration"]), 3, delta=0.15)
        sound = np.frombuffer(ffmpeg("-i", video, "-t", "1", "-ac", "1", "-ar", "8000", "-f", "f32le", "-"), np.float32)
        self.assertEqual(np.abs(np.fft.rfft(sound, 8000)).argmax(), 660)


if __name__ == "__main__":
    unittest.main()
