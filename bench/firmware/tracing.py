"""Which instructions an image runs, and where it jumps."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

from boards import run
from measure import COUNT_INSTRUCTIONS


@dataclass(frozen=True)
class Trace:
    # How often each address runs, and for the last of a block, which addresses follow how often.
    runs: Counter[int]
    successors: dict[int, Counter[int]]

    def jumps_from(self, address: int, following: int) -> int:
        successors = self.successors.get(address, Counter())
        return successors.total() - successors[following]


def trace_image(core: str, image: Path, folder: Path) -> Trace:
    """QEMU logs the instructions of a block just before its first run, and then each run."""
    log = folder / "trace.log"
    run(core, image, folder, [*COUNT_INSTRUCTIONS, "-d", "op,exec,nochain", "-D", log.name])
    blocks: dict[bytes, list[int]] = {}
    steps: Counter[tuple[bytes, bytes]] = Counter()
    listed: list[int] = []
    previous = b""
    with log.open("rb") as lines:
        for line in lines:
            if line.startswith(b"Trace"):
                steps[previous, line] += 1
                previous = line
                if listed:
                    # These may be relative to a page of 1 KB. The block's own address is absolute.
                    start = int(line.split(b"/")[1], 16)
                    blocks[line] = [start + (address - listed[0]) % 1024 for address in listed]
                    listed = []
            elif line.startswith(b" ---- "):
                listed.append(int(line.split()[1], 16))
    log.unlink()
    runs: Counter[int] = Counter()
    successors: dict[int, Counter[int]] = defaultdict(Counter)
    for (source, block), times in steps.items():
        runs.update(dict.fromkeys(blocks[block], times))
        if source:
            successors[blocks[source][-1]][blocks[block][0]] += times
    return Trace(runs, successors)
