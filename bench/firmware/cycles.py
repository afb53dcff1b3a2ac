"""Estimates cycles from the instructions that ran, with the timings in ARM's manuals.

Those assume memory with no wait states. Where they give a range, this takes the Cortex-M0's fast
multiplier, and on the Cortex-M4 two cycles to refill the pipeline and seven for a division.
Unaligned accesses cost the Cortex-M4 more than this counts.
"""

import re
from dataclasses import dataclass
from typing import Callable, Optional

from tracing import Trace

M4_REFILL = 2
M4_DIVISION = 7


@dataclass(frozen=True)
class Instruction:
    name: str
    operands: str
    size: int

    @property
    def listed_registers(self) -> int:
        return len(self.operands.partition("{")[2].split(","))

    @property
    def address_registers(self) -> list[str]:
        return re.findall(r"\b(?:r\d+|s[lbp]|fp|ip|lr|pc)\b", self.operands.partition("[")[2])

    def is_one_of(self, *starts: str) -> bool:
        return self.name.startswith(starts)


def read_listing(listing: str) -> dict[int, Instruction]:
    """From objdump's output, by address."""
    rows = re.findall(r"(?m)^ +([0-9a-f]+):\t([0-9a-f ]+)\t(\S+)\t?([^\t\n]*)", listing)
    return {int(address, 16): Instruction(name, operands, len(code.replace(" ", "")) // 2)
            for address, code, name, operands in rows}


def m0_cycles(now: Instruction, _before: Optional[Instruction], jumps: bool) -> int:
    if now.is_one_of("push", "pop", "ldm", "stm"):
        return now.listed_registers + (4 if jumps else 1)
    if now.is_one_of("ldr", "str"):
        return 2
    if jumps:
        return 4 if now.name == "bl" else 3
    return 1


def m4_cycles(now: Instruction, before: Optional[Instruction], jumps: bool) -> int:
    refill = M4_REFILL if jumps else 0
    if now.is_one_of("push", "pop", "ldm", "stm"):
        return 1 + now.listed_registers + refill
    if now.is_one_of("ldrd", "strd"):
        return 3
    if now.is_one_of("ldr", "str"):
        # After a single load that does not give its address, it overlaps by one cycle.
        overlaps = (before is not None and before.is_one_of("ldr") and not before.is_one_of("ldrd")
                    and before.operands.split(",")[0] not in now.address_registers)
        buffered = now.is_one_of("str") and len(now.address_registers) == 1
        return (1 if overlaps or buffered else 2) + refill
    if now.is_one_of("tbb", "tbh"):
        return 2 + refill
    if now.is_one_of("sdiv", "udiv"):
        return M4_DIVISION
    return 1 + refill


TIMINGS: dict[str, Callable[[Instruction, Optional[Instruction], bool], int]] = {
    "m0": m0_cycles, "m4": m4_cycles}


def estimate_cycles(core: str, code: dict[int, Instruction], trace: Trace,
                    addresses: set[int]) -> int:
    """For the instructions at `addresses`."""
    before = {address + instruction.size: instruction for address, instruction in code.items()}
    total = 0
    for address in addresses & code.keys():
        now = code[address]
        jumps = trace.jumps_from(address, address + now.size)
        for times, jumped in ((jumps, True), (trace.runs[address] - jumps, False)):
            total += times * TIMINGS[core](now, before.get(address), jumped)
    return total
