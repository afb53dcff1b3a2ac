"""Where an image's flash and instructions go."""

import re
from collections import Counter
from pathlib import Path
from typing import Iterator

from boards import CORES, Build, Symbol, call, run, symbols
from measure import COUNT_INSTRUCTIONS, prepare_files
from workload import Workload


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


def count_executions(core: str, image: Path, folder: Path) -> Counter[int]:
    """How often each address runs. QEMU logs a block's instructions just before its first run."""
    log = folder / "trace.log"
    run(core, image, folder, [*COUNT_INSTRUCTIONS, "-d", "op,exec,nochain", "-D", log.name])
    blocks: dict[bytes, list[int]] = {}
    runs: Counter[bytes] = Counter()
    addresses: list[int] = []
    with log.open("rb") as lines:
        for line in lines:
            if line.startswith(b"Trace"):
                runs[line] += 1
                if addresses:
                    blocks[line], addresses = addresses, []
            elif line.startswith(b" ---- "):
                addresses.append(int(line.split()[1], 16))
    log.unlink()
    counts: Counter[int] = Counter()
    for block, times in runs.items():
        # The logged addresses may be relative to a page of 1 KB. The block's own is absolute.
        start, addresses = int(block.split(b"/")[1], 16), blocks[block]
        counts.update({start + (address - addresses[0]) % 1024: times for address in addresses})
    return counts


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


def instruction_profile(build: Build, image: Path, job: str, workload: Workload) -> Iterator[str]:
    """Instructions per pixel by function, and under each the functions inlined into it."""
    counts = count_executions(build.core, image, prepare_files(image, job, workload))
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
