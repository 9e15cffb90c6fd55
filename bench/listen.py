#!/usr/bin/python3
"""How well and how fast `listen` finds the beats in the first minute of each steady MIDI or tracker file of some folders:
bench/listen.py [FOLDER...]
By default it takes Debian's openttd-openmsx. It needs fluidsynth, timgm6mb-soundfont and python3-mido."""

import json
import math
import pathlib
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator

from known_music import OPENMSX, Piece, f_measure, play_midi, play_tracker
from processes import PROGRAM, report, run


def pieces_in(folder: pathlib.Path, output: pathlib.Path, drifts: bool) -> Iterator[Piece]:
    for file in sorted(folder.rglob("*")):
        kind = file.suffix.lower()
        try:
            if kind == ".mid" and (piece := play_midi(file, output, 60)).is_steady():
                yield play_midi(file, output, 60, lambda time: 1 + 0.12 * math.sin(time / 8)) if drifts else piece
            elif kind in (".mod", ".xm", ".it", ".s3m") and not drifts and (piece := play_tracker(file, output, 60)).is_steady():
                yield piece
        except Exception as error:  # Mido has no base class for a file that it cannot read.
            print(f"left out {file.name}: {error}", file=sys.stderr)


def judge(what: str, pieces: Iterator[Piece]) -> None:
    beats, bars = [], []
    for piece in pieces:
        heard = json.loads(subprocess.check_output([PROGRAM, "listen", "--quiet", piece.file]))
        beats.append(f_measure(heard["beats"], piece.beats))
        bars.append(f_measure(heard["bars"], piece.bars))
    if beats:
        report(what, f"{len(beats)} pieces: mean F {statistics.mean(beats):.2f}, median {statistics.median(beats):.2f}, "
                     f"{sum(score >= 0.9 for score in beats)} reach 0.9; bars {statistics.mean(bars):.2f}")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        output = pathlib.Path(scratch, "piece.wav")
        for folder in map(pathlib.Path, sys.argv[1:] or [str(OPENMSX)]):
            judge(folder.name, pieces_in(folder, output, False))
            if folder == OPENMSX:
                judge("  with a tempo that drifts by 12% either way", pieces_in(folder, output, True))
        long = output.with_suffix(".mp3")
        subprocess.run(["ffmpeg", "-v", "error", "-stream_loop", "-1", "-i", output, "-t", "300", long], check=True)
        report("five minutes of MP3", f"{run('listen', long)[0]:.1f} s")


if __name__ == "__main__":
    main()
