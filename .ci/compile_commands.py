"""Finds the flags with which clang-tidy sees each source."""

import json
import re
import shlex
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

# The first preset that compiles a source supplies its flags.
PRESETS = ("host", "sanitize", "aarch64", "web", "cortex-m4", "cortex-m55", "cortex-m0")
# Clang does not know GCC's options for single optimisations, which change no code's meaning.
IGNORED_FLAG = re.compile(r"-Werror|-f(no-)?(sanitize|tree|sched|if-conversion|fixed|semantic).*"
                          r"|--param.*|--specs.*")


@dataclass(frozen=True)
class Unit:
    source: Path
    flags: list[str]


def configure(preset: str) -> Path:
    command = ["cmake", "--preset", preset, "--log-level=WARNING"]
    folder = ROOT / "build" / preset
    if preset.startswith("cortex"):
        folder = ROOT / "build" / "lint" / preset
        command += ["-B", str(folder), "-DFXDCT_BUILD_TESTS=ON", "-DFXDCT_BUILD_BENCH=ON"]
    subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
    return folder


@cache
def target_flags(compiler: str) -> list[str]:
    """Clang finds the headers of a Linux cross compiler by itself, but not those of newlib."""
    triple = re.fullmatch(r"(\w+-\w+-\w+)-g(cc|\+\+)", Path(compiler).name)
    if not triple:
        return []
    flags = [f"--target={triple.group(1)}"]
    if "none" in triple.group(1):
        language = "-xc" if triple.group(2) == "cc" else "-xc++"
        probe = [compiler, language, "-E", "-Wp,-v", "-"]
        listing = subprocess.run(probe, input="", capture_output=True, text=True, check=True).stderr
        folders = [Path(line).resolve() for line in re.findall(r"^ (/.*)$", listing, re.MULTILINE)]
        # GCC's own headers, such as its intrinsics, give way to Clang's.
        flags += [f"-isystem{folder}" for folder in folders if "gcc" not in folder.parts]
    return flags


def units_of(preset: str) -> Iterator[Unit]:
    for entry in json.loads((configure(preset) / "compile_commands.json").read_text("utf-8")):
        words = shlex.split(entry["command"])
        flags = [word for word in words[1:words.index("-o")] if not IGNORED_FLAG.fullmatch(word)]
        source = Path(entry["directory"], entry["file"]).resolve()
        if source.is_relative_to(ROOT):
            yield Unit(source.relative_to(ROOT), [*target_flags(words[0]), *flags])


def collect_units(sources: set[Path]) -> list[Unit]:
    chosen: dict[Path, Unit] = {}
    for preset in PRESETS:
        for unit in units_of(preset):
            if unit.source in sources:
                chosen.setdefault(unit.source, unit)
    # Programs that are built outside the project, as a user would, need the public headers alone.
    # A source of the tool that stands in for a missing library also needs the tool's.
    folders = [f"-I{ROOT / folder}" for folder in ("include", "src/tools", "src/tools/cli")]
    for source in sorted(sources - chosen.keys()):
        standard = "-std=c99" if source.suffix == ".c" else "-std=c++17"
        chosen[source] = Unit(source, [standard, *folders])
    return list(chosen.values())
