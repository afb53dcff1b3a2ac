"""decode --raw, --palette and --dither, against djpeg and TurboJPEG."""

import ctypes
import ctypes.util
import itertools
import unittest

import numpy as np
from PIL import Image

from support import ToolTest, cjpeg, content, djpeg, main, picture, read, write

PIXELS = picture(83, 61)
FILE = cjpeg(PIXELS)
TURBO = ctypes.util.find_library("turbojpeg")
COLORS = np.array([[0, 0, 0], [255, 255, 255], [255, 0, 0]])
PALETTE = "000000,FFFFFF, #ff0000"


def turbo_planes(file, width, height, factors):
    """The planes of a picture that is scaled to this size, without TurboJPEG's padding."""
    library = ctypes.CDLL(TURBO)
    library.tjInitDecompress.restype = ctypes.c_void_p
    handle = ctypes.c_void_p(library.tjInitDecompress())
    planes = np.zeros((3, height + 32, width + 32), np.uint8)
    failed = library.tjDecompressToYUVPlanes(
        handle, file, ctypes.c_ulong(len(file)),
        (ctypes.c_void_p * 3)(*(plane.ctypes.data for plane in planes)), width,
        (ctypes.c_int * 3)(*[width + 32] * 3), height, 0)
    library.tjDestroy(handle)
    assert not failed
    return [plane[:-(-height // down), :-(-width // across)]
            for plane, (across, down) in zip(planes, [(1, 1), factors, factors])]


def joined(*planes):
    return b"".join(plane.tobytes() for plane in planes)


def unpacked(data, bits, width):
    """Rows of values, of which the first is in the top bits of a byte."""
    rows = np.unpackbits(np.frombuffer(data, np.uint8)).reshape(-1, -(-width * bits // 8) * 8)
    return rows[:, :width * bits].reshape(-1, width, bits) @ (1 << np.arange(bits)[::-1])


class RawOutput(ToolTest):
    def raw(self, name, *options, file=FILE):
        return self.tool("decode", "-", "-", "--raw", name, *options, stdin=file)

    def test_rgb_and_grey(self):
        rgb, alpha = djpeg(FILE), np.full((61, 83, 1), 255, np.uint8)
        words = (rgb >> [3, 2, 3]) @ [1 << 11, 1 << 5, 1]
        for name, pixels in [("rgb24", rgb), ("bgr888", rgb[..., ::-1]),
                             ("rgba", np.dstack([rgb, alpha])), ("rgb565le", words.astype("<u2")),
                             ("bgra8888", np.dstack([rgb[..., ::-1], alpha])),
                             ("rgb565_be", words.astype(">u2")),
                             ("grey", djpeg(FILE, "-grayscale"))]:
            self.assertEqual(self.raw(name), pixels.tobytes(), name)
            self.assertEqual(self.raw(name, "--rotate", 270), np.rot90(pixels).tobytes(), name)

    @unittest.skipUnless(TURBO, "TurboJPEG is absent")
    def test_planes_equal_turbojpeg(self):
        for factors, scale in itertools.product([(1, 1), (2, 1), (2, 2), (1, 2), (4, 1)],
                                                (1, 2, 4, 8)):
            file = cjpeg(PIXELS, "-sample", "%dx%d" % factors, *["-progressive"] * (scale == 2))
            planes = turbo_planes(file, -(-83 // scale), -(-61 // scale), factors)
            for name in "planes", {(1, 1): "i444", (2, 1): "i422", (2, 2): "i420"}.get(factors):
                if name:
                    self.assertEqual(self.raw(name, "--scale", f"1/{scale}", file=file),
                                     joined(*planes), (name, factors, scale))

    @unittest.skipUnless(TURBO, "TurboJPEG is absent")
    def test_interleaved_and_turned_yuv(self):
        y, u, v = turbo_planes(FILE, 83, 61, (2, 2))
        self.assertEqual(self.raw("nv12"), joined(y, np.dstack([u, v])))
        self.assertEqual(self.raw("nv21"), joined(y, np.dstack([v, u])))
        file = cjpeg(PIXELS[:, :82], "-sample", "2x1")
        y, u, v = turbo_planes(file, 82, 61, (2, 1))
        even, odd = y[:, ::2], y[:, 1::2]
        for name, order in [("yuyv", [even, u, odd, v]), ("uyvy", [u, even, v, odd]),
                            ("yvyu", [even, v, odd, u])]:
            self.assertEqual(self.raw(name, file=file), joined(np.dstack(order)), name)
        self.assertEqual(self.raw("planes", "--rotate", 270, file=file),
                         joined(*map(np.rot90, (y, u, v))))

    def test_cmyk(self):
        Image.fromarray(picture(20, 9, 4), "CMYK").save("a.jpg")
        self.assertEqual(self.raw("cmyk8888", file=content("a.jpg")), joined(255 - read("a.jpg")))

    def test_few_greys(self):
        gray = djpeg(FILE, "-grayscale")
        for bits in 1, 2, 4:
            levels = np.round(gray / 255 * (2 ** bits - 1))
            self.same(unpacked(self.raw(f"gray{bits}"), bits, 83), levels)
            self.same(unpacked(self.raw(f"gray{bits}", "--rotate", 270), bits, 61),
                      np.rot90(levels))

    def test_dither_keeps_the_mean(self):
        file = cjpeg(np.full((64, 64), 70, np.uint8), "-quality", 100)
        patterns = [unpacked(self.raw("gray1", "--dither", dither, file=file), 1, 64)
                    for dither in ("ordered", "diffusion")]
        self.same([255 * pattern.mean() for pattern in patterns], [70, 70], within=4)
        self.same(patterns[0][:16, :16], patterns[0][16:32, 32:48])
        self.assertTrue((patterns[0] != patterns[1]).any())

    def test_a_palette_in_every_format(self):
        chosen = np.random.default_rng(1).integers(0, 3, (61, 83))
        file = cjpeg((COLORS[chosen] * 0.8 + 20).astype(np.uint8), "-quality", 98, "-sample", "1x1")
        for bits in 2, 4, 8:
            data = self.raw(f"indexed{bits}", "--palette", PALETTE, file=file)
            self.same(unpacked(data, bits, 83), chosen)
        options = "--palette", PALETTE, "--dither", "diffusion", "--rotate", 90
        dithered = COLORS[unpacked(self.raw("indexed8", *options), 8, 61)]
        for name in "o.png", "o.bmp", "o.ppm":
            self.tool("decode", "-", name, *options, stdin=FILE)
            with Image.open(name) as image:
                self.same(image.convert("RGB"), dithered)
            self.tool("decode", "-", name, "--palette", "ffffff,000000", stdin=file)
            self.assertEqual(set(read(name).flat), {0, 255})

    def test_a_format_that_the_file_cannot_give(self):
        for name, file, cause in [("cmyk8888", FILE, "CMYK"), ("gray16", FILE, "12-bit"),
                                  ("nv12", cjpeg(PIXELS, "-rgb"), "YCbCr")]:
            self.refuses(["decode", "-", "o.raw", "--raw", name], cause, stdin=file)

    def test_only_raw_files_are_replaced(self):
        for name, old in ("o.yuv", b"BM by chance"), ("o.bin", b"\1\2\3"):
            self.tool("decode", "-", write(name, old), "--raw", "gray8", stdin=FILE)
        for name, old in ("b.jpg", FILE), ("b", FILE), ("notes.txt", b"text"):
            self.refuses(["decode", "-", write(name, old), "--raw", "gray8"], "will not replace",
                         stdin=FILE)


if __name__ == "__main__":
    main()
