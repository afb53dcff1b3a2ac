"""Turns a user's picture into the one format that the benchmark programs always read."""

from pathlib import Path

from PIL import Image

from timing import BenchError


def as_ppm(picture: Path, folder: Path) -> Path:
    converted = folder / "picture.ppm"
    try:
        with Image.open(picture) as image:
            image.convert("RGB").save(converted)
    except (OSError, Image.DecompressionBombError) as error:
        raise BenchError(f"cannot read {picture}: {error}") from error
    return converted
