"""Builds firmware images, looks into them, and runs them under QEMU."""

import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Sequence, Union

SOURCE = Path(__file__).resolve().parents[2]
# CMake's build type for each optimisation level.
BUILD_TYPES = {"O2": "Release", "Os": "MinSizeRel", "O0": "Debug", "Og": "Debug"}

Command = Sequence[Union[str, Path]]


@dataclass(frozen=True)
class Core:
    toolchain: str
    board: str
    back_end: str
    triple: str = "arm-none-eabi"
    emulator: Sequence[str] = ("qemu-system-arm",)

    @property
    def toolchain_file(self) -> Path:
        return SOURCE / "toolchains" / f"{self.toolchain}.cmake"

    def tool(self, name: str) -> str:
        return f"{self.triple}-{name}"


CORES = {
    "m0": Core("cortex-m0", "microbit", "scalar"),
    "m4": Core("cortex-m4", "mps2-an386", "dsp"),
    "m7": Core("cortex-m7", "mps2-an500", "dsp"),
    "m33": Core("cortex-m33", "mps2-an505", "dsp"),
    "m55": Core("cortex-m55", "mps3-an547", "helium"),
    # The emulated core lacks every other extension, and faults on its instructions.
    "rv32": Core("rv32imc", "virt", "scalar", "riscv64-unknown-elf",
                 ("qemu-system-riscv32", "-bios", "none", "-cpu",
                  "rv32,a=off,f=off,d=off,h=off,zba=off,zbb=off,zbc=off,zbs=off")),
}


@dataclass(frozen=True)
class Variant:
    options: Sequence[str] = ()
    flags: str = ""


VARIANTS = {
    "": Variant(),
    "large": Variant(["-DFXDCT_SMALL_MEMORY=OFF"]),
    "strict": Variant(["-DFXDCT_BOARD_STRICT=ON"], "-mno-unaligned-access"),
    "package": Variant(["-DFXDCT_BOARD_TWO_FILES=gcc"]),
    "package-clang": Variant(["-DFXDCT_BOARD_TWO_FILES=clang"]),
}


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
    """The library and its images for one core, optimisation level and variant."""

    root: Path
    core: str
    opt: str
    variant: str = ""
    options: Sequence[str] = ()

    @property
    def folder(self) -> Path:
        return self.root / "-".join(filter(None, [self.core, self.opt, self.variant]))

    def image(self, name: str) -> Path:
        return self.folder / f"{name}.elf"

    def configure(self) -> None:
        build_type, variant = BUILD_TYPES[self.opt], VARIANTS[self.variant]
        call(["cmake", "-S", SOURCE, "-B", self.folder,
              *(["-GNinja"] if shutil.which("ninja") else []),
              "--toolchain", CORES[self.core].toolchain_file,
              f"-DCMAKE_BUILD_TYPE={build_type}", "-DFXDCT_BUILD_BENCH=ON",
              # Line tables change no code, and let a profile name the functions that are inlined.
              *(f"-DCMAKE_{language}_FLAGS_{build_type.upper()}=-{self.opt} -DNDEBUG -g1 "
                + variant.flags for language in ("C", "CXX")),
              *variant.options, *self.options])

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
    return call([*CORES[core].emulator, "-machine", CORES[core].board, "-kernel", image.resolve(),
                 "-display", "none", "-monitor", "none", "-serial", "none", "-nic", "none",
                 "-chardev", "stdio,id=console",
                 "-semihosting-config", "enable=on,target=native,chardev=console", *options],
                cwd=folder, timeout=300).decode()


@dataclass(frozen=True)
class Symbol:
    name: str
    address: int
    size: int
    in_flash: bool


def symbols(core: str, image: Path) -> list[Symbol]:
    """The functions and data of an image, largest first."""
    listing = call([CORES[core].tool("nm"), "--demangle", "--print-size", "--size-sort",
                    "--reverse-sort", image]).decode()
    rows = (line.split(maxsplit=3) for line in listing.splitlines())
    return [Symbol(name, int(address, 16), int(size, 16), kind.lower() not in "bdgs")
            for address, size, kind, name in rows]


def flash_and_ram(core: str, image: Path) -> tuple[int, int]:
    """The bytes that an image takes. Initialised data is in both."""
    row = call([CORES[core].tool("size"), image]).splitlines()[1]
    text, data, bss = map(int, row.split()[:3])
    return text + data, data + bss
