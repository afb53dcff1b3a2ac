"""Builds Cortex-M images, looks into them, and runs them under QEMU."""

import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Sequence, Union

SOURCE = Path(__file__).resolve().parents[2]
BOARDS = {"m0": "microbit", "m4": "mps2-an386", "m7": "mps2-an500", "m55": "mps3-an547"}
BUILD_TYPES = {"O2": "Release", "Os": "MinSizeRel"}

Command = Sequence[Union[str, Path]]


class Failure(Exception):
    """Something that the user is told in a line or a log, with no traceback."""


def call(command: Command, stdin: bytes = b"", cwd: Optional[Path] = None,
         timeout: Optional[int] = None) -> bytes:
    """Returns what a command prints. Its failure is a Failure that holds all it said."""
    try:
        result = subprocess.run(command, input=stdin, cwd=cwd, timeout=timeout,
                                capture_output=True, check=False)
    except FileNotFoundError:
        raise Failure(f"{command[0]} is not installed") from None
    except subprocess.TimeoutExpired:
        raise Failure(f"{command[0]} did not end within {timeout} s") from None
    if result.returncode != 0:
        log = (result.stdout + result.stderr).decode(errors="replace")[-4000:].rstrip()
        raise Failure(f"{' '.join(map(str, command))} failed:\n{log}")
    return result.stdout


@dataclass(frozen=True)
class Build:
    """The library and its images for one core, optimisation level and memory setting."""

    root: Path
    core: str
    opt: str
    small_memory: bool = True
    options: Sequence[str] = ()

    @property
    def folder(self) -> Path:
        return self.root / f"{self.core}-{self.opt}{'' if self.small_memory else '-large'}"

    def image(self, name: str) -> Path:
        return self.folder / f"{name}.elf"

    def configure(self) -> None:
        build_type = BUILD_TYPES[self.opt]
        call(["cmake", "-S", SOURCE, "-B", self.folder,
              *(["-GNinja"] if shutil.which("ninja") else []),
              "--toolchain", SOURCE / "toolchains" / f"cortex-{self.core}.cmake",
              f"-DCMAKE_BUILD_TYPE={build_type}", "-DFXDCT_BUILD_BENCH=ON",
              # Line tables change no code, and let a profile name the functions that are inlined.
              f"-DCMAKE_CXX_FLAGS_{build_type.upper()}=-{self.opt} -DNDEBUG -g1",
              *([] if self.small_memory else ["-DFXDCT_SMALL_MEMORY=OFF"]), *self.options])

    def make(self, targets: Sequence[str]) -> None:
        if not any((self.folder / name).exists() for name in ("build.ninja", "Makefile")):
            self.configure()
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        call(["cmake", "--build", self.folder, "--parallel", jobs, "--target", *targets])


def run(core: str, image: Path, folder: Path, options: Sequence[str] = (),
        spare_memory: bool = True) -> str:
    """Boots an image with `folder` as the home of its files, and returns what it prints."""
    if core == "m0" and spare_memory:
        options = [*options, "-global", "nrf51-soc.sram-size=0x1010000"]
    return call(["qemu-system-arm", "-machine", BOARDS[core], "-kernel", image.resolve(),
                 "-display", "none", "-monitor", "none", "-serial", "none", "-nic", "none",
                 "-chardev", "stdio,id=console",
                 "-semihosting-config", "enable=on,target=native,chardev=console", *options],
                cwd=folder, timeout=300).decode()


@dataclass(frozen=True)
class Symbol:
    name: str
    address: int
    size: int

    @property
    def in_flash(self) -> bool:
        return self.address < 0x20000000


def symbols(image: Path) -> list[Symbol]:
    """The functions and data of an image, largest first."""
    listing = call(["arm-none-eabi-nm", "--demangle", "--print-size", "--size-sort",
                    "--reverse-sort", image]).decode()
    rows = (line.split(maxsplit=3) for line in listing.splitlines())
    return [Symbol(name, int(address, 16), int(size, 16)) for address, size, _, name in rows]


def flash_and_ram(image: Path) -> tuple[int, int]:
    """The bytes that an image takes. Initialised data is in both."""
    row = call(["arm-none-eabi-size", image]).splitlines()[1]
    text, data, bss = map(int, row.split()[:3])
    return text + data, data + bss
