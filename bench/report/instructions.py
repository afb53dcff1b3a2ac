"""Counts the instructions that fxdct and libjpeg-turbo execute on ARM Linux, under QEMU."""

import argparse
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from pictures import as_ppm
from tables import markdown
from timing import BenchError

EMULATORS = {"aarch64": "qemu-aarch64", "armv7": "qemu-arm"}
JOBS = {"forward": "block", "inverse": "block", "encode": "pixel", "decode": "pixel"}
QVGA = Path(__file__).resolve().parents[3] / "shared/data/photos/qvga.ppm"
MARK = b" fxdct_count_mark\n"


@dataclass(frozen=True)
class Count:
    by_function: Counter[str]
    units: int

    @property
    def per_unit(self) -> float:
        return self.by_function.total() / self.units


def case_names(job: str) -> list[str]:
    peer = "libjpeg-turbo/" + ("neon" if JOBS[job] == "block" else "best")
    return [f"{job}/{name}" for name in ("loeffler/neon", "aan/neon", peer)]


def read_trace(lines: Iterable[bytes]) -> list[Counter[str]]:
    """The instructions of each function between each pair of marks.

    QEMU lists the instructions of a translation block just before it first runs the block, and
    prints the same "Trace" line, which ends with the function's name, each time that it runs it.
    """
    sizes: dict[bytes, int] = {}
    listed = 0
    spans: list[Counter[str]] = []
    runs: Counter[bytes] | None = None
    for line in lines:
        if not line.startswith(b"Trace"):
            listed += line.startswith(b"0x")
            continue
        if listed:
            sizes[line], listed = listed, 0
        if line.endswith(MARK) and runs is None:
            runs = Counter()
        elif line.endswith(MARK) and runs is not None:
            spans.append(by_function(runs, sizes))
            runs = None
        elif runs is not None:
            runs[line] += 1
    return spans


def by_function(runs: Counter[bytes], sizes: dict[bytes, int]) -> Counter[str]:
    instructions: Counter[str] = Counter()
    for line, times in runs.items():
        if line not in sizes:
            raise BenchError("this QEMU does not list the instructions that it translates")
        function = line.partition(b"]")[2].strip().decode()
        instructions[function or "(assembly)"] += times * sizes[line]
    return instructions


def count(emulator: str, program: Path, arguments: list[str]) -> dict[str, Count]:
    # On ARMv7 libjpeg-turbo looks for NEON in /proc/cpuinfo, which describes the host.
    command = [emulator, "-E", "JSIMD_FORCENEON=1", "-d", "in_asm,exec,nochain", str(program)]
    command += arguments
    with tempfile.TemporaryFile("w+") as printed:
        with subprocess.Popen(command, stdout=printed, stderr=subprocess.PIPE) as process:
            assert process.stderr
            spans = read_trace(process.stderr)
        printed.seek(0)
        cases = [line.split() for line in printed]
    if process.returncode != 0 or len(cases) != len(spans):
        again = subprocess.run([emulator, str(program), *arguments], capture_output=True, text=True)
        raise BenchError(again.stderr.strip() or f"{program} failed under {emulator}")
    return {name: Count(span, int(units)) for (name, units), span in zip(cases, spans)}


def table(target: str, counts: dict[str, Count], jobs: list[str]) -> str:
    rows = []
    for job in jobs:
        found = [counts.get(name) for name in case_names(job)]
        digits = 0 if JOBS[job] == "block" else 2
        figures = [f"{entry.per_unit:.{digits}f}" if entry else "" for entry in found]
        ours, _, peer = found
        share = f"{ours.per_unit / peer.per_unit:.0%}" if ours and peer else ""
        rows.append([f"{job}, per {JOBS[job]}", *figures, share])
    return markdown([target, "loeffler", "aan", "libjpeg-turbo", "loeffler's share"], rows)


def profile(name: str, counted: Count) -> str:
    least = counted.by_function.total() / 200
    ranked = counted.by_function.most_common()
    functions, totals = zip(*((function, total) for function, total in ranked if total > least))
    readable = subprocess.check_output(["c++filt", "-p", *functions], text=True).splitlines()
    lines = [f"{total / counted.units:9.2f}  {text:.110}" for total, text in zip(totals, readable)]
    return "\n".join([name, *lines])


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--builds", type=Path, required=True, help="holds bench-TARGET/fxdct-count")
    parser.add_argument("--target", choices=EMULATORS, action="append", help="count on this alone")
    parser.add_argument("--job", choices=JOBS, action="append", help="count this alone")
    parser.add_argument("--quality", type=int, default=75)
    parser.add_argument("--profile", action="store_true", help="list the costliest functions")
    parser.add_argument(
        "picture", type=Path, nargs="?", default=QVGA, help="a small one: tracing is slow"
    )
    return parser.parse_args()


def report(arguments: argparse.Namespace, picture: Path) -> None:
    jobs = arguments.job or list(JOBS)
    names = [name for job in jobs for name in case_names(job)]
    print(f"Instructions for {arguments.picture.name}, quality {arguments.quality}, 4:2:0.")
    for target in arguments.target or EMULATORS:
        program = arguments.builds / f"bench-{target}" / "fxdct-count"
        counts = count(EMULATORS[target], program, [str(picture), str(arguments.quality), *names])
        print(f"\n{table(target, counts, jobs)}", flush=True)
        if arguments.profile:
            for name, counted in counts.items():
                print(f"\n{profile(name, counted)}")


def main() -> None:
    arguments = parse_arguments()
    try:
        with tempfile.TemporaryDirectory() as folder:
            report(arguments, as_ppm(arguments.picture, Path(folder)))
    except BenchError as error:
        sys.exit(f"count: {error}")


if __name__ == "__main__":
    main()
