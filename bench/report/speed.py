"""Times fxdct beside libjpeg-turbo, prints Markdown tables and draws the chart."""

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import tables
from chart import draw_chart
from pictures import as_ppm
from timing import CODEC_PEER, REPETITIONS, BenchError, Rates, measure_like_with_like, processor
from transforms import report_transforms


@dataclass(frozen=True)
class Section:
    title: str
    pattern: str
    table: Callable[[Rates], str]


def variant_section(title: str, variants: dict[str, str]) -> Section:
    suffixes = "|".join(suffix for suffix in variants if suffix)
    optional = "?" if "" in variants else ""
    pattern = f"^(en|de)code({suffixes}){optional}/(loeffler/(avx|sse|neon)|libjpeg-turbo)"
    return Section(title, pattern, partial(tables.variant_tables, variants=variants))


SECTIONS = {
    "kernels": Section("Kernels at quality 85", "^(forward|inverse)/", tables.kernel_table),
    "codec": Section("Codec: RGB888, 4:2:0, quality 85", "^(en|de)code/", tables.codec_table),
    "grid": variant_section("Ordinary cases", tables.ORDINARY_CASES),
    "compact": Section("Smaller files and byte budgets at quality 85",
                       "^encode((-compact|-smallest)?(-budget)?/loeffler/(avx|sse|neon)"
                       "|-progressive/libjpeg-turbo)", tables.compact_table),
    "sizes": variant_section("Picture sizes", tables.SIZES),
    "periodic": Section("A periodic picture, where several Huffman streams do not pay",
                        "^decode-periodic(-lean)?/(loeffler/(avx|sse|neon)|libjpeg-turbo)",
                        partial(tables.variant_tables, variants=tables.PERIODIC)),
}


def report(build: Path, picture: Path | None, jpeg: Path | None, names: list[str]) -> None:
    if not names:
        return
    subject = f"{picture.name if picture else 'flower.pnm'} on {processor()}"
    print(f"{subject}, one thread, the median of {REPETITIONS} interleaved runs.", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        options = [f"--picture={as_ppm(picture, Path(folder))}"] if picture else []
        options += [f"--jpeg={jpeg}"] if jpeg else []
        for name in names:
            section = SECTIONS[name]
            rates = measure_like_with_like(build / "fxdct-bench", section.pattern, options)
            if not any("/loeffler/" in case for case in rates):
                continue
            print(f"\n### {section.title}\n\n{section.table(rates)}", flush=True)
            if name == "grid" and f"decode/{CODEC_PEER}" in rates:
                chart = build / "performance.png"
                draw_chart(rates, subject, chart)
                print(f"\nChart: {chart}", flush=True)


def report_libjpeg(build: Path, picture: Path | None) -> None:
    script = Path(__file__).parents[1] / "libjpeg" / "libjpeg_speed.py"
    pictures = [str(picture)] if picture else []
    command = [sys.executable, str(script), f"--build={build}", *pictures]
    if subprocess.run(command, check=False).returncode != 0:
        raise BenchError("libjpeg's interface could not be timed")


def main() -> None:
    all_names = [*SECTIONS, "libjpeg", "transforms"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="the folder of fxdct-bench")
    parser.add_argument("--only", choices=all_names, action="append", help="run this section")
    parser.add_argument("--jpeg", type=Path, help="add this file's decoding to the grid")
    parser.add_argument("picture", type=Path, nargs="?", help="in place of flower.pnm")
    arguments = parser.parse_args()
    # The DCT family does not depend on the picture.
    names = arguments.only or ([*SECTIONS, "libjpeg"] if arguments.picture else all_names)
    try:
        report(arguments.build, arguments.picture, arguments.jpeg,
               [name for name in names if name in SECTIONS])
        if "libjpeg" in names:
            report_libjpeg(arguments.build, arguments.picture)
        if "transforms" in names:
            report_transforms(arguments.build)
    except BenchError as error:
        sys.exit(f"bench: {error}")


if __name__ == "__main__":
    main()
