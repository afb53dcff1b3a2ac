"""Finds the coarseness at which a picture looks as it does from cjpeg at each quality."""

import io
from pathlib import Path

import numpy as np
from PIL import Image

from model import analyse, decode
from scores import Floats, Judge, as_ppm, run
from tables import Tables

# The encoder interpolates between these, and 100.
QUALITIES = (1, 5, 10, 15, 25, 35, 50, 65, 75, 85, 90, 95, 98)
PERCEPTUAL = ("Butteraugli", "SSIMULACRA2")


def cjpeg_pixels(rgb: Floats, quality: int) -> Floats:
    encoded = run("cjpeg", "-baseline", "-quality", str(quality), given=as_ppm(rgb))
    with Image.open(io.BytesIO(run("djpeg", "-pnm", given=encoded))) as image:
        return np.asarray(image, dtype=np.float64)


def calibrate(tables: Tables, crops: list[Floats], scratch: Path) -> dict[int, int]:
    """Coarseness by quality, halfway between where the two perceptual scores equal cjpeg's."""
    finest = tables.finest()
    distances = np.array([16, 64, 100, 150, 230, 350, 550, 900, 1600, 3200, 6400, 12800])
    ours = np.zeros((len(distances), len(PERCEPTUAL)))
    theirs = np.zeros((len(QUALITIES), len(PERCEPTUAL)))
    for rgb in crops:
        judge = Judge(rgb, scratch)
        picture = analyse(rgb)
        for total, coarseness in zip(ours, finest + distances):
            coded = map(np.multiply, tables.levels(picture, coarseness), tables.steps(coarseness))
            total += judge.scores(decode(list(coded), rgb.shape[1]), PERCEPTUAL)
        for total, quality in zip(theirs, QUALITIES):
            total += judge.scores(cjpeg_pixels(rgb, quality), PERCEPTUAL)
    matches = [np.interp(-wanted, -reached, np.log(distances))
               for wanted, reached in zip(theirs.T, ours.T)]
    found = finest + np.rint(np.exp(np.mean(matches, axis=0))).astype(np.int64)
    return dict(zip((*QUALITIES, 100), (*found.tolist(), finest)))
