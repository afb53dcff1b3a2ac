"""Huffman tables that hold every baseline symbol."""

import numpy as np

from model import END_OF_BLOCK, SIXTEEN_ZEROS, Integers
from scores import Floats

LONGEST = 16
DC_SYMBOLS = np.arange(12)
AC_SYMBOLS = np.array(sorted([END_OF_BLOCK, SIXTEEN_ZEROS]
                             + [16 * run + size for run in range(16) for size in range(1, 11)]))


def code_lengths(counts: Floats, symbols: Integers) -> Integers:
    """The best length of each of `symbols`, by package-merge, and 0 for the rest of the 256."""
    # Among symbols that were never seen, short runs and small values are the likelier.
    weights = counts[symbols] / counts.sum() + 1e-8 / (1 + symbols // 16) / (1 + symbols % 16)
    # One more symbol of no weight takes the code of all ones, which JPEG forbids.
    leaves = list(zip([*weights, 0.0], np.eye(len(symbols) + 1, dtype=np.int64)))
    items: list[tuple[float, Integers]] = []
    for _ in range(LONGEST):
        packages = [(a[0] + b[0], a[1] + b[1]) for a, b in zip(items[::2], items[1::2])]
        items = sorted(leaves + packages, key=lambda item: item[0])
    lengths = np.zeros(256, dtype=np.int64)
    lengths[symbols] = np.sum([uses for _, uses in items[:2 * len(symbols)]], axis=0)[:-1]
    return lengths


def as_segment(lengths: Integers) -> tuple[list[int], list[int]]:
    """The number of codes of each length and the symbols in order, as a DHT segment has them."""
    order = np.argsort(lengths, kind="stable")
    return (np.bincount(lengths, minlength=LONGEST + 1)[1:].tolist(),
            order[lengths[order] > 0].tolist())
