"""Checks the format, the types and clang-tidy's rules of all code, or of the given paths."""

import argparse
import os
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from compile_commands import ROOT, Unit, collect_units

Command = list[str]

C_FAMILY = (".c", ".h", ".cpp", ".hpp")
# Tests need no type annotations. Each folder is a program of its own, with its own module names.
TYPED_FOLDERS = (".ci", "bench", "scripts", "src", "examples")


def project_files(paths: list[str]) -> list[Path]:
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "--", *paths]
    names = subprocess.check_output(listing, cwd=ROOT, text=True).split("\0")
    return sorted({Path(name) for name in names if (ROOT / name).is_file()})


def is_shell_script(path: Path) -> bool:
    with open(ROOT / path, "rb") as file:
        return path.suffix == ".sh" or file.readline().rstrip().endswith((b"/sh", b"bash"))


def quick_commands(files: list[Path]) -> Iterator[Command]:
    def over(command: Command, chosen: list[Path]) -> list[Command]:
        return [[*command, *map(str, chosen)]] if chosen else []

    python = [path for path in files if path.suffix == ".py"]
    formatted = [path for path in files if path.suffix in (*C_FAMILY, ".js")]
    yield from over(["clang-format", "--dry-run", "--Werror"], formatted)
    yield from over(["shellcheck", "--external-sources"], list(filter(is_shell_script, files)))
    yield from over([sys.executable, "-m", "flake8"], python)
    for folder in sorted({path.parent for path in python if path.parts[0] in TYPED_FOLDERS}):
        cache = ROOT / "build" / "lint" / "mypy" / folder
        yield [sys.executable, "-m", "mypy", f"--cache-dir={cache}", str(folder)]
    for project in (path for path in files if path.name in ("tsconfig.json", "jsconfig.json")):
        yield ["tsc", "--noEmit", "--project", str(project)]


def tidy_command(unit: Unit) -> Command:
    return ["clang-tidy", "--quiet", str(unit.source), "--", *unit.flags]


def passes(command: Command) -> bool:
    result = subprocess.run(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False
    )
    if result.returncode != 0:
        print(f"--- {' '.join(command[:4])}\n{result.stdout}", flush=True)
    return result.returncode == 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("paths", nargs="*", help="files or folders, from the project's root")
    arguments = parser.parse_args()
    files = project_files(arguments.paths)
    if not files:
        sys.exit(f"lint: the project has no file in {' '.join(arguments.paths)}")

    sources = {path for path in files if path.suffix in (".c", ".cpp")}
    units = collect_units(sources) if sources else []
    commands = [*quick_commands(files), *map(tidy_command, units)]
    with ThreadPoolExecutor(arguments.jobs) as pool:
        failures = list(pool.map(passes, commands)).count(False)
    print(f"lint: {len(files)} files, {len(commands)} checks, {failures} with findings")
    sys.exit(1 if failures else 0)


if __name__ == "__main__":
    main()
