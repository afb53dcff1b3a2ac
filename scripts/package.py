#!/usr/bin/env python3
"""Writes the two-file package, as the folder `fxdct` and as a zip of it."""

import argparse
import re
import shutil
import sys
import zipfile
from pathlib import Path

import amalgamation
from amalgamation import GLUE, ROOT, Failure


def project_version() -> str:
    match = re.search(r"project\(fxdct VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text("utf-8"))
    assert match
    return match[1]


def logo_bytes() -> str:
    data = (ROOT / "examples" / "firmware" / "logo.jpg").read_bytes()
    rows = (data[start:start + 16] for start in range(0, len(data), 16))
    return "\n    ".join(" ".join(f"0x{byte:02X}," for byte in row) for row in rows)


def core_sources(build: Path) -> list[Path]:
    """CMake lists them. The package has no use for those under platform/ that detect a CPU."""
    paths = [ROOT / line for line in (build / "core-sources.txt").read_text("utf-8").splitlines()]
    return [path.resolve() for path in paths if path.resolve().is_relative_to(ROOT / "src")]


def contents(build: Path) -> dict[str, str]:
    """The text of each file, by its path in the package."""
    files = {path.relative_to(GLUE / "files").as_posix(): path.read_text("utf-8")
             for path in (GLUE / "files").rglob("*") if path.is_file()}
    files["LICENSE"] = (ROOT / "LICENSE").read_text("utf-8")
    files["src/fxdct.h"] = amalgamation.header()
    files["src/fxdct.cpp"] = amalgamation.source(core_sources(build))
    version, logo = project_version(), logo_bytes()
    return {name.removesuffix(".in"): text.replace("@VERSION@", version).replace("@LOGO@", logo)
            for name, text in sorted(files.items())}


def write(files: dict[str, str], folder: Path, archive: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    with zipfile.ZipFile(archive, "w") as packed:
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(text.encode())
            # An entry's date is fixed, so the same sources give the same zip.
            entry = zipfile.ZipInfo(f"{folder.name}/{name}")
            entry.external_attr = 0o100644 << 16
            packed.writestr(entry, text, zipfile.ZIP_DEFLATED)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a folder that CMake has configured")
    parser.add_argument("output", type=Path, help="the folder to write into")
    arguments = parser.parse_args()
    folder = arguments.output / "fxdct"
    archive = arguments.output / f"fxdct-{project_version()}.zip"
    try:
        write(contents(arguments.build), folder, archive)
    except (Failure, OSError) as failure:
        sys.exit(f"package: {failure}")
    print(folder, archive, sep="\n")


if __name__ == "__main__":
    main()
