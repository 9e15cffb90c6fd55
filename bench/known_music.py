"""Music whose beats are known, from MIDI and tracker files, and how well a list of beats matches them."""

import bisect
import ctypes
import dataclasses
import pathlib
import subprocess
from collections.abc import Callable, Sequence

import mido  # type: ignore[import]

OPENMSX = pathlib.Path("/usr/share/games/openttd/baseset/openmsx")
SOUND_FONT = "/usr/share/sounds/sf2/TimGM6mb.sf2"


@dataclasses.dataclass
class Piece:
    file: pathlib.Path
    beats: list[float]
    bars: list[float]

    def is_steady(self) -> bool:
        """Whether nine beats in ten are within 3% of the usual length."""
        gaps = sorted(later - earlier for earlier, later in zip(self.beats, self.beats[1:]))
        return len(gaps) > 15 and gaps[-1 - len(gaps) // 20] < 1.06 * gaps[len(gaps) // 20]


def play_midi(source: pathlib.Path, output: pathlib.Path, seconds: float, pace: Callable[[float], float] = lambda time: 1) -> Piece:
    """Plays its first seconds, faster by `pace(time)`. A beat is a quarter note, or in 6/8 and 12/8 three eighths."""
    song = mido.MidiFile(source, clip=True)
    played = mido.MidiFile(ticks_per_beat=1000, tracks=[mido.MidiTrack([mido.MetaMessage("set_tempo", tempo=500000)])])
    tempo, ticks_a_beat, meter = 500000, song.ticks_per_beat, 4
    time, tick, next_beat, count, written = 0.0, 0, 0, 0, 0
    beats, bars, notes = [], [], []
    for message in mido.merge_tracks(song.tracks):
        due = tick + message.time
        while tick < due and time < seconds:
            if tick == next_beat:
                beats.append(time)
                bars += [time] * (count % meter == 0)
                next_beat, count = tick + ticks_a_beat, count + 1
            step = min(due, next_beat) - tick
            time, tick = time + step * tempo / 1e6 / song.ticks_per_beat / pace(time), tick + step
        if time >= seconds:
            break
        if message.type == "set_tempo":
            tempo = message.tempo
        elif message.type == "time_signature":
            parts = 3 if message.denominator == 8 and message.numerator % 3 == 0 else 1
            ticks_a_beat, meter = song.ticks_per_beat * 4 * parts // message.denominator, message.numerator // parts
            next_beat, count = tick, 0
        elif not message.is_meta:
            played.tracks[0].append(message.copy(time=round(2000 * time) - written))
            written = round(2000 * time)
            notes += [time] * (message.type == "note_on" and message.velocity > 0)
    played.tracks[0].extend(mido.Message("control_change", channel=channel, control=120) for channel in range(16))
    played.save(output.with_suffix(".mid"))
    subprocess.run(["fluidsynth", "-niq", "-g", "0.4", "-r", "44100", "-F", output, SOUND_FONT, output.with_suffix(".mid")], check=True, capture_output=True)
    return Piece(output, *([time for time in times if notes[0] - 0.07 <= time <= notes[-1] + 0.07] for times in (beats, bars)))


def play_tracker(source: pathlib.Path, output: pathlib.Path, seconds: float) -> Piece:
    """A tracker file does not say what a beat is. By custom it is four rows, or a power of two times that which lasts 1/3 to 0.75 s.
    Patterns of 24, 48 or 96 rows count in threes, so their beats are left unknown."""
    library = ctypes.CDLL("libopenmpt.so.0")
    library.openmpt_module_create_from_memory.restype = ctypes.c_void_p
    data = source.read_bytes()
    module = ctypes.c_void_p(library.openmpt_module_create_from_memory(data, ctypes.c_size_t(len(data)), None, None, None))
    rate, sound, buffer = 48000, bytearray(), ctypes.create_string_buffer(2 * 96)
    rows: list[tuple[float, int]] = []
    while len(sound) < 2 * rate * seconds and library.openmpt_module_read_mono(module, rate, ctypes.c_size_t(96), buffer):
        row = library.openmpt_module_get_current_row(module)
        rows += [(len(sound) / 2 / rate, row)] * (not rows or rows[-1][1] != row)
        sound += buffer.raw
    library.openmpt_module_destroy(module)
    subprocess.run(["ffmpeg", "-v", "error", "-y", "-f", "s16le", "-ar", str(rate), "-i", "-", output], input=sound, check=True)
    if max(row for _, row in rows) % 3 == 2:
        return Piece(output, [], [])
    rows_a_beat = min((4, 2, 8, 16), key=lambda count: not 1 / 3 <= count * rows[-1][0] / len(rows) <= 0.75)
    return Piece(output, *([time for time, row in rows if row % every == 0] for every in (rows_a_beat, 4 * rows_a_beat)))


def f_measure(found: Sequence[float], truth: Sequence[float]) -> float:
    """A beat counts if it is within 70 ms of a true one that no other has taken."""
    places = (bisect.bisect_left(truth, time - 0.07) for time in found)
    hits = {place for place, time in zip(places, found) if place < len(truth) and truth[place] <= time + 0.07}
    return 2 * len(hits) / max(len(found) + len(truth), 1)
