"""Measures what each score charges for an error at each frequency.

A picture is quantised, the errors in one band are enlarged, and the loss in each score is turned
into the share of the file's bytes that would buy it back. Nothing is quantised anew, so one probe
of a band has no noise to average away.
"""

from pathlib import Path

import numpy as np

from model import (COLUMN, RADIUS, ROW, Integers, analyse, contribution, ideal_bits, quantise,
                   synthesise)
from scores import Floats, Judge

CROP = 256
ENLARGEMENT = 1.5

# The probes start from plain tables that rise with frequency, at these DC steps.
COARSENESS = (4.5, 12.0)

# A coefficient well inside the zone of zero has the same error under any table worth trying.
LEAST_MAGNITUDE = 0.35

# The lowest frequencies differ most from their neighbours, so their bands are the narrowest.
LUMA_RING = np.digitize(RADIUS, (0.5, 1.2, 1.5, 2.1, 2.3, 2.9, 3.3, 3.7, 5.5, 7.2))
OBLIQUE = (np.minimum(ROW, COLUMN) >= 2) & np.isin(LUMA_RING, (8, 9))
LUMA_BAND = 2 * LUMA_RING + OBLIQUE
CHROMA_BAND = np.digitize(RADIUS, (0.5, 1.5, 2.5, 4.3))
BANDS = [(component, band == number)
         for component, band in enumerate((LUMA_BAND, CHROMA_BAND, CHROMA_BAND))
         for number in np.unique(band)]


def starting_steps(coarseness: float) -> Floats:
    return coarseness * np.array([1 + 0.3 * RADIUS, 1.1 + 0.5 * RADIUS, 1 + 0.45 * RADIUS])


def starting_levels(picture: list[Floats], steps: Floats) -> list[Integers]:
    return [quantise(blocks, step, 0.1 * (RADIUS > 0)) for blocks, step in zip(picture, steps)]


def crop(rgb: Floats, number: int) -> Floats:
    """Successive pictures give different parts, as their middles are busier than the rest."""
    top = (rgb.shape[0] - CROP) * (number % 3) // 32 * 16
    left = (rgb.shape[1] - CROP) * (number // 3 % 3) // 32 * 16
    return rgb[top:top + CROP, left:left + CROP]


def probe(rgb: Floats, coarseness: float, scratch: Path) -> Floats:
    """A row for each band: the three losses, then the added squared error per bit of the file
    at each of the 64 frequencies."""
    judge = Judge(rgb, scratch)
    picture = analyse(rgb)

    def code(steps: Floats) -> tuple[list[Floats], float, Floats]:
        levels = starting_levels(picture, steps)
        coded = [level * step for level, step in zip(levels, steps)]
        return coded, ideal_bits(levels), judge.scores(synthesise(coded, CROP).clip(0, 255))

    steps = starting_steps(coarseness)
    _, more_bits, better = code(steps / 1.4)
    _, fewer_bits, worse = code(steps * 1.4)
    price = np.log(more_bits / fewer_bits) / (better - worse)
    coded, bits, scores = code(steps)
    decoded = synthesise(coded, CROP)

    rows = []
    for component, band in BANDS:
        at_stake = (np.abs(picture[component]) > LEAST_MAGNITUDE * steps[component]) | (RADIUS == 0)
        error = (coded[component] - picture[component]) * (band & at_stake)
        changed = decoded + contribution((ENLARGEMENT - 1) * error, component, CROP)
        loss = scores - judge.scores(changed.clip(0, 255)) if error.any() else 0 * scores
        added = (ENLARGEMENT**2 - 1) * np.sum(error**2, axis=0)
        rows.append(np.concatenate([price * loss, added / bits]))
    return np.array(rows)


def prices_at(probes: Floats, mix: Floats, coarseness: float) -> Floats:
    """The bits that a unit of squared error is worth, by component and frequency.

    `probes` has those of each picture at each `COARSENESS`, and `mix` weighs the three scores.
    """
    totals = probes.sum(axis=0)
    errors = totals[..., 3:]
    fine, coarse = np.log(totals[..., :3] @ mix / errors.sum(axis=2))
    along = np.log(coarseness / COARSENESS[0]) / np.log(COARSENESS[1] / COARSENESS[0])
    measured = fine + along * (coarse - fine)
    place = np.log1p(RADIUS)
    centres = errors.sum(axis=0) @ place / errors.sum(axis=(0, 2))
    prices = np.zeros((3, 64))
    for component in range(3):
        dc, *ac = (i for i, band in enumerate(BANDS) if band[0] == component)
        trend = np.polyfit(centres[ac], measured[ac], 2)
        prices[component] = np.polyval(trend, place)
        for i in ac:
            prices[component, BANDS[i][1]] += measured[i] - np.polyval(trend, centres[i])
        prices[component, 0] = measured[dc]
    return np.exp(prices)
