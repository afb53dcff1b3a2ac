"""A 4:2:0 JPEG codec in floating point, which gives pixels and symbols but writes no file.

A picture is three arrays, for Y, Cb and Cr, with a row of 64 coefficients for each block.
"""

# SciPy has no type information.
# mypy: disable-error-code="import"

import numpy as np
from numpy.typing import NDArray
from scipy.fft import dctn, idctn

from scores import Floats

Integers = NDArray[np.int64]

ROW, COLUMN = np.divmod(np.arange(64), 8)
RADIUS = np.hypot(ROW, COLUMN)
ZIGZAG = np.lexsort((np.where((ROW + COLUMN) % 2, ROW, COLUMN), ROW + COLUMN))
END_OF_BLOCK = 0x00
SIXTEEN_ZEROS = 0xF0

TO_YCBCR = np.array([[0.299, 0.587, 0.114],
                     [-0.168736, -0.331264, 0.5],
                     [0.5, -0.418688, -0.081312]])

# In 256ths. Averaging chroma and the decoder's smooth upsampling both blur it, and this undoes
# the part that is worth its bits.
SHARPENING = 256 + np.minimum(6 * (ROW**2 + COLUMN**2), 160)


def to_blocks(plane: Floats) -> Floats:
    blocks = plane.reshape(plane.shape[0] // 8, 8, -1, 8).swapaxes(1, 2)
    return np.asarray(dctn(blocks, axes=(2, 3), norm="ortho").reshape(-1, 64))


def to_plane(blocks: Floats, width: int) -> Floats:
    samples = idctn(blocks.reshape(-1, width // 8, 8, 8), axes=(2, 3), norm="ortho")
    return np.asarray(samples.swapaxes(1, 2).reshape(-1, width))


def halve(plane: Floats) -> Floats:
    rows = plane[::2] + plane[1::2]
    return np.asarray((rows[:, ::2] + rows[:, 1::2]) / 4)


def double_rows(plane: Floats) -> Floats:
    padded = np.pad(plane, ((1, 1), (0, 0)), mode="edge")
    both = np.stack([3 * plane + padded[:-2], 3 * plane + padded[2:]], axis=1)
    return np.asarray(both.reshape(-1, plane.shape[1]) / 4)


def analyse(rgb: Floats) -> list[Floats]:
    """The coefficients that the quantiser aims at. Both sides are multiples of 16."""
    luma, *chroma = np.moveaxis(np.rint((rgb - 128) @ TO_YCBCR.T), 2, 0)
    return [to_blocks(luma)] + [to_blocks(halve(plane)) * SHARPENING / 256 for plane in chroma]


def double(plane: Floats) -> Floats:
    return double_rows(double_rows(plane.T).T)


def contribution(blocks: Floats, component: int, width: int) -> Floats:
    """What one component adds to mid-grey, in RGB."""
    plane = double(to_plane(blocks, width // 2)) if component else to_plane(blocks, width)
    return np.asarray(plane[..., None] * np.linalg.inv(TO_YCBCR)[:, component])


def synthesise(picture: list[Floats], width: int) -> Floats:
    """RGB, neither rounded nor clipped."""
    luma, blue, red = (contribution(blocks, c, width) for c, blocks in enumerate(picture))
    return 128 + luma + blue + red


def decode(picture: list[Floats], width: int) -> Floats:
    """RGB, rounded and clipped wherever a decoder does so."""
    luma, *chroma = (np.rint(to_plane(blocks, width // 2 if c else width)).clip(-128, 127)
                     for c, blocks in enumerate(picture))
    planes = np.stack([luma] + [np.rint(double(plane)) for plane in chroma], axis=2)
    return np.asarray(np.rint(128 + planes @ np.linalg.inv(TO_YCBCR).T).clip(0, 255))


def quantise(blocks: Floats, steps: Floats, shrink: Floats) -> Integers:
    """Each magnitude loses `shrink` steps before it is rounded, which widens the zone of zero."""
    return np.copysign(np.floor(np.abs(blocks) / steps + 0.5 - shrink), blocks).astype(np.int64)


def size_of(values: Integers) -> Integers:
    return np.asarray(np.frexp(values)[1], dtype=np.int64)


def count_symbols(levels: Integers) -> Floats:
    """How often each of the 256 DC and 256 AC symbols occurs."""
    scanned = levels[:, ZIGZAG]
    block, place = np.nonzero(scanned[:, 1:])
    follows = np.diff(block, prepend=-1) == 0
    run = np.where(follows, np.diff(place, prepend=0) - 1, place)
    ac = np.bincount(run % 16 * 16 + size_of(scanned[block, place + 1]), minlength=256)
    ac[SIXTEEN_ZEROS] = np.sum(run // 16)
    ac[END_OF_BLOCK] = np.sum(scanned[:, 63] == 0)
    dc = np.bincount(size_of(np.diff(levels[:, 0], prepend=0)), minlength=256)
    return np.array([dc, ac], dtype=np.float64)


def ideal_bits(levels: list[Integers]) -> float:
    """The size of a file with ideal codes and a usual header."""
    luma, blue, red = (count_symbols(component) for component in levels)
    counts = np.concatenate([luma, blue + red])
    lengths = np.log2(counts.sum(axis=1, keepdims=True) / np.maximum(counts, 1))
    return float(np.sum(counts * (np.maximum(lengths, 1) + np.arange(256) % 16)) + 1200)
