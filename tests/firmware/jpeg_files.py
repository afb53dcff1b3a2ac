"""Small JPEG files of every kind that the decoder reads, written by libjpeg-turbo."""

import io
from pathlib import Path

from PIL import Image

from pictures import cjpeg, drawn_picture

# The name, the size and cjpeg's options. results/decoder_cases.cpp says what "plain" means.
RECIPES = [
    ("plain-420", 64, 48, "-sample 2x2"),
    ("plain-420-odd", 51, 35, "-sample 2x2 -quality 100"),
    ("plain-420-wide", 301, 17, "-sample 2x2 -quality 30 -optimize"),
    ("plain-420-tiny", 1, 1, "-sample 2x2"),
    ("plain-422", 45, 27, "-sample 2x1 -quality 90 -restart 2B"),
    ("plain-440", 29, 43, "-sample 1x2 -quality 50"),
    ("plain-444", 37, 21, "-sample 1x1 -quality 97 -optimize"),
    ("plain-gray", 59, 31, "-grayscale -restart 1"),
    ("plain-16-bit-tables", 40, 24, "-quality 3"),
    ("411", 70, 19, "-sample 4x1"),
    ("mixed-sampling", 39, 37, "-sample 2x2,2x1,1x2"),
    ("thirds", 53, 33, "-sample 3x2"),
    ("rgb", 27, 19, "-rgb"),
    ("progressive-420", 51, 35, "-progressive -quality 90"),
    ("progressive-444", 33, 25, "-progressive -sample 1x1 -restart 3B"),
    ("progressive-gray", 47, 29, "-progressive -grayscale -quality 100"),
    ("progressive-wide", 333, 20, "-progressive -quality 40"),
    ("arithmetic", 43, 25, "-arithmetic -restart 2B"),
    ("arithmetic-progressive", 35, 27, "-arithmetic -progressive"),
    ("shared-422", 37, 35, "-sample 2x2,1x2,1x2"),
    ("shared-444", 21, 35, "-sample 1x2,1x2,1x2"),
]


def with_late_height(file: bytes) -> bytes:
    """The height moves from the frame header of a baseline file to a DNL segment."""
    at = file.index(b"\xff\xc0") + 5
    return (file[:at] + bytes(2) + file[at + 2:-2] + b"\xff\xdc\x00\x04" + file[at:at + 2] +
            file[-2:])


def deepened(file: bytes) -> bytes:
    """The same blocks in a 12-bit file."""
    at = file.index(b"\xff\xc0")
    return file[:at + 1] + b"\xc1" + file[at + 2:at + 4] + bytes([12]) + file[at + 5:]


def write_jpeg_files(folder: Path) -> list[str]:
    """Returns the names of the files."""
    files = {name: cjpeg(drawn_picture(width, height), *options.split())
             for name, width, height, options in RECIPES}
    script = folder / "scans.txt"
    script.write_text("0; 1; 2;")
    files["separate-scans"] = cjpeg(drawn_picture(41, 30), "-scans", str(script))
    cmyk = io.BytesIO()
    Image.fromarray(drawn_picture(30, 20)).convert("CMYK").save(cmyk, "JPEG")
    files["cmyk"] = cmyk.getvalue()
    files["late-height"] = with_late_height(files["plain-420"])
    files["12-bit"] = deepened(files["plain-420-odd"])
    for name in "plain-420-odd", "progressive-420":
        files[f"{name}-cut"] = files[name][:len(files[name]) * 2 // 3]
    for name, data in files.items():
        (folder / f"{name}.jpg").write_bytes(data)
    return [f"{name}.jpg" for name in files]
