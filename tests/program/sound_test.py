"""A video's sound, decoded by FFmpeg."""

import shutil
import signal
import unittest
import wave

import numpy as np

from support import ProgramTest, ffmpeg, ffprobe, wait_until, zoom

TONE = "0.9*sin(2*PI*440*t)"


class SoundTest(ProgramTest):
    def make(self, name, channels, *options):
        ffmpeg("-f", "lavfi", "-i", f"aevalsrc={'|'.join([TONE] * channels)}:d=2", *options, self.folder / name)

    def left_channel(self, sound):
        self.write("a.yaml", zoom(1, extra=f"audio: {{file: {sound}, fade_out: 0}}"))
        self.run_program("render", "a.yaml")
        return np.abs(np.frombuffer(ffmpeg("-i", self.folder / "a.mp4", "-vn", "-f", "f32le", "-"), np.float32)[::2])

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

    def test_any_number_of_channels_keeps_its_level(self):
        for channels in (1, 2, 6, 8):
            self.make(f"{channels}.wav", channels)
            self.assertAlmostEqual(self.left_channel(f"{channels}.wav")[9000:40000].max(), 0.9, delta=0.03, msg=channels)

    def test_ordinary_containers_start_on_time(self):
        for name in ("s.ts", "s.mpg", "s.flv", "s.mp3", "s.opus", "s.m4a", "s.webm", "s.eac3", "s.tta"):
            self.make(name, 2)
            self.assertLess(np.argmax(self.left_channel(name) > 0.3) / 48000, 0.03, name)

    def test_a_stream_that_starts_late_does_so_here_too(self):
        self.make("tone.wav", 2)
        for name, codec in (("late.mkv", "flac"), ("late.mov", "pcm_s16le"), ("late.ts", "mp2")):
            ffmpeg("-f", "lavfi", "-i", "color=s=64x64:d=2", "-itsoffset", 0.5, "-i", self.folder / "tone.wav", "-c:a", codec, self.folder / name)
            self.assertAlmostEqual(np.argmax(self.left_channel(name) > 0.3) / 48000, 0.5, delta=0.01, msg=name)

    def test_a_playlist_is_refused(self):
        self.make("tone.wav", 1)
        self.write("list.wav", "ffconcat version 1.0\nfile tone.wav\n")
        self.write("a.yaml", zoom(extra="audio: list.wav"))
        self.assertIn("playlist", self.run_program("check", "a.yaml", status=2).stderr)

    def test_a_video_names_its_sound_from_its_own_folder(self):
        self.write("old/a.yaml", zoom(0.2, extra="audio: {file: tone.wav, start: 0.1}"))
        self.make("old/tone.wav", 1)
        (self.folder / "old/videos").mkdir()
        (self.folder / "link").symlink_to("old/videos")
        self.run_program("render", "old/a.yaml", "-o", "link/a.mp4")
        self.run_program("still", "old/a.yaml", "-o", "link/a.png")
        self.run_program("batch", "old/a.yaml", "-o", "old/out")
        self.run_program("check", "link/a.mp4")
        (self.folder / "old").rename(self.folder / "new")
        for name in ("videos/a.mp4", "videos/a.png", "out/a.mp4"):
            self.assertNotIn(self.folder.name.encode(), (self.folder / "new" / name).read_bytes())
            self.run_program("render", f"new/{name}", "-o", "again.mp4")
            self.assertEqual(len(ffprobe(self.folder / "again.mp4", "-show_streams")["streams"]), 2)

    def test_a_sound_that_is_replaced_in_mid_batch_never_passes_for_the_first(self):
        for pitch in (220, 880):
            ffmpeg("-f", "lavfi", "-i", f"sine={pitch}:d=1", self.folder / f"{pitch}.wav")
        shutil.copy(self.folder / "220.wav", self.folder / "music.wav")
        self.write("a.yaml", zoom(10, "640x360", "audio: music.wav"))
        batch = ("batch", "a.yaml", "-o", "out", "--segment-frames", 10)
        process = self.start(*batch)
        wait_until(self.segments)
        process.send_signal(signal.SIGSTOP)
        shutil.copy(self.folder / "880.wav", self.folder / "music.wav")
        process.send_signal(signal.SIGCONT)
        self.assertIn("changed while the video rendered", process.communicate()[1])
        self.assertEqual(process.returncode, 1)

        shutil.copy(self.folder / "220.wav", self.folder / "music.wav")
        self.assertEqual(self.frames_rendered(*batch), 0)
        samples = np.frombuffer(ffmpeg("-i", self.folder / "out/a.mp4", "-t", 1, "-ac", 1, "-f", "f32le", "-"), np.float32)
        self.assertEqual(np.abs(np.fft.rfft(samples, 48000)).argmax(), 220)


if __name__ == "__main__":
    unittest.main()
