#!/usr/bin/python3
"""Writes drop.opus, the music of drop.yaml: 20 bars at 124 beats a minute. It needs NumPy and FFmpeg."""

import pathlib
import subprocess

import numpy as np
import numpy.typing as npt

Wave = npt.NDArray[np.float64]
RATE, BEAT = 48000, 60 / 124
CLOCK = np.arange(3 * RATE) / RATE
NOISE = np.random.default_rng(1).normal(size=CLOCK.size)
# A minor, F, C and G, in semitones from A.
CHORDS = ((0, 3, 7), (-4, 0, 3), (3, 7, 10), (-2, 2, 5))
# For each bar: the opening, the build, the drop and the end.
PARTS = "oooobbbbddddddddddee"


def tone(semitones: int, decay: float, brightness: float) -> Wave:
    hertz = 220 * 2 ** (semitones / 12)
    partials = [np.sin(2 * np.pi * hertz * k * CLOCK) * np.exp(-CLOCK / decay * k ** (1 - brightness)) / k for k in range(1, 12)]
    return np.asarray(np.sum(partials, axis=0) * np.minimum(CLOCK * 300, 1) * np.minimum(3 - CLOCK, 1))


def main() -> None:
    song = np.zeros((int((4 * len(PARTS) * BEAT + 4) * RATE), 2))

    def play(wave: Wave, beat: float, gain: float, pan: float = 0) -> None:
        start = int(beat * BEAT * RATE)
        song[start:start + wave.size] += gain * np.outer(wave, (1 - pan, 1 + pan))

    kick = np.sin(2 * np.pi * (48 * CLOCK + 3.5 * (1 - np.exp(-CLOCK / 0.03)))) * np.exp(-CLOCK / 0.11)
    hat, clap = np.diff(NOISE, prepend=0) * np.exp(-CLOCK / 0.025), NOISE * np.exp(-CLOCK / 0.05)
    for bar, part in enumerate(PARTS):
        chord = CHORDS[0 if part == "e" else bar % 4]
        for place, note in enumerate(chord):
            play(tone(note, 1.2, 0.3), 4 * bar, 0.1 if part == "d" else 0.05, 0.4 * (place - 1))
        for step in range(16 if part != "e" else 0):
            beat, note = 4 * bar + step / 4, chord[(0, 1, 2, 1)[step % 4]] + 12 * (1 + step // 8)
            if part == "d" or step % 2 == 0:
                for echo in range(3):
                    play(tone(note, 0.14, 0.6 if part == "d" else 0.2), beat + 0.75 * echo, (0.11 if part == "d" else 0.06) / 3**echo, 0.5 * (-1)**echo)
            if part != "o" and step % 4 == 0:
                play(kick, beat, 0.9 if part == "d" else 0.15)
            if part != "o" and step % 4 == 2:
                play(hat, beat, 0.06 if part == "d" else 0.02, 0.2)
            if part == "d" and step % 4 == 2:
                play(tone(chord[0] - 24, 0.16, 0.7), beat, 0.45)
            if part == "d" and step % 8 == 4 or PARTS[bar:bar + 2] == "bd":
                play(clap, beat, 0.17 if part == "d" else 0.004 * step)
    samples = (0.9 * np.tanh(1.2 * song[:int((4 * len(PARTS) * BEAT + 0.5) * RATE)])).astype("<f4")
    subprocess.run(["ffmpeg", "-v", "error", "-y", "-f", "f32le", "-ar", str(RATE), "-ac", "2", "-i", "-", "-b:a", "64k", "-bitexact",
                    pathlib.Path(__file__).with_name("drop.opus")], input=samples.tobytes(), check=True)


if __name__ == "__main__":
    main()
