"""What each choice of step and dead zone costs at each frequency, in shares of the file.

Bits are counted as the Huffman coder would spend them with all other coefficients left as they
are, so the result holds near the present tables and the fit takes several rounds.
"""

import numpy as np

from huffman import AC_SYMBOLS, DC_SYMBOLS, code_lengths
from model import (END_OF_BLOCK, SIXTEEN_ZEROS, ZIGZAG, Integers, count_symbols, ideal_bits,
                   quantise, size_of)
from scores import Floats

# The choices: factors of the present step, and shrinks.
FACTORS = 2 ** np.linspace(-0.75, 0.75, 25)
SHRINKS = np.linspace(0, 0.25, 11)

BINS_PER_STEP = 32
MAGNITUDES = (np.arange(16 * BINS_PER_STEP) + 0.5) / BINS_PER_STEP
SIZES = 6


def run_bits(lengths: Integers) -> Integers:
    """The bits of a value by its run, up to 63, and its size."""
    run, size = np.ogrid[:64, :11]
    return np.asarray(lengths[run % 16 * 16 + size] + run // 16 * lengths[SIXTEEN_ZEROS] + size)


def fitted_lengths(levels: list[list[Integers]], shares: Floats) -> Integers:
    """Code lengths by class (luma or chroma), kind (DC or AC) and symbol."""
    luma, blue, red = sum(share * np.array([count_symbols(component) for component in picture])
                          for picture, share in zip(levels, shares)) + np.zeros((3, 2, 256))
    return np.array([[code_lengths(dc, DC_SYMBOLS), code_lengths(ac, AC_SYMBOLS)]
                     for dc, ac in (luma, blue + red)])


def dc_bits(values: Floats, share: Floats, lengths: Integers) -> Floats:
    sizes = (size_of(np.diff(np.rint(values / factor).astype(np.int64), prepend=0))
             for factor in FACTORS)
    return np.array([np.dot(share, lengths[size.clip(0, 11)] + size) for size in sizes])


def ac_costs(magnitude: Floats, share: Floats, bits_by_size: Floats) -> tuple[Floats, Floats]:
    """Bits, and squared error in present steps, for each factor and shrink."""
    # A large value counts as a smaller one with the same fraction, which responds alike.
    folded = np.where(magnitude < 16, magnitude, 8 + magnitude % 8)
    bins = (folded * BINS_PER_STEP).astype(np.int64)
    population, *bits = (np.bincount(bins, share * value, len(MAGNITUDES))
                         for value in (1, 0, *bits_by_size))
    factor = FACTORS[:, None, None]
    level = np.floor(MAGNITUDES / factor + 0.5 - SHRINKS[:, None]).astype(np.int64)
    spent = np.array(bits)[size_of(level), np.arange(len(MAGNITUDES))]
    return spent.sum(axis=2), (MAGNITUDES - level * factor) ** 2 @ population


def component_costs(scaled: Floats, levels: Integers, share: Floats,
                    lengths: Integers) -> tuple[Floats, Floats]:
    """Bits, and squared error in present steps, by frequency, factor and shrink."""
    bits, errors = np.zeros((2, 64, len(FACTORS), len(SHRINKS)))
    bits[0] = dc_bits(scaled[:, 0], share, lengths[0])[:, None]
    errors[0] = share.sum() * FACTORS[:, None] ** 2 * (1 / 12 + SHRINKS**2)

    table = run_bits(lengths[1])
    sizes = size_of(levels.T[ZIGZAG])
    before = np.maximum.accumulate((sizes > 0) * np.arange(64)[:, None], axis=0)
    after = np.full(len(levels), 64)
    after_size = np.zeros(len(levels), dtype=np.int64)
    for place in range(63, 0, -1):
        split = (table[after - place - 1, after_size]
                 - table[after - before[place - 1] - 1, after_size]) * (after < 64)
        added = table[place - before[place - 1] - 1, 1:SIZES].T + split
        added -= lengths[1][END_OF_BLOCK] * (place == 63)
        index = ZIGZAG[place]
        bits[index], errors[index] = ac_costs(np.abs(scaled[:, index]), share, added)
        after = np.where(sizes[place] > 0, place, after)
        after_size = np.where(sizes[place] > 0, sizes[place], after_size)
    return bits, errors


def quantise_all(pictures: list[list[Floats]], steps: Floats,
                 shrinks: Floats) -> tuple[list[list[Integers]], Floats]:
    """The levels, and the share of its file that one bit is in each picture."""
    levels = [list(map(quantise, picture, steps, shrinks)) for picture in pictures]
    return levels, np.array([1 / ideal_bits(picture) for picture in levels]) / len(pictures)


def costs(pictures: list[list[Floats]], steps: Floats, shrinks: Floats, prices: Floats) -> Floats:
    """By component, frequency, factor and shrink. `prices` are bits per unit of squared error."""
    levels, shares = quantise_all(pictures, steps, shrinks)
    lengths = fitted_lengths(levels, shares)
    result = []
    for c in range(3):
        bits, errors = component_costs(
            np.concatenate([picture[c] for picture in pictures]) / steps[c],
            np.concatenate([picture[c] for picture in levels]),
            np.repeat(shares, [len(picture[c]) for picture in pictures]), lengths[min(c, 1)])
        result.append(bits + errors * (prices[c] * steps[c] ** 2)[:, None, None])
    return np.array(result)
