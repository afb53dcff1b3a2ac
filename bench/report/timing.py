"""Runs fxdct-bench and reduces its repetitions to one figure for each case."""

import json
import platform
import re
import statistics
import subprocess
from collections import defaultdict
from pathlib import Path

# Blocks or pixels per second, by JOB/IMPLEMENTATION/ISA.
Rates = dict[str, float]

REPETITIONS = 7
SECONDS_PER_REPETITION = 0.04


class BenchError(Exception):
    """A measurement that cannot be made, with the cause as its text."""


def measure(program: Path, pattern: str, picture: Path | None) -> Rates:
    """The median rates. Cases take turns, so that a change in the machine's load hits all alike."""
    command = [
        str(program),
        f"--benchmark_filter={pattern}",
        f"--benchmark_repetitions={REPETITIONS}",
        f"--benchmark_min_time={SECONDS_PER_REPETITION}",
        "--benchmark_enable_random_interleaving=true",
        "--benchmark_format=json",
    ]
    if picture:
        command.append(f"--picture={picture}")
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    try:
        runs = json.loads(result.stdout)["benchmarks"]
    except json.JSONDecodeError as error:
        raise BenchError(f"{program} failed: {result.stderr.strip()}") from error
    samples = defaultdict(list)
    for run in runs:
        if run.get("error_occurred"):
            raise BenchError(f"{run['name']}: {run['error_message']}")
        if run["run_type"] == "iteration":
            samples[run["name"]].append(run["items_per_second"])
    return {name: statistics.median(values) for name, values in samples.items()}


def isas_in(rates: Rates, job: str) -> list[str]:
    """The back ends that ran a job, best first."""
    known = ("avx512", "avx2", "sse2", "neon", "scalar")
    return [isa for isa in known if f"{job}/loeffler/{isa}" in rates]


def processor() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    text = cpuinfo.read_text(encoding="utf-8") if cpuinfo.exists() else ""
    model = re.search(r"^model name\s*: (.+)$", text, re.MULTILINE)
    return model.group(1) if model else platform.machine()
