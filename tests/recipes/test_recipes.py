"""Runs each recipe of the manual, and holds its output against libjpeg-turbo or a formula."""

import io
import os
import re
import subprocess
import unittest
from pathlib import Path

import numpy as np
from PIL import Image

from pictures import cjpeg, djpeg, drawn_picture, to_rgb565

SOURCE = Path(__file__).resolve().parents[2]
PICTURE = drawn_picture(320, 240)
FILE = cjpeg(PICTURE)


def run(name, data, status=0):
    done = subprocess.run([Path(os.environ["RECIPES"]) / f"recipe-{name}"], input=data,
                          stdout=subprocess.PIPE)
    assert done.returncode == status, done.returncode
    return done.stdout


def samples(file, *options):
    return subprocess.check_output(["djpeg", *options], input=file).split(b"\n", 3)[3]


class Recipes(unittest.TestCase):
    def test_the_manual_shows_the_sources(self):
        shown = re.findall(r"```c\n(.*?)```", (SOURCE / "docs/recipes.md").read_text("utf-8"), re.S)
        sources = [path.read_text() for path in (SOURCE / "examples/recipes").glob("*.c")]
        self.assertCountEqual(shown, sources)

    def test_camera(self):
        ycbcr = np.array(Image.fromarray(PICTURE).convert("YCbCr"))
        ycbcr[:, 1::2, 1:] = ycbcr[:, ::2, 1:]
        yuyv = np.dstack([ycbcr[:, ::2, 0], ycbcr[:, ::2, 1], ycbcr[:, 1::2, 0], ycbcr[:, ::2, 2]])
        expected = io.BytesIO()
        Image.fromarray(ycbcr, "YCbCr").save(expected, "JPEG", quality=75, subsampling="4:2:2")
        self.assertEqual(samples(run("camera", yuyv.tobytes())), samples(expected.getvalue()))
        run("camera", yuyv.tobytes()[:50000], status=1)

    def test_pieces(self):
        self.assertEqual(run("pieces", FILE), samples(FILE, "-grayscale"))
        self.assertEqual(len(run("pieces", FILE[:3000], status=1)), 320 * 240)

    def test_display(self):
        self.assertEqual(run("display", FILE),
                         np.frombuffer(to_rgb565(djpeg(FILE)), "<u2").astype(">u2").tobytes())

    def test_epaper(self):
        screen = np.unpackbits(np.frombuffer(run("epaper", FILE), np.uint8)).reshape(300, 400)
        gray = np.frombuffer(samples(FILE, "-grayscale"), np.uint8).reshape(240, 320)
        error = (255.0 * screen[:240, :320] - gray).reshape(15, 16, 20, 16).mean(axis=(1, 3))
        self.assertLess(np.abs(error).max(), 10)

    def test_mjpeg(self):
        other = cjpeg(PICTURE[::-1], "-sample", "2x1")
        boundary = b"\r\n--frame\r\nContent-Type: image/jpeg\r\n\r\n"
        stream = boundary.join([FILE[-99:], FILE, FILE[:2000], other])
        self.assertEqual(run("mjpeg", stream), samples(FILE) + samples(other))

    def test_budget(self):
        file = run("budget", PICTURE.tobytes())
        self.assertTrue(0.97 * 4096 <= len(file) <= 4096, len(file))
        files = (cjpeg(PICTURE, "-baseline", "-quality", str(quality)) for quality in range(1, 50))
        peer = [each for each in files if len(each) <= 4096][-1]
        ours, theirs = (np.mean((djpeg(each) - PICTURE.astype(float)) ** 2)
                        for each in (file, peer))
        self.assertLess(ours, theirs)

    def test_mdct(self):
        time = np.arange(4096)
        low, high = 9000 * np.sin(0.3 * time), 9000 * np.sin(2.5 * time)
        output = np.frombuffer(run("mdct", (low + high).astype(np.int16).tobytes()), np.int16)
        self.assertLess(np.abs(output[768:] - low[512:-256]).max(), 100)


unittest.main()
