#!/usr/bin/env python3
"""Measures the JPEG codec on microcontrollers: QEMU's instructions per pixel, flash and RAM."""

import argparse
import itertools
import json
import sys
from dataclasses import replace
from pathlib import Path
from typing import Iterator

from boards import CORES, SOURCE, Build, Failure
from breakdown import cycles_per_pixel, instruction_profile, job_trace, symbol_sizes
from jobs import JOBS, image_name
from measure import Figures, measure
from pictures import load_picture
from workload import Workload

FILTERS = {"core": list(CORES), "job": list(JOBS), "dct": ["loeffler", "aan"],
           "opt": ["O2", "Os"]}
PAGE = SOURCE / "docs" / "firmware.md"
TABLE_START, TABLE_END = "<!-- footprint -->\n", "<!-- end of footprint -->\n"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="dev footprint", description=__doc__)
    parser.add_argument("picture", type=Path, metavar="PICTURE", help="PPM, PNG, BMP or JPEG")
    parser.add_argument("--json", action="store_true", help="print the figures as JSON")
    for name, choices in FILTERS.items():
        parser.add_argument(f"--{name}", action="append", choices=choices,
                            help="measure only this; may be repeated")
    variants = parser.add_mutually_exclusive_group()
    variants.add_argument("--large-memory", dest="variant", action="store_const", const="large",
                          default="", help="build with FXDCT_SMALL_MEMORY=OFF")
    variants.add_argument("--two-files", dest="variant", action="store_const", const="package",
                          default="", help="link the two-file package in place of the archive")
    parser.add_argument("--symbols", action="store_true", help="list the size of each symbol")
    parser.add_argument("--profile", action="store_true",
                        help="list the instructions of each function")
    parser.add_argument("--update-docs", action="store_true",
                        help="write the table into docs/firmware.md")
    arguments = parser.parse_args()
    if arguments.update_docs and (arguments.variant or
                                  any(getattr(arguments, name) for name in FILTERS)):
        parser.error("--update-docs needs the whole table of the default build")
    for name, choices in FILTERS.items():
        setattr(arguments, name, [c for c in choices if c in (getattr(arguments, name) or choices)])
    return arguments


def measure_all(arguments: argparse.Namespace, workload: Workload) -> Iterator[Figures]:
    jobs = list(itertools.product(arguments.job, arguments.dct))
    for core, opt in itertools.product(arguments.core, arguments.opt):
        if sys.stderr.isatty():
            print(f"Building and measuring {core} at -{opt}", file=sys.stderr)
        build = Build(SOURCE / "build" / "footprint", core, opt, arguments.variant)
        build.make(["empty", *(image_name(job, dct) for job, dct in jobs)])
        for job, dct in jobs:
            image = build.image(image_name(job, dct))
            figures = measure(build, job, dct, workload)
            trace = job_trace(build, image, job, workload)
            cycles = cycles_per_pixel(build, image, trace, workload)
            yield replace(figures, estimated_cycles_per_pixel=cycles)
            details = [*(symbol_sizes(build, image) if arguments.symbols else []),
                       *(instruction_profile(build, image, trace(), workload)
                         if arguments.profile else [])]
            if details:
                print(f"{core} -{opt} {job} {dct}", *details, "", sep="\n",
                      file=sys.stderr if arguments.json else sys.stdout)


def as_json(results: list[Figures]) -> str:
    return json.dumps([{"core": r.core, "job": r.job, "dct": r.dct, "opt": r.opt,
                        "instructions_per_pixel": round(r.instructions_per_pixel, 2),
                        "flash": r.flash, "ram": r.ram,
                        "estimated_cycles_per_pixel": r.estimated_cycles_per_pixel
                        and round(r.estimated_cycles_per_pixel, 2)}
                       for r in results], indent=2) + "\n"


def as_table(results: list[Figures]) -> str:
    """Markdown, aligned so that it also reads well in a terminal."""
    names = ["Job", "Core", "Build", "Method"]
    numbers = ["Instructions/pixel", "Estimated cycles/pixel", "Flash", "RAM", "Workspace",
               "Static", "Stack"]
    rows = [[r.job, r.core.upper(), f"-{r.opt}", r.dct, f"{r.instructions_per_pixel:.1f}",
             f"{r.estimated_cycles_per_pixel:.0f}" if r.estimated_cycles_per_pixel else "",
             *(f"{size:,}" for size in (r.flash, r.ram, r.workspace, r.static, r.stack))]
            for r in sorted(results, key=lambda r: list(JOBS).index(r.job))]
    columns = []
    for title, *cells in zip(names + numbers, *rows):
        width = max(map(len, [title, *cells]))
        align, rule = (str.ljust, "-") if title in names else (str.rjust, ":")
        columns.append([align(cell, width) for cell in [title, rule.rjust(width, "-"), *cells]])
    return "".join(f"| {' | '.join(row)} |\n" for row in zip(*columns))


def update_page(table: str) -> None:
    before, _, rest = PAGE.read_text(encoding="utf-8").partition(TABLE_START)
    _, found, after = rest.partition(TABLE_END)
    if not found:
        raise Failure(f"{PAGE}: the comments around the table are missing")
    PAGE.write_text(before + TABLE_START + table + TABLE_END + after, encoding="utf-8")


def main() -> None:
    arguments = parse_arguments()
    try:
        results = list(measure_all(arguments, Workload(load_picture(arguments.picture))))
        print(as_json(results) if arguments.json else as_table(results), end="")
        if arguments.update_docs:
            update_page(as_table([r for r in results
                                  if r.job in ("encode", "decode") or r.core == "m4"]))
    except Failure as failure:
        sys.exit(f"footprint: {failure}")


if __name__ == "__main__":
    main()
