#!/usr/bin/python3
"""Benchmarks of whole runs of the program:
bench/processes.py [memory] [silence] [check] [batch] [segments] [studio] [estimate] [tour] [film]
[tour_stretches]"""

import http.client
import itertools
import json
import os
import pathlib
import re
import statistics
import subprocess
import sys
import tempfile
import time
import urllib.parse

SOURCE = pathlib.Path(__file__).resolve().parents[1]
PROGRAM = str(SOURCE / "build/tetrazoom")
PLACE = "2.58173546+3.66141505i"


def run(*arguments: object) -> tuple[float, float]:
    """Returns the seconds, and the peak memory in MiB."""
    start = time.monotonic()
    with subprocess.Popen([PROGRAM, *map(str, arguments), "--quiet"], stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"failed: {arguments}")
    return time.monotonic() - start, usage.ru_maxrss / 1024


def report(what: str, result: str) -> None:
    print(f"{what:44} {result}", flush=True)


def zoom(name: str, seconds: float, center: str = PLACE, radius: float = 1e-2) -> str:
    """Writes a scene that zooms by one doubling a second."""
    keyframes = f"[{{time: 0, center: {center}, radius: {radius}}}, {{time: {seconds}, radius: {radius / 2**seconds}, ease: linear}}]"
    pathlib.Path(name).parent.mkdir(exist_ok=True)
    pathlib.Path(name).write_text(f"fractal: {{type: tetration}}\nkeyframes: {keyframes}\n", encoding="utf-8")
    return name


def deep_center(depth: str) -> str:
    run("find", "--near", PLACE, "--depth", depth, "--straight", "-o", "found.yaml")
    return pathlib.Path("found.yaml").read_text(encoding="utf-8").split()[-1]


def least_budget(scene: str) -> int:
    """In MiB, as the program names it when it refuses less."""
    refusal = subprocess.run([PROGRAM, "render", scene, "--memory", "1M"], capture_output=True, text=True, check=False)
    return int(re.findall(r"(\d+) MiB", refusal.stderr)[-1])


def memory() -> None:
    center = deep_center("1e-310")
    for size, seconds in (("1080p", 2), ("4k", 1.5)):
        short, long = (run("render", zoom("a.yaml", length, center), "--size", size) for length in (seconds, 10 * seconds))
        report(f"{size} zoom", f"{short[1]:.0f} MiB; {long[1]:.0f} MiB at ten times the length, {300 * seconds / long[0]:.1f} frames/s")
    report("1080p zoom passing 1e-300", f"{run('render', zoom('a.yaml', 4, center, 4e-300))[1]:.0f} MiB")
    look = ("--set", "color.look=jewel")
    for size in ("1080p", "4k"):
        sweep = ("--set", "keyframes.0.bailout=1e2", "--set", "keyframes.1.bailout=1e300")
        plain, lit = (run("render", zoom("a.yaml", 2), "--size", size, *sweep, *more)[1] for more in ((), look))
        report(f"{size} zoom with a bailout sweep", f"{plain:.0f} MiB; {lit:.0f} MiB with a look")
        report(f"{size} zoom with a look", f"{run('render', 'a.yaml', '--size', size, *look)[1]:.0f} MiB")
    for more in (("color.look=marble",), ("color.look=marble", "keyframes.0.tilt=55")):
        report(f"1080p zoom, {', '.join(more)}", f"{run('render', zoom('a.yaml', 3), *(f'--set={one}' for one in more))[1]:.0f} MiB")
    free, tight = run("render", zoom("a.yaml", 2)), run("render", "a.yaml", "--memory", "330M")
    report("1080p zoom with --memory 330M", f"{tight[1]:.0f} MiB, {tight[0] / free[0]:.1f}x as long")
    cusp = "[{center: 0.250000000001, radius: 1e-25}, {time: 1, radius: 1e-26}]"
    pathlib.Path("cusp.yaml").write_text(f"fractal: {{type: quadratic, iterations: 1e7}}\nkeyframes: {cusp}\n", encoding="utf-8")
    deep = pathlib.Path(zoom("deep.yaml", 1, deep_center("1e-10010"), 1e-2))
    deep.write_text(deep.read_text(encoding="utf-8").replace("0.01}", "2e-10000}").replace("0.005,", "1e-10000,"), encoding="utf-8")
    for what, scene in (("a reference of 3 million steps", "cusp.yaml"), ("a zoom at 1e-10000", "deep.yaml")):
        budget = least_budget(scene)
        report(f"{what}, at its least budget", f"{run('render', scene, '--memory', f'{budget}M')[1]:.0f} of {budget} MiB")
    seconds, peak = run("still", SOURCE / "scenes/tetration-zoom.yaml", "--time", 10, "--size", "16384x16384", "-o", "huge.png")
    report("16384x16384 still", f"{peak:.0f} MiB, {seconds:.0f} s")


def longest_silence(*arguments: object) -> float:
    """In seconds, over at most the first 20 of a command whose messages go to a log."""
    times = [time.monotonic()]
    with subprocess.Popen([PROGRAM, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        for _ in process.stderr or ():
            times.append(time.monotonic())
            if times[-1] - times[0] > 20:
                process.terminate()
    return max(later - earlier for earlier, later in zip(times, [*times[1:], time.monotonic()]))


def silence() -> None:
    deep = SOURCE / "scenes/mandelbrot-deep.yaml"
    pathlib.Path("cusp.yaml").write_text("fractal: mandelbrot\nkeyframes: [{center: 0.25, radius: 1e-8}, {time: 1, rotation: 1}]\n", encoding="utf-8")
    pathlib.Path("long.yaml").write_text("fractal: exp\nvideo: {size: 16x16, fps: 1, duration: 3600}\naudio: noise.wav\n", encoding="utf-8")
    subprocess.run(["ffmpeg", "-v", "error", "-y", "-f", "lavfi", "-i", "anoisesrc=d=3600:r=8000", "noise.wav"], check=True)
    commands: list[tuple[object, ...]] = [("still", deep, "--size", "8k", "-o", "a.avif"), ("render", "cusp.yaml"), ("render", "long.yaml"),
                                          ("check", deep, "--estimate"), ("tour", "--formula", "z+c")]
    for command in commands:
        report(f"{command[0]} {pathlib.Path(str(command[1])).name}", f"silent for at most {longest_silence(*command):.1f} s")


def check() -> None:
    for name in ("tetration-zoom", "tetration-deep"):
        seconds = statistics.median(run("check", SOURCE / f"scenes/{name}.yaml")[0] for _ in range(9))
        report(f"check {name}", f"{seconds:.3f} s")
    for depth in ("1e-100", "1e-300", "1e-1000", "1e-10000"):
        report(f"find to {depth}", f"{run('find', '--near', '2.58+3.66i', '--depth', depth)[0]:.1f} s")


def batch() -> None:
    scenes = [zoom(f"few/{k}.yaml", 24, deep_center("1e-20"), 10.0**-k) for k in (1, 2)]
    plain = sum(run("render", scene, "--size", "720p")[0] for scene in scenes)
    report("a batch against plain renders", f"{run('batch', 'few', '-o', 'videos', '--size', '720p')[0] / plain:.2f}x")
    results = []
    for count in (20, 200):
        for k in range(count):
            zoom(f"in{count}/{k}.yaml", 1, radius=1e-2 / (k % 20 + 1 + k / 1000))
        results.append(run("batch", f"in{count}", "-o", f"out{count}", "--size", "320x180"))
    report("200 small scenes against 20", f"{results[1][0] / results[0][0]:.1f}x as long; {results[1][1]:.0f} against {results[0][1]:.0f} MiB")

    scene = zoom("deep.yaml", 4, deep_center("1e-310"), 1e-290)
    one, sixty = (run("render", scene, "--size", "4k", "--frames", frames)[0] for frames in ("0:1", "0:61"))
    report("a 4K segment at 1e-290", f"{one:.2f} s for its first frame, then {(sixty - one) / 60:.3f} s a frame")
    command = ("batch", scene, "-o", "deep", "--size", "4k", "--segment-frames", 30)
    run(*command)
    video = pathlib.Path("deep/deep.mp4")
    size = video.stat().st_size / 2**20
    idle = run(*command)[0]
    video.unlink()
    report("joining 4K segments", f"{size / (run(*command)[0] - idle):.0f} MiB/s, at {size / 120:.2f} MiB a frame")


def bytes_read() -> int:
    """By this process, and by the children that it has waited for."""
    return int(pathlib.Path("/proc/self/io").read_text(encoding="ascii").split()[1])


def segments() -> None:
    # A stand-in for sbatch accepts every job, so that tasks can be run here one at a time.
    pathlib.Path("sbatch").write_text("#!/bin/sh\necho 1\n", encoding="ascii")
    os.chmod("sbatch", 0o755)
    os.environ["PATH"] = os.getcwd()
    costs = []
    for count in (500, 5000):
        command = ("batch", zoom("a.yaml", count / 100), "--size", "32x18", "--fps", 100, "--segment-frames", 1, "-o")
        run(*command, f"slurm{count}", "--backend", "slurm", "--detach")
        local = run(*command, f"slurm{count}/local")[0]
        # The tasks then run among all the other segments, as the last of a batch do.
        os.rename(f"slurm{count}/local/.tetrazoom/segments", f"slurm{count}/.tetrazoom/segments")
        before = bytes_read()
        task = statistics.median(run("batch", "task", f"slurm{count}", 0, k)[0] for k in range(21))
        costs.append((local, task, (bytes_read() - before) / 21))
    local, task, read = (many / few for few, many in zip(*costs))
    report("5,000 segments against 500, locally", f"{local:.1f}x as long  ({costs[1][0]:.1f} s)")
    report("  one Slurm task among them", f"{task:.2f}x as long, reading {read:.2f}x as much")


def processor_seconds(pid: int) -> float:
    fields = pathlib.Path(f"/proc/{pid}/stat").read_text(encoding="ascii").split()
    return (int(fields[13]) + int(fields[14])) / os.sysconf("SC_CLK_TCK")


def ask_for_view(url: str, text: str, shift: float) -> tuple[http.client.HTTPResponse, list[float]]:
    """Returns the open response, and the seconds to the rough picture and to the first sharp band."""
    address = urllib.parse.urlsplit(url)
    start, times = time.monotonic(), []
    connection = http.client.HTTPConnection(address.netloc)
    request = {"text": text, "time": 0, "move": [0.9, 0, shift, 0], "width": 1280, "height": 720, "sharpens": True}
    connection.request("POST", f"/{address.query.split('=')[1]}/preview", json.dumps(request), {"Content-Type": "application/json"})
    response = connection.getresponse()
    for _ in range(2):
        width, _, _, rows = memoryview(response.read(16)).cast("i")
        response.read(4 * width * rows)
        times.append(time.monotonic() - start)
    return response, times


def studio() -> None:
    center = deep_center("1e-310")
    views = {"the overview": ("-0.3", 2.6), "1e-3": (center, 1e-3), "1e-300": (center, 1e-300)}
    with subprocess.Popen([PROGRAM, "studio", "--port", "0", "--quiet"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            url = server.stdout.readline().strip() if server.stdout else ""
            for name, view in views.items():
                text = pathlib.Path(zoom("a.yaml", 1, *view)).read_text(encoding="utf-8")
                trials = [ask_for_view(url, text, k / 20)[1] for k in range(9)]
                rough, sharp = (1000 * statistics.median(trial[k] for trial in trials) for k in (0, 1))
                report(f"studio at {name}", f"rough after {rough:.0f} ms, first sharp band after {sharp:.0f} ms")
            costs = []
            for abandons in (False, True):
                response = ask_for_view(url, text + "video: {samples: 64}", 0)[0]
                before = processor_seconds(server.pid)
                if not abandons:
                    response.read()
                response.close()
                time.sleep(1)
                costs.append(processor_seconds(server.pid) - before)
            report("a slow view, abandoned after its first band", f"{costs[1] / costs[0]:.2f}x the work of finishing it")
        finally:
            server.terminate()


def expected(*arguments: object) -> tuple[float, float, float]:
    """The seconds, and the MiB of memory and of the file, that `check --estimate` prints."""
    line = subprocess.check_output([PROGRAM, "check", "--estimate", *map(str, arguments)], text=True).splitlines()[-1]
    memory, size = (float(number) * 1024 ** ("KMG".index(unit) - 1) for number, unit in re.findall(r"([\d.]+) ([KMG])iB", line))
    return float(re.findall(r"time ([\d.]+) s", line)[0]), memory, size


def estimate() -> None:
    # The long films would take an hour at their own size.
    long_films = ("exp-dive", "mandelbrot-deep", "tetration-deep", "tour")
    for scene in sorted(SOURCE.glob("scenes/*.yaml")):
        arguments = (scene, "--size", "360p") if scene.stem in long_films else (scene,)
        measured = (*run("render", *arguments, "-o", "video.mp4"), os.path.getsize("video.mp4") / 2**20)
        ratios = (guess / truth for guess, truth in zip(expected(*arguments), measured))
        report(f"{scene.stem}, in {measured[0]:.0f} s", "estimated time {:.2f}x, memory {:.2f}x, size {:.2f}x".format(*ratios))


def tour() -> None:
    for options in (("--type", "tetration"), ("--type", "mandelbrot"), ("--type", "exp"), ("--type", "julia", "--c", "-0.8+0.156i")):
        seconds = [run("tour", *options, "--seed", seed)[0] for seed in range(1, 11)]
        report(f"ten tours of {options[1]}", f"{min(seconds):.1f} to {max(seconds):.1f} s")
        seconds = [run("tour", *options, "--seed", seed, "--length", "3:00")[0] for seed in range(1, 6)]
        report("  five of three minutes", f"{min(seconds):.1f} to {max(seconds):.1f} s")


def film() -> None:
    scenes = [zoom("a.yaml", 5), zoom("b.yaml", 5, "-1.71202583+0.25301435i"), "c.yaml"]
    pathlib.Path("c.yaml").write_text("fractal: exp\nkeyframes: [{bailout: 300}, {time: 5, bailout: 1e50}]\n", encoding="utf-8")
    for scene in scenes:
        with open(scene, "a", encoding="utf-8") as file:
            file.write("color: {look: jewel}\n")
    films = {"with cuts": "", "with dissolves": ", dissolve: 1", "with fades": ", fade_in: 1, fade_out: 1"}
    ratios: dict[str, list[float]] = {name: [] for name in films}
    for _ in range(3):
        alone = sum(run("render", scene)[0] for scene in scenes)
        for name, keys in films.items():
            shots = ", ".join(f"{{scene: {scene}{keys}}}" for scene in scenes)
            pathlib.Path("film.yaml").write_text(f"shots: [{shots}]\n", encoding="utf-8")
            ratios[name].append(run("render", "film.yaml")[0] / alone)
    for name, some in ratios.items():
        report(f"a film of three shots {name}", f"{statistics.median(some):.2f}× its shots alone")


def tour_stretches() -> None:
    os.mkdir("tours")
    for kind, seed in itertools.product(("tetration", "mandelbrot"), range(1, 11)):
        run("tour", "--type", kind, "--seed", seed, "-o", f"tours/{kind}-{seed:02}.yaml")
    subprocess.run([f"{PROGRAM}_bench", "stretches"], env={**os.environ, "SCENES": "tours"}, check=True)


def main() -> None:
    benchmarks = {benchmark.__name__: benchmark for benchmark in (memory, silence, check, batch, segments, studio, estimate, tour, film, tour_stretches)}
    if not set(sys.argv[1:]) <= set(benchmarks):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in sys.argv[1:] or benchmarks:
            benchmarks[name]()


if __name__ == "__main__":
    main()
