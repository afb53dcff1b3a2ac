"""Counts the instructions that fxdct and libjpeg-turbo execute on ARM Linux, under QEMU, and
estimates their cycles."""

import argparse
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from pictures import as_ppm
from pipelines import MODELS, Instruction, cycles_per_instruction, parse_block
from tables import markdown
from timing import BenchError

# On a newer core, the C library would use instructions that the models lack.
EMULATORS = {"aarch64": ["qemu-aarch64", "-cpu", "cortex-a72"],
             "armv7": ["qemu-arm", "-cpu", "cortex-a15"]}
JOBS = {"forward": "block", "inverse": "block", "encode": "pixel", "decode": "pixel"}
QVGA = Path(__file__).resolve().parents[3] / "shared/data/photos/qvga.ppm"
MARK = b" fxdct_count_mark\n"


@dataclass(frozen=True)
class Span:
    """What ran between two marks."""

    by_function: Counter[str]
    stream: list[Instruction]


@dataclass(frozen=True)
class Count:
    by_function: Counter[str]
    cycles_per_instruction: dict[str, float]
    units: int

    def per_unit(self, model: str | None = None) -> float:
        """The instructions, or the estimated cycles on a model."""
        factor = self.cycles_per_instruction[model] if model else 1
        return factor * self.by_function.total() / self.units


def case_names(job: str) -> list[str]:
    peer = "libjpeg-turbo/" + ("neon" if JOBS[job] == "block" else "best")
    return [f"{job}/{name}" for name in ("loeffler/neon", "aan/neon", peer)]


def read_trace(target: str, lines: Iterable[bytes]) -> list[Span]:
    """QEMU lists the instructions of a translation block just before it first runs the block, and
    prints the same "Trace" line, which ends with the function's name, each time that it runs it.
    """
    blocks: dict[bytes, list[Instruction]] = {}
    listed: list[bytes] = []
    spans: list[Span] = []
    runs: list[bytes] | None = None
    for line in lines:
        if not line.startswith(b"Trace"):
            if line.startswith(b"0x"):
                listed.append(line)
            continue
        if listed:
            blocks[line], listed = parse_block(target, listed), []
        if line.endswith(MARK) and runs is None:
            runs = []
        elif line.endswith(MARK) and runs is not None:
            spans.append(span_of(runs, blocks))
            runs = None
        elif runs is not None:
            runs.append(line)
    return spans


def span_of(runs: list[bytes], blocks: dict[bytes, list[Instruction]]) -> Span:
    instructions: Counter[str] = Counter()
    for line, times in Counter(runs).items():
        if line not in blocks:
            raise BenchError("this QEMU does not list the instructions that it translates")
        function = line.partition(b"]")[2].strip().decode()
        instructions[function or "(assembly)"] += times * len(blocks[line])
    return Span(instructions, [step for line in runs for step in blocks[line]])


def count(target: str, program: Path, arguments: list[str]) -> dict[str, Count]:
    emulator = EMULATORS[target]
    # On ARMv7 libjpeg-turbo looks for NEON in /proc/cpuinfo, which describes the host.
    command = [*emulator, "-E", "JSIMD_FORCENEON=1", "-d", "in_asm,exec,nochain", str(program)]
    command += arguments
    with tempfile.TemporaryFile("w+") as printed:
        with subprocess.Popen(command, stdout=printed, stderr=subprocess.PIPE) as process:
            assert process.stderr
            spans = read_trace(target, process.stderr)
        printed.seek(0)
        cases = [line.split() for line in printed]
    if process.returncode != 0 or len(cases) != len(spans):
        again = subprocess.run([*emulator, str(program), *arguments], capture_output=True,
                               text=True)
        raise BenchError(again.stderr.strip() or f"{program} failed under {emulator[0]}")
    return {name: Count(span.by_function, cycles_per_instruction(target, span.stream), int(units))
            for (name, units), span in zip(cases, spans)}


def table(target: str, counts: dict[str, Count], jobs: list[str]) -> str:
    rows = []
    for model in (None, *MODELS[target]):
        what = f"estimated {model.split('-')[1].upper()} cycles" if model else "instructions"
        for job in jobs:
            found = [counts.get(name) for name in case_names(job)]
            digits = 0 if JOBS[job] == "block" else 1
            figures = [f"{entry.per_unit(model):.{digits}f}" if entry else "" for entry in found]
            ours, _, peer = found
            share = f"{ours.per_unit(model) / peer.per_unit(model):.0%}" if ours and peer else ""
            rows.append([f"{job}, {what} a {JOBS[job]}", *figures, share])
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
    print(f"Instructions and estimated cycles for {arguments.picture.name}, "
          f"quality {arguments.quality}, 4:2:0.")
    for target in arguments.target or EMULATORS:
        program = arguments.builds / f"bench-{target}" / "fxdct-count"
        counts = count(target, program, [str(picture), str(arguments.quality), *names])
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
