"""Where an image's flash, instructions and cycles go."""

import re
from collections import Counter
from functools import cache
from pathlib import Path
from typing import Callable, Iterator, Optional

from boards import CORES, Build, Symbol, call, symbols
from cycles import TIMINGS, estimate_cycles, read_listing
from measure import prepare_files
from tracing import Trace, trace_image
from workload import Workload

# A trace takes up to 3 KB of disk for each pixel.
MOST_TRACED_PIXELS = 640 * 480


def job_symbols(build: Build, image: Path) -> list[Symbol]:
    """What an image holds beyond the harness."""
    harness = {symbol.name for symbol in symbols(build.core, build.image("empty"))} - {"run_job"}
    return [symbol for symbol in symbols(build.core, image) if symbol.name not in harness]


def short(name: str) -> str:
    return re.sub(r"fxdct::|native::|\(anonymous namespace\)::", "", name)[:150]


def symbol_sizes(build: Build, image: Path) -> Iterator[str]:
    yield "   bytes  symbol"
    for symbol in job_symbols(build, image):
        yield f"{symbol.size:8}  {short(symbol.name)}{'' if symbol.in_flash else ' (RAM)'}"


def job_trace(build: Build, image: Path, job: str, workload: Workload) -> Callable[[], Trace]:
    """Traces the job when it is first asked to, and only once."""
    return cache(lambda: trace_image(build.core, image, prepare_files(image, job, workload)))


def cycles_per_pixel(build: Build, image: Path, trace: Callable[[], Trace],
                     workload: Workload) -> Optional[float]:
    """An estimate, for the cores that have timings and for pictures small enough to trace."""
    if build.core not in TIMINGS or workload.pixel_count > MOST_TRACED_PIXELS:
        return None
    code = read_listing(call([CORES[build.core].tool("objdump"), "-d", image]).decode())
    addresses = {address for symbol in job_symbols(build, image)
                 for address in range(symbol.address, symbol.address + symbol.size)}
    return estimate_cycles(build.core, code, trace(), addresses) / workload.pixel_count


def write_listing(core: str, image: Path, counts: Counter[int]) -> Path:
    """The disassembly, with the number of runs before each instruction."""
    listing = image.with_suffix(".profile.txt")
    code = call([CORES[core].tool("objdump"), "-dC", "--no-show-raw-insn", image]).decode()
    with listing.open("w") as file:
        for line in code.splitlines():
            match = re.match(r" +([0-9a-f]+):\t", line)
            print(f"{counts[int(match[1], 16)] or '':>9}{line}" if match else line, file=file)
    return listing


def inlining_chains(core: str, image: Path, addresses: list[int]) -> list[list[str]]:
    """For each address, the functions that it is part of, outermost first."""
    answer = call([CORES[core].tool("addr2line"), "-afiC", "-e", image],
                  "".join(f"{address:x}\n" for address in addresses).encode()).decode()
    return [entry.splitlines()[::2][::-1] for entry in re.split(r"(?m)^0x\w+\n", answer)[1:]]


def instruction_profile(build: Build, image: Path, trace: Trace,
                        workload: Workload) -> Iterator[str]:
    """Instructions per pixel by function, and under each the functions inlined into it."""
    counts = trace.runs
    chains = dict(zip(counts, inlining_chains(build.core, image, list(counts))))
    trees: Counter[tuple[str, ...]] = Counter()
    for symbol in {symbol.address: symbol for symbol in job_symbols(build, image)}.values():
        for address in counts.keys() & range(symbol.address, symbol.address + symbol.size):
            chain = (symbol.name, *chains[address][1:3])
            for depth in range(len(chain)):
                trees[chain[:depth + 1]] += counts[address]

    def branches(parent: tuple[str, ...]) -> Iterator[str]:
        for chain, count in trees.most_common():
            share = count / workload.pixel_count
            if chain[:-1] == parent and share >= (0.3 if parent else 0.01):
                yield f"{'    ' * len(parent)}{share:8.2f}  {short(chain[-1])}"
                yield from branches(chain)

    yield "per pixel  function"
    yield from branches(())
    total = sum(count for chain, count in trees.items() if len(chain) == 1)
    yield f"{total / workload.pixel_count:8.2f}  in all"
    yield f"Runs of each instruction: {write_listing(build.core, image, counts)}"
