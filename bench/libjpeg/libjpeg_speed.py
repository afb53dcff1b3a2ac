"""Times the stand-in for libjpeg beside the system's library, and prints Markdown tables."""

import argparse
import io
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

from PIL import Image

USUAL_PICTURE = Path("/usr/share/libjxl-testdata/jxl/flower/flower.pnm")
PILLOW_JOBS = ("`save()`", "`open().load()`")
PILLOW_ROUNDS = 5
PILLOW_RUNS = 7


def output_of(command: list[str], environment: dict[str, str] | None = None) -> str:
    result = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        sys.exit(f"bench: {result.stderr.strip()}")
    return result.stdout


def report_scanlines(program: Path, picture: Path) -> None:
    rates: dict[str, dict[str, float]] = defaultdict(dict)
    for line in output_of([str(program), str(picture)]).splitlines():
        job, name, rate = line.split("\t")
        rates[job][name] = float(rate) / 1e6
    print("\n### libjpeg's interface, one row at a time: megapixels per second\n")
    print("| Job | fxdct's calls | The layer | libjpeg-turbo | Share of fxdct's | Speed-up |")
    print("|---|--:|--:|--:|--:|--:|")
    for job, row in rates.items():
        own, layer, system = row["fxdct"], row["layer"], row["system"]
        print(f"| {job} | {own:.0f} | {layer:.0f} | {system:.0f} | {layer / own:.0%} "
              f"| {layer / system:.2f}× |")


def time_pillow(picture: Path) -> None:
    """Prints the seconds of each job, with whichever libjpeg this process has."""
    with Image.open(picture) as image:
        image.load()
        for _ in range(PILLOW_RUNS):
            file = io.BytesIO()
            start = time.process_time()
            image.save(file, "JPEG", quality=85)
            saved = time.process_time()
            Image.open(file).load()
            print(saved - start, time.process_time() - saved)


def report_pillow(folder: Path, picture: Path) -> None:
    command = [sys.executable, __file__, "--time-pillow", str(picture)]
    environments = [{**os.environ, "LD_LIBRARY_PATH": str(folder)}, dict(os.environ)]
    runs: list[list[list[str]]] = [[], []]
    for _ in range(PILLOW_ROUNDS):
        for lines, environment in zip(runs, environments):
            lines += [line.split() for line in output_of(command, environment).splitlines()]
    print("\n### Pillow, end to end: milliseconds\n")
    print("| Call | The layer | libjpeg-turbo | Speed-up |\n|---|--:|--:|--:|")
    for column, job in enumerate(PILLOW_JOBS):
        ours, theirs = (statistics.median(float(line[column]) for line in lines) for lines in runs)
        print(f"| {job} | {1000 * ours:.2f} | {1000 * theirs:.2f} | {theirs / ours:.2f}× |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=Path("build/release"))
    parser.add_argument("--time-pillow", action="store_true", help=argparse.SUPPRESS)
    parser.add_argument("picture", type=Path, nargs="?", default=USUAL_PICTURE)
    arguments = parser.parse_args()
    program = arguments.build / "fxdct-bench-libjpeg"
    if arguments.time_pillow:
        time_pillow(arguments.picture)
    elif not program.exists():
        print("\nlibjpeg's interface is left out: it is not built on this system.")
    else:
        with tempfile.TemporaryDirectory() as folder, Image.open(arguments.picture) as image:
            picture = Path(folder) / "picture.ppm"
            image.convert("RGB").save(picture)
            report_scanlines(program.resolve(), picture)
            report_pillow(arguments.build.resolve() / "libjpeg", picture)


if __name__ == "__main__":
    main()
