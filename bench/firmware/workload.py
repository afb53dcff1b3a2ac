"""A picture as the input of the jobs, and the check of their outputs against libjpeg-turbo."""

import math
import struct

import numpy as np

from boards import Failure
from jobs import JOBS
from pictures import Pixels

# AAN's output is not libjpeg-turbo's. Its error may be this much larger: in proportion, which is
# 0.1 dB, plus a little in levels for pictures that lose next to nothing.
AAN_ERROR_RATIO = 1.012
AAN_ERROR_LEVELS = 0.1


class Workload:
    def __init__(self, picture: Pixels) -> None:
        self.picture = picture
        self.pixel_count = picture.shape[0] * picture.shape[1]

    def input(self, job: str) -> bytes:
        """The file that harness.c reads."""
        height, width = self.picture.shape[:2]
        return struct.pack("<II", width, height) + JOBS[job].input(self.picture)

    def error(self, job: str, output: bytes) -> float:
        """The root mean square difference between the picture and what a job made of it."""
        result = JOBS[job].view(output, self.picture.shape)
        return math.sqrt(np.mean((result.astype(np.float64) - self.picture) ** 2))

    def check(self, job: str, dct: str, output: bytes) -> None:
        reference = JOBS[job].reference(self.picture)
        if output == reference:
            return
        if dct == "loeffler" and JOBS[job].exact:
            place = next((i for i, (a, b) in enumerate(zip(output, reference)) if a != b),
                         min(len(output), len(reference)))
            raise Failure(f"the output differs from libjpeg-turbo's at byte {place}")
        error, reference_error = self.error(job, output), self.error(job, reference)
        if error > reference_error * AAN_ERROR_RATIO + AAN_ERROR_LEVELS:
            raise Failure(f"the output is {error:.2f} levels from the picture, "
                          f"and libjpeg-turbo's only {reference_error:.2f}")
