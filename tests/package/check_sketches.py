"""Checks what the package's examples sent: check_sketches.py CAMERA_OUTPUT DISPLAY_OUTPUT LOGO."""

import subprocess
import sys
from pathlib import Path


def djpeg(path, *options):
    """The samples, after a header of three lines."""
    return subprocess.check_output(["djpeg", *options, path]).split(b"\n", 3)[3]


camera, display, logo = map(Path, sys.argv[1:])
luma = djpeg(camera, "-grayscale")
assert len(luma) == 320 * 240
assert all(abs(value - place // 320) <= 2 for place, value in enumerate(luma)), "not the pattern"

# The pixels come tile by tile, so only their order differs.
rgb, tiles = djpeg(logo, "-nosmooth", "-rgb"), display.read_bytes()
expected = [r >> 3 << 11 | g >> 2 << 5 | b >> 3 for r, g, b in zip(rgb[::3], rgb[1::3], rgb[2::3])]
assert sorted(high << 8 | low for high, low in zip(tiles[::2], tiles[1::2])) == sorted(expected)
