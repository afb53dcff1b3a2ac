"""Runs fxdct-bench and reduces its repetitions to one figure for each case."""

import json
import os
import platform
import re
import statistics
import subprocess
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

# Blocks or pixels per second, by JOB/IMPLEMENTATION/ISA.
Rates = dict[str, float]

CODEC_PEER = "libjpeg-turbo/best"
SSE2_PEER = "libjpeg-turbo/sse2"
REPETITIONS = 7
SECONDS_PER_REPETITION = 0.04


class BenchError(Exception):
    """A measurement that cannot be made, with the cause as its text."""


def measure(program: Path, pattern: str, options: Sequence[str] = (),
            environment: dict[str, str] | None = None) -> Rates:
    """The median rates. Cases take turns, so that a change in the machine's load hits all alike."""
    command = [
        str(program),
        f"--benchmark_filter={pattern}",
        f"--benchmark_repetitions={REPETITIONS}",
        f"--benchmark_min_time={SECONDS_PER_REPETITION}",
        "--benchmark_enable_random_interleaving=true",
        "--benchmark_format=json",
        *options,
    ]
    result = subprocess.run(command, capture_output=True, text=True, check=False,
                            env=os.environ | (environment or {}))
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


def measure_like_with_like(program: Path, pattern: str, options: Sequence[str]) -> Rates:
    """As `measure`, with `sse2` timed again beside a peer that is held to SSE2.

    The peer chooses its code once in a process, so that takes a second run.
    """
    rates = measure(program, pattern, options)
    peers = [case for case in rates if case.endswith(f"/{CODEC_PEER}")]
    ours = [case for case in rates if case.endswith("/sse2")]
    if peers and ours:
        again = measure(program, f"^({'|'.join(peers + ours)})$", options, {"JSIMD_FORCESSE2": "1"})
        rates |= {case.replace(CODEC_PEER, SSE2_PEER): rate for case, rate in again.items()}
    return rates


def peer_of(isa: str) -> str:
    """The peer's code that runs on a CPU whose best back end is `isa`."""
    return SSE2_PEER if isa == "sse2" else CODEC_PEER


def isas_in(rates: Rates, job: str) -> list[str]:
    """The back ends that ran a job, best first."""
    known = ("avx512", "avx2", "sse2", "neon", "scalar")
    return [isa for isa in known if f"{job}/loeffler/{isa}" in rates]


def processor() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    text = cpuinfo.read_text(encoding="utf-8") if cpuinfo.exists() else ""
    model = re.search(r"^model name\s*: (.+)$", text, re.MULTILINE)
    return model.group(1) if model else platform.machine()
