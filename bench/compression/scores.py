"""The three measures of a decoded picture, and the change in bytes at equal quality."""

# SciPy has no type information.
# mypy: disable-error-code="import"

import re
import shutil
import subprocess
from pathlib import Path
from typing import Sequence, Union

import numpy as np
from numpy.typing import NDArray
from PIL import Image
from scipy.interpolate import PchipInterpolator

Floats = NDArray[np.float64]

METRICS = ("PSNR", "Butteraugli", "SSIMULACRA2")
PROGRAMS = {"Butteraugli": "butteraugli_main", "SSIMULACRA2": "ssimulacra2"}


class CompressionError(Exception):
    """A failure that is reported in one line."""


def run(*command: Union[str, Path], given: bytes = b"") -> bytes:
    try:
        done = subprocess.run(command, input=given, capture_output=True)
    except OSError as error:
        raise CompressionError(f"cannot run {command[0]}: {error.strerror}") from error
    if done.returncode != 0:
        reason = done.stderr.decode(errors="replace").strip() or f"status {done.returncode}"
        raise CompressionError(f"{command[0]} failed: {reason}")
    return done.stdout


def available_metrics() -> list[str]:
    return [name for name in METRICS if name not in PROGRAMS or shutil.which(PROGRAMS[name])]


def pictures_in(folder: Path) -> list[Path]:
    found = sorted(path for path in folder.glob("*") if path.suffix.lower() in (".png", ".ppm"))
    if not found:
        raise CompressionError(f"there is no PNG or PPM picture in {folder}")
    return found


def read_rgb(path: Path) -> Floats:
    try:
        with Image.open(path) as image:
            return np.asarray(image.convert("RGB"), dtype=np.float64)
    except (OSError, ValueError, Image.DecompressionBombError) as error:
        raise CompressionError(f"cannot read {path}: {error}") from error


def as_ppm(rgb: Floats, deep: bool = False) -> bytes:
    """With `deep`, 16 bits keep changes that are smaller than one level."""
    header = f"P6\n{rgb.shape[1]} {rgb.shape[0]}\n{65535 if deep else 255}\n".encode()
    samples = (rgb * 257 + 0.5).astype(">u2") if deep else (rgb + 0.5).astype(np.uint8)
    return header + samples.tobytes()


class Judge:
    """Scores pictures against one original. A higher score is always better."""

    def __init__(self, original: Floats, scratch: Path) -> None:
        self.original = original
        self.path = scratch / "original.ppm"
        self.decoded_path = scratch / "decoded.ppm"
        self.path.write_bytes(as_ppm(original))

    def scores(self, decoded: Floats, metrics: Sequence[str] = METRICS) -> Floats:
        self.decoded_path.write_bytes(as_ppm(decoded, deep=True))
        return np.array([self.score(decoded, metric) for metric in metrics])

    def score(self, decoded: Floats, metric: str) -> float:
        if metric == "PSNR":
            return float(10 * np.log10(255**2 / max(np.mean((decoded - self.original) ** 2), 1e-9)))
        if metric == "SSIMULACRA2":
            return float(run(PROGRAMS[metric], self.path, self.decoded_path))
        printed = run(PROGRAMS[metric], self.path, self.decoded_path, "--pnorm", "3")
        norm = re.search(rb"3-norm: (\S+)", printed)
        if not norm:
            raise CompressionError(f"{PROGRAMS[metric]} printed no 3-norm")
        return float(-np.log(max(float(norm[1]), 1e-9)))


def bd_rate(sizes: Floats, scores: Floats, base_sizes: Floats, base_scores: Floats) -> float:
    """The mean change in bytes, in percent, over the scores that both curves reach.

    It is NaN where they share none.
    """
    low = max(scores.min(), base_scores.min())
    high = min(scores.max(), base_scores.max())
    if high <= low:
        return float("nan")

    def mean_log_size(x: Floats, y: Floats) -> float:
        rising, places = np.unique(x, return_index=True)
        area = PchipInterpolator(rising, np.log(y[places])).integrate(low, high)
        return float(area / (high - low))

    change = mean_log_size(scores, sizes) - mean_log_size(base_scores, base_sizes)
    return float(100 * np.expm1(change))
