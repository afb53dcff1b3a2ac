"""Estimates the cycles of a stream of executed ARM instructions with llvm-mca.

The models know each core's pipelines and latencies. They take every load to hit the cache, and
every branch to be predicted.
"""

import re
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass

from timing import BenchError

# LLVM has no model of the Cortex-A53 for 32-bit code.
MODELS = {"aarch64": ("cortex-a53", "cortex-a72"), "armv7": ("cortex-a72",)}
WINDOWS = 24
WINDOW_SIZE = 2000


@dataclass(frozen=True)
class Instruction:
    triple: str
    code: bytes


def parse_block(target: str, lines: Sequence[bytes]) -> list[Instruction]:
    """From QEMU's listing, which shows Thumb code in halfwords and all else in words. In a long
    block it can lose step with Thumb's instructions, so only its bytes are used."""
    units = [bytes.fromhex(unit.decode())[::-1]
             for line in lines for unit in re.split(rb"  +", line, maxsplit=2)[1].split()]
    if len(units[0]) == 4:
        return [Instruction(target, unit) for unit in units]
    halves = iter(units)
    return [Instruction("thumbv7", half + next(halves) if half[1] >= 0xE8 else half)
            for half in halves]


def llvm(tool: str, triple: str, options: Sequence[str], text: str) -> str:
    triple_option = "-triple" if tool == "llvm-mc" else "-mtriple"
    command = [tool, f"{triple_option}={triple}", "-mattr=+neon", *options]
    try:
        result = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    except FileNotFoundError:
        raise BenchError(f"{tool} is not installed") from None
    if result.returncode != 0 or "error:" in result.stderr or "invalid" in result.stderr:
        raise BenchError(f"{tool} failed: {result.stderr[:500]}")
    return result.stdout


def as_modelled(text: str) -> str:
    """llvm-mca would charge 100 cycles for a call, whose body the stream holds anyway."""
    return "nop" if re.match(r"(bl|blx|blr)\s", text) else text


def disassemble(instructions: set[Instruction]) -> dict[Instruction, str]:
    """Each one by itself, so Thumb's `it`, which would change the next ones, becomes `nop`."""
    texts: dict[Instruction, str] = {}
    for triple in {instruction.triple for instruction in instructions}:
        chosen = [instruction for instruction in instructions if instruction.triple == triple]
        is_it = [triple == "thumbv7" and len(i.code) == 2 and i.code[1] == 0xBF for i in chosen]
        codes = [b"\x00\xbf" if it else i.code for i, it in zip(chosen, is_it)]
        source = "".join(f"[{' '.join(map(hex, code))}]\n" for code in codes)
        lines = llvm("llvm-mc", triple, ["--disassemble", "-mcpu=cortex-a72"], source).splitlines()
        listed = [line.strip() for line in lines if line.startswith("\t") and line[1] != "."]
        texts.update(zip(chosen, map(as_modelled, listed), strict=True))
    return texts


def cycles_per_instruction(target: str, stream: Sequence[Instruction]) -> dict[str, float]:
    """For each model, over evenly spaced windows of the stream."""
    starts = range(0, len(stream), max(len(stream) // WINDOWS, WINDOW_SIZE))
    sample = [step for start in starts for step in stream[start:start + WINDOW_SIZE]]
    texts = disassemble(set(sample))
    lines = []
    for before, step in zip([None, *sample], sample):
        if target == "armv7" and (before is None or before.triple != step.triple):
            lines.append(".thumb" if step.triple == "thumbv7" else ".arm")
        lines.append(texts[step])
    estimates = {}
    for model in MODELS[target]:
        options = [f"-mcpu={model}", "-iterations=1", "-all-views=false", "-summary-view"]
        report = llvm("llvm-mca", target, options, "\n".join(lines))
        estimates[model] = int(re.findall(r"Total Cycles: +(\d+)", report)[0]) / len(sample)
    return estimates
