"""Runs one job on one board, checks its output, and gives its figures."""

import struct
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from boards import Build, Failure, flash_and_ram, run
from jobs import image_name
from workload import Workload

# Makes the clock of a board advance with its instructions.
COUNT_INSTRUCTIONS = ["-icount", "shift=0"]


@dataclass(frozen=True)
class Figures:
    core: str
    job: str
    dct: str
    opt: str
    instructions_per_pixel: float
    flash: int
    workspace: int
    static: int
    stack: int
    estimated_cycles_per_pixel: Optional[float] = None

    @property
    def ram(self) -> int:
        return self.workspace + self.static + self.stack


def prepare_files(image: Path, job: str, workload: Workload) -> Path:
    """A folder that holds the job's input and no results of an earlier run."""
    folder = image.with_suffix(".files")
    folder.mkdir(exist_ok=True)
    for file in folder.iterdir():
        file.unlink()
    (folder / "input.bin").write_bytes(workload.input(job))
    return folder


def measure(build: Build, job: str, dct: str, workload: Workload, suffix: str = "") -> Figures:
    """Needs the images `empty` and JOB_DCT, or its twin whose name ends in `suffix`."""
    image = build.image(image_name(job, dct) + suffix)
    folder = prepare_files(image, job, workload)
    try:
        run(build.core, image, folder, COUNT_INSTRUCTIONS)
        status, ticks, known_instructions, known_ticks, workspace, stack = struct.unpack(
            "<i5I", (folder / "report.bin").read_bytes())
        if status != 0:
            raise Failure(f"the library returned status {status}")
        workload.check(job, dct, (folder / "output.bin").read_bytes())
    except Failure as failure:
        raise Failure(f"{image}: {failure}") from None
    # The boards' clocks give whole quarters: 100, 62.5, 50, 40 and 31.25 instructions a tick.
    instructions = ticks * round(4 * known_instructions / known_ticks) / 4
    flash, static = flash_and_ram(build.core, image)
    empty_flash, empty_static = flash_and_ram(build.core, build.image("empty"))
    return Figures(build.core, job, dct, build.opt, instructions / workload.pixel_count,
                   flash - empty_flash, workspace, static - empty_static, stack)
