"""Derives the tables of the compact encoder from photographs.

It prints src/jpeg/encode/compact_tables.hpp.
It needs cjpeg, djpeg, butteraugli_main and ssimulacra2 on the path, and about ten minutes for 40
pictures of 512x512. Nothing is random, so the same pictures give the same tables.
"""

import argparse
import sys
import tempfile
from pathlib import Path
from typing import Iterable, Optional

import numpy as np

from calibration import calibrate
from costs import fitted_lengths, run_bits
from huffman import as_segment
from model import Integers, analyse, ideal_bits
from scores import CompressionError, Floats, pictures_in, read_rgb
from sensitivity import COARSENESS, CROP, crop, prices_at, probe
from steps import fit_steps
from tables import Tables

# What PSNR, Butteraugli and SSIMULACRA2 count for.
MIX = np.array([0.25, 0.3, 0.45])

# The least quality that each set of Huffman tables serves, and the qualities that it is fitted at.
HUFFMAN_SETS = {1: (25, 50), 58: (65, 78), 84: (86, 94)}

# Matching the look needs fewer pictures than the rest.
CALIBRATION_STRIDE = 3


def load(path: Path) -> Floats:
    rgb = read_rgb(path)
    if min(rgb.shape[:2]) < CROP:
        raise CompressionError(f"{path} has a side of fewer than {CROP} pixels")
    return rgb[:rgb.shape[0] // 16 * 16, :rgb.shape[1] // 16 * 16]


def probes_of(rgb: Floats, scratch: Path, kept: Optional[Path]) -> Floats:
    if kept and kept.exists():
        return np.asarray(np.load(kept))
    probes = np.array([probe(rgb, coarseness, scratch) for coarseness in COARSENESS])
    if kept:
        kept.parent.mkdir(parents=True, exist_ok=True)
        np.save(kept, probes)
    return probes


def huffman_lengths(tables: Tables, pictures: list[list[Floats]],
                    coarsenesses: Iterable[int]) -> Integers:
    levels = [tables.levels(picture, each) for each in coarsenesses for picture in pictures]
    return fitted_lengths(levels, np.array([1 / ideal_bits(picture) for picture in levels]))


def array(declaration: str, rows: Iterable[Iterable[int]], width: int = 16) -> str:
    """A C++ array of one dimension if there is one row, and otherwise of two."""
    texts = []
    for row in ([*each] for each in rows):
        lines = (", ".join(map(str, row[i:i + width])) for i in range(0, len(row), width))
        texts.append("{" + ",\n     ".join(lines) + "}")
    body = texts[0] if len(texts) == 1 else "{\n    " + ",\n    ".join(texts) + "}"
    return f"inline constexpr {declaration} = {body};\n"


def as_cpp(tables: Tables, knots: dict[int, int], sets: list[Integers]) -> str:
    def segments(kind: int) -> list[list[int]]:
        parts = (as_segment(lengths[kind]) for classes in sets for lengths in classes)
        return [counts + symbols for counts, symbols in parts]

    middle = sets[len(sets) // 2]
    return "\n".join([
        "// Made by bench/compression/derive.py.\n#pragma once\n\n#include <stdint.h>\n",
        "// clang-format off\nnamespace fxdct::compact_tables {\n",
        "/// Coarseness is linear between these qualities.",
        array(f"uint8_t knot_qualities[{len(knots)}]", [knots.keys()]),
        array(f"int16_t knot_coarseness[{len(knots)}]", [knots.values()]),
        "/// For Y, Cb and Cr by rows: a step is (256 base + coarseness slope + 512) / 1024.",
        array("uint8_t step_bases[3][64]", tables.bases, 8),
        array("uint8_t step_slopes[3][64]", tables.slopes, 8),
        "/// The dead zone's start, and its growth with row plus column, in 128ths of a step.",
        array("uint8_t dead_zones[3][2]", tables.zones),
        "/// The least quality of each set. Set n has luma's table at 2 n, and chroma's after it.",
        array(f"uint8_t huffman_qualities[{len(sets)}]", [HUFFMAN_SETS.keys()]),
        array(f"uint8_t dc_tables[{2 * len(sets)}][16 + 12]", segments(0)),
        array(f"uint8_t ac_tables[{2 * len(sets)}][16 + 162]", segments(1)),
        "/// The bits of a 1 after each run of zeros, for luma and chroma.",
        array("uint8_t run_bits[2][64]", [run_bits(ac)[:, 1] for _, ac in middle]),
        "}  // namespace fxdct::compact_tables\n// clang-format on\n",
    ])


def derive(folder: Path, keep: Optional[Path]) -> str:
    paths = pictures_in(folder)
    originals = [load(path) for path in paths]
    crops = [crop(rgb, number) for number, rgb in enumerate(originals)]
    pictures = [analyse(rgb) for rgb in originals]
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        probes = np.array([probes_of(rgb, scratch, keep / f"{path.stem}.npy" if keep else None)
                           for rgb, path in zip(crops, paths)])
        (fine, coarse), zones = fit_steps(
            pictures, [prices_at(probes, MIX, coarseness) for coarseness in COARSENESS])
        tables = Tables.through(fine, coarse, zones)
        knots = calibrate(tables, crops[::CALIBRATION_STRIDE], scratch)
    sets = [huffman_lengths(tables, pictures,
                            np.interp(qualities, list(knots), list(knots.values())).astype(int))
            for qualities in HUFFMAN_SETS.values()]
    return as_cpp(tables, knots, sets)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pictures", type=Path, help="a folder of PNG or PPM photographs")
    parser.add_argument("--keep", type=Path, metavar="FOLDER",
                        help="save the slow measurements here, and reuse those of the same name")
    arguments = parser.parse_args()
    try:
        print(derive(arguments.pictures, arguments.keep), end="")
    except (CompressionError, OSError) as error:
        sys.exit(f"derive: {error}")


if __name__ == "__main__":
    main()
