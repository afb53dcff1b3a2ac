"""The measured jobs. A job is a row of JOBS and a source, NAME_job.c, with _ for each - in NAME."""

from dataclasses import dataclass, replace
from typing import Callable

from pictures import (Pixels, camera_samples, cjpeg, djpeg, from_rgb565, libjpeg_422, to_rgb565,
                      to_yuyv)

USUAL_SETTINGS = ("-baseline", "-quality", "75", "-sample", "2x2")


@dataclass(frozen=True)
class Job:
    # What the job reads, and what libjpeg-turbo makes of that. Both are made from the picture.
    input: Callable[[Pixels], bytes]
    reference: Callable[[Pixels], bytes]
    # The pixels that an output shows, given the shape of the picture.
    view: Callable[[bytes, tuple[int, ...]], Pixels]
    # Whether Loeffler's output is the reference, byte for byte. If not, it is held to AAN's rule.
    exact: bool = True


def view_jpeg(file: bytes, _shape: tuple[int, ...]) -> Pixels:
    return djpeg(file)


def encoding_job(*settings: str) -> Job:
    """From RGB565 to the file that cjpeg writes with these settings."""
    return Job(to_rgb565,
               lambda picture: cjpeg(from_rgb565(to_rgb565(picture), picture.shape), *settings),
               view_jpeg)


def decoding_job(*settings: str) -> Job:
    """From the file that cjpeg writes with these settings to RGB565."""
    return Job(lambda picture: cjpeg(picture, *settings),
               lambda picture: to_rgb565(djpeg(cjpeg(picture, *settings))),
               from_rgb565)


JOBS = {
    "encode": encoding_job(*USUAL_SETTINGS),
    # Its file is not cjpeg's. It is held to the error of cjpeg's file at a lower quality.
    "encode-compact": replace(encoding_job("-baseline", "-quality", "60"), exact=False),
    "encode-yuyv": Job(lambda picture: to_yuyv(camera_samples(picture)),
                       lambda picture: libjpeg_422(camera_samples(picture), 75), view_jpeg),
    "decode": decoding_job(*USUAL_SETTINGS),
    "decode-pieces": decoding_job(*USUAL_SETTINGS),
    "decode-progressive": decoding_job(*USUAL_SETTINGS, "-progressive"),
    "decode-store": decoding_job(*USUAL_SETTINGS, "-progressive"),
}


def image_name(job: str, dct: str) -> str:
    return f"{job.replace('-', '_')}_{dct}"
