"""Pictures for the boards: reading, drawing, RGB565, and libjpeg-turbo's tools."""

import io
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
    if len(data) != 2 * shape[0] * shape[1]:
        raise Failure(f"{len(data)} bytes are no {shape[1]}x{shape[0]} frame of RGB565")
    words = np.frombuffer(data, "<u2").reshape(shape[:2])
    red, green, blue = words >> 11, words >> 5 & 63, words & 31
    channels = [red << 3 | red >> 2, green << 2 | green >> 4, blue << 3 | blue >> 2]
    return np.asarray(np.stack(channels, axis=-1), dtype=np.uint8)


def camera_samples(pixels: Pixels) -> Pixels:
    """Y, Cb and Cr for each pixel, with the chroma of each pair of pixels made the same."""
    samples = np.array(Image.fromarray(pixels).convert("YCbCr"))
    left, right = samples[:, :-1:2, 1:], samples[:, 1::2, 1:]
    left[...] = right[...] = (left.astype(np.uint16) + right + 1) // 2
    return samples


def to_yuyv(samples: Pixels) -> bytes:
    even = np.pad(samples, ((0, 0), (0, samples.shape[1] % 2), (0, 0)), "edge")
    left, right = even[:, ::2], even[:, 1::2]
    groups = np.stack([left[..., 0], left[..., 1], right[..., 0], left[..., 2]], axis=-1)
    return bytes(groups.tobytes())


def libjpeg_422(samples: Pixels, quality: int) -> bytes:
    """cjpeg takes no YCbCr, but Pillow hands it to libjpeg-turbo as it is."""
    file = io.BytesIO()
    picture = Image.frombytes("YCbCr", (samples.shape[1], samples.shape[0]), samples.tobytes())
    picture.save(file, "JPEG", quality=quality, subsampling="4:2:2")
    return file.getvalue()


def cjpeg(pixels: Pixels, *options: str) -> bytes:
    header = f"P6 {pixels.shape[1]} {pixels.shape[0]} 255\n".encode()
    return call(["cjpeg", *options], header + pixels.tobytes())


def djpeg(file: bytes) -> Pixels:
    return load_picture(io.BytesIO(call(["djpeg", "-nosmooth", "-rgb"], file)))
