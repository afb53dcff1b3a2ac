"""The inputs of the measured jobs, and the check of their outputs against libjpeg-turbo."""

import io
import math
import struct
from pathlib import Path
from typing import Union

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from boards import Failure, call

Pixels = NDArray[np.uint8]

# A frame of RGB565 must fit half of a board's spare memory.
MAX_PIXELS = 4_000_000
# JPEG's own limit is 65535, and libjpeg-turbo's is lower.
MAX_SIDE = 65500
# AAN's output is not libjpeg-turbo's. Its error may be this much larger: in proportion, which is
# 0.1 dB, plus a little in levels for pictures that lose next to nothing.
AAN_ERROR_RATIO = 1.012
AAN_ERROR_LEVELS = 0.1


def load_picture(file: Union[Path, io.BytesIO]) -> Pixels:
    try:
        with Image.open(file) as picture:
            if picture.width * picture.height > MAX_PIXELS or max(picture.size) > MAX_SIDE:
                raise Failure(f"{file}: the boards hold at most {MAX_PIXELS:,} pixels, "
                              f"and {MAX_SIDE:,} on a side")
            if picture.mode.startswith("I"):
                gray = (np.asarray(picture) >> 8).astype(np.uint8)
                return np.stack([gray] * 3, axis=-1)
            return np.asarray(picture.convert("RGB"))
    except Image.UnidentifiedImageError:
        raise Failure(f"{file}: not a picture") from None
    except (OSError, ValueError, Image.DecompressionBombError) as error:
        raise Failure(f"{file}: {getattr(error, 'strerror', None) or error}") from None


def drawn_picture(width: int, height: int) -> Pixels:
    """Gradients, hard edges and noise, for tests that have no photograph."""
    y, x = np.mgrid[:height, :width]
    picture = np.stack([x * 255 // width, y * 255 // height, 128 + 100 * np.sin(x * y / 300)], -1)
    picture[(x // 11 + y // 7) % 5 == 0] = (255, 0, 255)
    noise = np.random.RandomState(1).normal(size=picture.shape)
    picture += noise * (60 * x * y / x.size)[..., None]
    return np.asarray(picture.clip(0, 255), dtype=np.uint8)


def to_rgb565(pixels: Pixels) -> bytes:
    red, green, blue = np.moveaxis(pixels.astype(np.uint16), -1, 0)
    return bytes((red >> 3 << 11 | green >> 2 << 5 | blue >> 3).astype("<u2").tobytes())


def from_rgb565(data: bytes, shape: tuple[int, ...]) -> Pixels:
    words = np.frombuffer(data, "<u2").reshape(shape[:2])
    red, green, blue = words >> 11, words >> 5 & 63, words & 31
    channels = [red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2]
    return np.asarray(np.stack(channels, axis=-1), dtype=np.uint8)


def cjpeg(pixels: Pixels, *options: str) -> bytes:
    header = f"P6 {pixels.shape[1]} {pixels.shape[0]} 255\n".encode()
    return call(["cjpeg", *options], header + pixels.tobytes())


def djpeg(file: bytes) -> Pixels:
    return load_picture(io.BytesIO(call(["djpeg", "-nosmooth", "-rgb"], file)))


class Workload:
    """One picture at quality 75 and 4:2:0, from and to RGB565."""

    def __init__(self, picture: Pixels) -> None:
        options = ("-baseline", "-quality", "75", "-sample", "2x2")
        frame, file = to_rgb565(picture), cjpeg(picture, *options)
        header = struct.pack("<II", picture.shape[1], picture.shape[0])
        self.picture = picture
        self.pixel_count = picture.shape[0] * picture.shape[1]
        self.inputs = {"encode": header + frame, "decode": header + file}
        self.references = {"encode": cjpeg(from_rgb565(frame, picture.shape), *options),
                           "decode": to_rgb565(djpeg(file))}

    def error(self, job: str, output: bytes) -> float:
        """The root mean square difference between the picture and what a job made of it."""
        if job == "decode" and len(output) != 2 * self.pixel_count:
            return math.inf
        result = djpeg(output) if job == "encode" else from_rgb565(output, self.picture.shape)
        return math.sqrt(np.mean((result.astype(np.float64) - self.picture) ** 2))

    def check(self, job: str, dct: str, output: bytes) -> None:
        reference = self.references[job]
        if output == reference:
            return
        if dct == "loeffler":
            place = next((i for i, (a, b) in enumerate(zip(output, reference)) if a != b),
                         min(len(output), len(reference)))
            raise Failure(f"the output differs from libjpeg-turbo's at byte {place}")
        error, reference_error = self.error(job, output), self.error(job, reference)
        if error > reference_error * AAN_ERROR_RATIO + AAN_ERROR_LEVELS:
            raise Failure(f"the output is {error:.2f} levels from the picture, "
                          f"and libjpeg-turbo's only {reference_error:.2f}")
