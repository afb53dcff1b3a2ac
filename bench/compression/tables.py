"""The compact tables as the encoder holds them, and how it turns a quality into steps."""

from dataclasses import dataclass

import numpy as np

from model import SHARPENING, Integers, quantise
from scores import Floats
from steps import shrinks_of


@dataclass(frozen=True)
class Tables:
    """Each step is a line over coarseness, which is 0 at one fitted table and 256 at the other."""

    bases: Integers  # the steps at coarseness 0, in quarters
    slopes: Integers  # their growth up to coarseness 256, in quarters
    zones: list[tuple[int, int]]

    @staticmethod
    def through(fine: Floats, coarse: Floats, zones: list[tuple[int, int]]) -> "Tables":
        bases, slopes = np.rint([4 * fine, 4 * (coarse - fine)]).clip(1, 255).astype(np.int64)
        return Tables(bases, slopes, zones)

    def finest(self) -> int:
        """The greatest coarseness at which every step is 1."""
        return int(np.min((1535 - 256 * self.bases) // self.slopes))

    def steps(self, coarseness: int) -> Floats:
        whole = (256 * self.bases + coarseness * self.slopes + 512) >> 10
        return np.asarray(whole.clip(1, 255), dtype=np.float64)

    def levels(self, picture: list[Floats], coarseness: int) -> list[Integers]:
        """Sharpening and the dead zone fade out as a step nears 1."""
        steps = self.steps(coarseness)
        divisors = np.maximum(steps, [np.ones(64), SHARPENING / 256, SHARPENING / 256])
        shrinks = np.array([shrinks_of(*zone) for zone in self.zones]) * (1 - 1 / steps)
        return list(map(quantise, picture, divisors, shrinks))
