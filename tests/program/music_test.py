"""listen, and films that follow their music."""

import csv
import io
import json
import math
import pathlib
import shutil
import sys
import unittest

import numpy as np
import yaml
from support import SOURCE, ProgramTest, decoded, ffmpeg

sys.path.append(str(SOURCE / "bench"))
from known_music import OPENMSX, f_measure, play_midi  # noqa: E402

SONG = SOURCE / "scenes/music/drop.opus"
needs_scores = unittest.skipUnless(OPENMSX.exists() and shutil.which("fluidsynth"), "it needs Debian's music and speech")
BAR = 4 * 60 / 124
SCENE = """fractal: tetration
color: {look: gold}
video: {size: 64x36, fps: 10}
audio: {file: song.opus, start: 14}
keyframes: [{time: 0, radius: 2}, {time: bar 2, radius: 1}]
react: [{key: exposure, to: bass, amount: 2}]
"""


class ListenTest(ProgramTest):
    def listen(self, file):
        return json.loads(self.run_program("listen", file).stdout)

    @needs_scores
    def test_other_peoples_music_has_the_beats_of_its_score(self):
        scores = []
        for file in sorted(OPENMSX.glob("*.mid"))[::4]:
            piece = play_midi(file, self.folder / "a.wav", 40)
            scores.append(f_measure(self.listen("a.wav")["beats"], piece.beats))
        self.assertGreater(np.median(scores), 0.95, scores)
        self.assertGreater(np.mean(scores), 0.8, scores)

    @needs_scores
    def test_a_tempo_that_drifts(self):
        piece = play_midi(OPENMSX / "keep_on_rolling.mid", self.folder / "a.wav", 45, lambda time: 1.05 + 0.15 * math.sin(time / 7))
        self.assertGreater(f_measure(self.listen("a.wav")["beats"], piece.beats), 0.9)

    def test_bars_and_sections(self):
        heard = self.listen(SONG)
        self.assertAlmostEqual(heard["tempo"], 124, delta=0.2)
        self.assertGreater(f_measure(heard["bars"], [BAR * k for k in range(19)]), 0.95)
        drop = max(heard["sections"], key=lambda section: section["energy"])
        self.assertAlmostEqual(drop["start"], 8 * BAR, delta=0.05)
        self.assertLess(heard["sections"][0]["energy"], 0.5)

    @needs_scores
    def test_silence_speech_and_free_time_have_no_beat(self):
        speech = sorted(pathlib.Path("/usr/share/pocketsphinx/test/data/librivox").glob("*.wav"))
        ffmpeg(*(word for file in speech for word in ("-i", file)), "-filter_complex", f"concat=n={len(speech)}:v=0:a=1", self.folder / "speech.wav")
        paces = np.exp(np.random.default_rng(1).uniform(-1.2, 0.6, 200))
        play_midi(OPENMSX / "keep_on_rolling.mid", self.folder / "free.wav", 40, lambda time: paces[int(3 * time)])
        for name, source in (("silence", "anullsrc=d=20"), ("tone", "sine=d=20"), ("noise", "anoisesrc=d=20"), ("click", "sine=d=0.005")):
            ffmpeg("-f", "lavfi", "-i", source, self.folder / f"{name}.wav")
        for name in ("speech", "free", "silence", "tone", "noise", "click"):
            result = self.run_program("listen", f"{name}.wav")
            heard = json.loads(result.stdout)
            self.assertEqual((heard["tempo"], heard["beats"], heard["bars"]), (None, [], []), name)
            self.assertIn("no beat", result.stderr)

    def test_bad_input_is_named(self):
        self.write("text.mp3", "no sound")
        ffmpeg("-f", "lavfi", "-i", "anullsrc=d=7300:r=1000:cl=mono", self.folder / "long.wav")
        for name, cause in (("none.mp3", "does not exist"), ("text.mp3", "text.mp3"), ("long.wav", "the limit is 2:00:00")):
            self.assertIn(cause, self.run_program("listen", name, status=2).stderr)


class FollowTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.song = pathlib.Path(shutil.copy(SONG, self.folder / "song.opus"))
        self.write("a.yaml", SCENE)

    def path(self, *arguments):
        return list(csv.DictReader(io.StringIO(self.run_program("path", "--all", *arguments).stdout)))

    def replace_song(self):
        ffmpeg("-y", "-ss", "0.2", "-i", SONG, self.song)

    def test_tempo_and_first_beat_override_what_is_heard(self):
        self.assertEqual(len(self.path("a.yaml")), round(10 * (9 * BAR - 14)))
        self.assertEqual(len(self.path("a.yaml", "--set", "audio={file: song.opus, tempo: 60 bpm, first_beat: 0.5}")), 45)
        self.assertEqual(len(self.path("a.yaml", "--set", "audio={file: song.opus, first_beat: 1}")), round(10 * (1 + BAR)))
        self.assertEqual(len(self.path("a.yaml", "--set", "audio={file: song.opus, beats_per_bar: 3}")), round(7.5 * BAR))

    def test_a_carried_scene_needs_no_sound(self):
        self.run_program("still", "a.yaml", "--time", "beat 4", "-o", "a.png")
        self.run_program("render", "a.yaml")
        path = self.path("a.yaml")
        self.assertGreater(np.ptp([float(row["exposure"]) for row in path]), 1)
        self.replace_song()
        self.assertIn("has changed", self.run_program("check", "a.mp4").stderr)
        self.assertNotEqual(self.path("a.mp4", "--set", "heard="), path)
        self.song.unlink()
        self.assertEqual(self.path("a.mp4"), path)
        self.run_program("still", "a.png", "-o", "b.png")
        self.assert_same_video("a.png", "b.png")
        self.assertIn("does not exist", self.run_program("still", "a.yaml", status=2).stderr)

    def test_a_sound_that_moves_the_picture_is_part_of_each_segment(self):
        self.write("b.yaml", "fractal: exp\nvideo: {size: 64x36, fps: 10, duration: 1}\naudio: song.opus")
        batch = ("batch", "a.yaml", "b.yaml", "-o", "out")
        frames = self.frames_rendered(*batch)
        before = decoded(self.folder / "out/a.mp4")
        self.assertEqual(self.frames_rendered(*batch), 0)
        self.replace_song()
        self.assertEqual(self.frames_rendered(*batch), frames - 12)
        self.assertNotEqual(decoded(self.folder / "out/a.mp4"), before)

    def test_a_film_that_only_reacts_lasts_as_long_as_its_music(self):
        self.write("b.yaml", "fractal: tetration\ncolor: {look: marble}\naudio: {file: song.opus, tempo: 240}\nreact: [{key: exposure, amount: 1, decay: 0.1}]")
        result = self.run_program("check", "b.yaml")
        self.assertIn("duration 39.2", result.stdout)
        self.assertIn("flashes more than 3 times a second", result.stderr)

    def test_a_tour_holds_back_for_the_drop_and_plunges_on_it(self):
        self.run_program("tour", "--audio", "song.opus", "--type", "mandelbrot", "-o", "tour.yaml")
        self.assertEqual(self.run_program("check", "tour.yaml").stderr, "")
        keyframes = yaml.safe_load((self.folder / "tour.yaml").read_text())["keyframes"]
        off_bars = [keyframe["time"] for keyframe in keyframes[1:] if not str(keyframe["time"]).startswith("bar ")]
        self.assertGreater(min(off_bars), 36, "only the ending goes by the clock")
        self.assertIn("bar 9", [keyframe["time"] for keyframe in keyframes if "look" in keyframe])
        speeds = -30 * np.diff(np.log2([float(row["radius"]) for row in self.path("tour.yaml")]))
        drop = round(30 * 8 * BAR)
        self.assertGreater(speeds[drop + 1:drop + 60].min(), 4 * speeds[drop - 60:drop - 1].mean())
        self.assertGreater(speeds[drop:drop + 500].mean(), 1.5 * speeds[:drop].mean())
        self.assertLess(speeds[-10:].max(), 0.1)


if __name__ == "__main__":
    unittest.main()
