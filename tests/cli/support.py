"""What the tests of the tool and the page share. Each test runs in an empty folder of its own."""

import io
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
from PIL import Image

TOOL = os.environ["FXDCT"]
SHARED = Path(os.environ.get("FXDCT_SHARED_DATA", "/nonexistent"))
SANITIZED = os.environ.get("FXDCT_SANITIZE") == "1"
SKIPPED = 4

needs_shared_data = unittest.skipUnless(SHARED.is_dir(), "the shared data is absent")
needs_memory_limits = unittest.skipIf(SANITIZED, "sanitisers reserve terabytes")


def picture(width, height, channels=3, seed=1):
    """Waves, an edge and noise, with saturated parts."""
    random = np.random.default_rng(seed)
    y, x, c = np.mgrid[:height, :width, :channels]
    values = 120 + 90 * np.sin(x / (5 + c) + y / (11 - 3 * c)) + 70 * (x + c > y)
    pixels = np.clip(values + random.normal(0, 9, x.shape), 0, 255).astype(np.uint8)
    return pixels[:, :, 0] if channels == 1 else pixels


def pnm(pixels):
    kind = 5 if pixels.ndim == 2 else 6
    return b"P%d\n%d %d\n255\n" % (kind, pixels.shape[1], pixels.shape[0]) + pixels.tobytes()


def write(name, content):
    """Writes bytes, or pixels in the format that the name implies."""
    if isinstance(content, bytes):
        Path(name).write_bytes(content)
    else:
        Image.fromarray(content).save(name)
    return name


def read(source):
    """The pixels of a file, given by name or as bytes."""
    with Image.open(io.BytesIO(source) if isinstance(source, bytes) else source) as image:
        return np.array(image)


def content(name):
    return Path(name).read_bytes()


def peer(*command, stdin=b"", check=True):
    words = [str(word) for word in command]
    return subprocess.run(words, input=stdin, capture_output=True, check=check).stdout


def cjpeg(pixels, *options):
    return peer("cjpeg", "-baseline", *options, stdin=pnm(pixels))


def djpeg(file, *options):
    return read(peer("djpeg", *options, stdin=file, check=False))


def with_claimed_size(jpeg, width, height):
    at = re.search(rb"\xff[\xc0\xc2]\0", jpeg).start() + 5
    return jpeg[:at] + height.to_bytes(2, "big") + width.to_bytes(2, "big") + jpeg[at + 4:]


def with_segment(jpeg, marker, segment):
    header = bytes([0xFF, marker]) + (len(segment) + 2).to_bytes(2, "big")
    return jpeg[:2] + header + segment + jpeg[2:]


def with_orientation(jpeg, orientation):
    exif = Image.Exif()
    exif[0x0112] = orientation
    return with_segment(jpeg, 0xE1, exif.tobytes())


def luminance(pixels):
    return np.array(Image.fromarray(pixels).convert("L"))


def psnr(a, b):
    return 10 * np.log10(255 ** 2 / np.mean((a.astype(float) - b) ** 2))


def figure(output, label):
    """The number on the line "label: number"."""
    return float(re.search(rf"^{re.escape(label)}: (inf|[-\d.]+)", output.decode(), re.M)[1])


class ToolTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def attempt(self, *words, stdin=b"", ulimit=None, tool=TOOL, **options):
        shell = ["sh", "-c", f'ulimit {ulimit} && exec "$@"', "sh"] if ulimit else []
        options.setdefault("stdout", subprocess.PIPE)
        options["input" if stdin is None or isinstance(stdin, bytes) else "stdin"] = stdin
        return subprocess.run([*shell, tool, *map(str, words)], stderr=subprocess.PIPE,
                              timeout=120, check=False, **options)

    def tool(self, *words, status=0, **options):
        """Runs the tool, and returns its standard output."""
        result = self.attempt(*words, **options)
        self.assertEqual(result.returncode, status, (words, result.stderr))
        return result.stdout

    def remarks(self, *words, status=0, **options):
        """Runs the tool, and returns its standard error as text."""
        result = self.attempt(*words, **options)
        self.assertEqual(result.returncode, status, (words, result.stderr))
        return result.stderr.decode()

    def refuses(self, words, *phrases, status=1, **options):
        """Expects one line with these phrases, and no change to the folder."""
        def snapshot():
            return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}

        before = snapshot()
        result = self.attempt(*(words.split() if isinstance(words, str) else words), **options)
        message = result.stderr.decode()
        self.assertEqual(result.returncode, status, (words, message))
        self.assertRegex(message, r"\Afxdct: [^\n]+\n\Z")
        for phrase in phrases:
            self.assertIn(phrase, message)
        self.assertEqual(snapshot(), before)

    def same(self, actual, expected, within=0):
        self.assertEqual(np.shape(actual), np.shape(expected))
        difference = np.abs(np.asarray(actual, float) - np.asarray(expected, float))
        self.assertLessEqual(difference.max(initial=0), within)


def main():
    """Exits with ctest's status for a skipped test if every case was skipped."""
    result = unittest.main(exit=False).result
    for _, reason in result.skipped:
        print(f"skipped: {reason}")
    if not result.wasSuccessful():
        sys.exit(1)
    sys.exit(SKIPPED if len(result.skipped) >= result.testsRun else 0)
