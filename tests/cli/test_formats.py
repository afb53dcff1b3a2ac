"""Reading and writing BMP, PNG and PNM."""

import struct

import numpy as np

from made_files import BMP_FILES, PALETTE, PNG_FILES, PNM_FILES, bmp, png
from support import (ToolTest, cjpeg, content, djpeg, luminance, main, peer, picture, pnm, read,
                     write)


def bmp_of(pixels):
    rows = [row[:, ::-1].tobytes() + bytes(len(row) % 4) for row in pixels[::-1]]
    return bmp(pixels.shape[1], pixels.shape[0], 24, b"".join(rows))


class FormatTest(ToolTest):
    def pixels(self, source, to="out.pnm"):
        """A cut that keeps everything passes a picture through."""
        self.tool("cut", source, to, "--block", 1, "--cutoff", 0)
        return read(to)


class Formats(FormatTest):
    def test_made_files(self):
        for file, expected in BMP_FILES + PNG_FILES + PNM_FILES:
            with self.subTest(file=file):
                self.same(self.pixels(write("picture", file)), expected)

    def test_files_of_imagemagick(self):
        write("in.ppm", picture(37, 22))
        for *options, name in [("-colors", 100, "-compress", "RLE", "bmp3:a.bmp"), ("bmp2:a.bmp",),
                               ("-colors", 9, "-compress", "None", "a.bmp"),
                               ("-interlace", "PNG", "png48:a.png"), ("png8:a.png",),
                               ("-compress", "None", "a.ppm"), ("-depth", 16, "a.ppm")]:
            peer("convert", "in.ppm", *options, name)
            name = name.split(":")[-1]
            self.same(self.pixels(name), read(peer("convert", name, "-depth", 8, "ppm:-")))

    def test_writing(self):
        for width in 1, 2, 3, 4:
            for channels in 1, 3:
                pixels = picture(width, 5, channels)
                for name in "o.png", "o.bmp", "o.pnm":
                    self.same(self.pixels(write("in.pnm", pnm(pixels)), name), pixels)
        self.same(self.pixels("in.pnm", "o.pgm"), luminance(pixels))
        self.same(self.pixels("o.pgm", "o.ppm"), np.dstack([luminance(pixels)] * 3))

    def test_files_and_rows_larger_than_the_read_buffer(self):
        pixels = picture(22001, 5)
        expected = cjpeg(pixels)
        for name, *options in [(write("a.ppm", pixels),), (write("a.png", pixels),),
                               (write("a.bmp", bmp_of(pixels)),),
                               (write("raw", pixels.tobytes()), "--raw=rgb888", "--size=22001x5")]:
            self.assertEqual(self.tool("encode", name, "-", *options), expected, name)
            self.assertEqual(self.tool("encode", "-", "-", *options, stdin=content(name)), expected)
        file = cjpeg(pixels, "-quality", 100, "-sample", "1x1")
        self.assertGreater(len(file), 3 << 16)
        self.same(read(self.tool("decode", "-", "-", stdin=file)), djpeg(file))

    def test_names_do_not_matter(self):
        pixels = picture(9, 9)
        name = write("d\u00e9j\u00e0 vu.JPG", content(write("a.png", pixels)))
        self.same(self.pixels(name, "\u00e9t\u00e9 2.BMP"), pixels)

    def test_truncated_files(self):
        for file, _ in BMP_FILES[4], BMP_FILES[8], PNG_FILES[3], PNM_FILES[7]:
            # The last bytes of a BMP or PNG file come after its pixels.
            for length in range(4, len(file) - {66: 2, 137: 20, 80: 0}[file[0]], 7):
                self.refuses(["encode", write("cut", file[:length]), "o.jpg"], "cut: ", "truncated")
        self.refuses("encode - o.jpg", "standard input: ", "truncated", stdin=b"P5 9 99 255 abc")

    def test_damaged_and_foreign_files(self):
        good_png = PNG_FILES[0][0]
        for file, cause in [
                (b"", "empty"), (b"hello", "not a JPEG, PNG, BMP or PNM"), (b"GIF89a", "GIF"),
                (b"RIFF\0\0\0\0WEBP", "WebP"), (b"P5 0 3 255 ", "no pixels"),
                ("P2 1 1 9 1".encode("utf-16"), "UTF-16"),
                (b"P5 -1 3 255 ", "width"), (b"P5 1 99999999999 255 ", "height is too large"),
                (b"P5 1 1 0 a", "1 to 65535"), (b"P5 1 1 65536 aa", "1 to 65535"),
                (b"P2 1 1 9 10", "above the maximum"), (b"P5 1 1 9 a", "above the maximum"),
                (b"P2 2 1 9 1 x", "not a whole number"), (b"P1 1 1 2", "neither 0 nor 1"),
                (bmp(-1, 1, 24, bytes(4)), "negative"), (bmp(1, 1, 7, bytes(4)), "7 bits"),
                (bmp(1, 1, 24, bytes(4), compression=1), "not supported"),
                (bmp(1, 1, 0, bytes(4), compression=5), "compression 5"),
                (bmp(1, 1, 8, b"\3\0\0\0", PALETTE), "palette of 3"),
                (b"BM" + bytes(12) + struct.pack("<I", 9) + bytes(40), "damaged"),
                (good_png[:18] + b"x" + good_png[19:], "CRC"),
                (png(2, 9, 8, 0, [[1, 2]]), "PNG")]:
            self.refuses(["roundtrip", write("bad", file), "o.png"], "bad: ", cause)


if __name__ == "__main__":
    main()
