"""Fits the quantisation steps and the dead zone to the prices of errors."""

import numpy as np

from costs import FACTORS, SHRINKS, costs
from model import COLUMN, RADIUS, ROW
from scores import Floats

ROUNDS = 3

# A step is the inverse root of its price times a smooth correction, whose logarithm is a sum of
# these. That settles it even where few values survive.
SHAPES = np.array([RADIUS == 0, RADIUS**0, np.log1p(RADIUS), RADIUS, ROW * COLUMN / 8]).T


def shrinks_of(start: int, slope: int) -> Floats:
    """A shrink that rises with frequency from `start` to a quarter of a step, in 128ths."""
    return np.asarray(np.minimum(start + slope * (ROW + COLUMN), 32) * (RADIUS > 0) / 128)


def at_shrinks(cost: Floats, shrinks: Floats) -> Floats:
    """One component's cost by frequency and factor."""
    nearness = np.maximum(1 - np.abs(shrinks[:, None] - SHRINKS) / SHRINKS[1], 0)
    return np.asarray(np.einsum("kfs,ks->kf", cost, nearness))


def improved_steps(cost: Floats, steps: Floats, prices: Floats) -> tuple[Floats, float]:
    """The table of least cost, and that cost, with a parabola for each frequency."""
    bend, slope, level = np.polyfit(np.log(FACTORS[6:-6]), cost[:, 6:-6].T, 2)
    bend = np.maximum(bend, np.abs(slope)) + 1e-6
    wanted = np.log(steps * np.sqrt(prices)) - slope / (2 * bend)
    weight = np.sqrt(bend)
    amounts = np.linalg.lstsq(SHAPES * weight[:, None], wanted * weight, None)[0]
    better = np.exp(SHAPES @ amounts) / np.sqrt(prices)
    change = np.log(better / steps)
    return better, float(np.sum(level + slope * change + bend * change**2))


def fit_steps(pictures: list[list[Floats]],
              prices: list[Floats]) -> tuple[Floats, list[tuple[int, int]]]:
    """Three tables for each set of prices, and the start and slope of each component's shrink."""
    steps = np.sqrt(9 / np.array(prices))
    zones = [(12, 2)] * 3
    choices = [(start, slope) for start in range(0, 25, 2) for slope in range(6)]
    for _ in range(ROUNDS):
        shrinks = np.array([shrinks_of(*zone) for zone in zones])
        cost = [costs(pictures, table, shrinks, price) for table, price in zip(steps, prices)]
        for c in range(3):
            own = [(each[c], table[c], price[c]) for each, table, price in zip(cost, steps, prices)]
            fits = {zone: [improved_steps(at_shrinks(each, shrinks_of(*zone)), table, price)
                           for each, table, price in own] for zone in choices}
            zones[c] = min(choices, key=lambda zone: sum(total for _, total in fits[zone]))
            steps[:, c] = [table for table, _ in fits[zones[c]]]
    return steps, zones
