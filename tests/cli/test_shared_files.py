"""The outside files, against ImageMagick and djpeg."""

import numpy as np

from support import (SHARED, content, djpeg, main, needs_shared_data, peer, read,
                     with_claimed_size, with_segment)
from test_formats import FormatTest

CASES = SHARED / "cases"


def over_white(path):
    """The file's stored samples, with no gamma applied."""
    data = peer("convert", path, "-set", "colorspace", "sRGB", "-depth", 16, "-endian", "MSB",
                "rgba:-")
    rgba = np.round(np.frombuffer(data, ">u2").reshape(-1, 4) / 257)
    return np.round(255 - (255 - rgba[:, :3]) * rgba[:, 3:] / 255)


@needs_shared_data
class SharedFiles(FormatTest):
    def files(self, folder):
        paths = sorted(path for path in (SHARED / folder).rglob("*") if path.is_file())
        self.assertTrue(paths)
        return paths

    def test_bmp_and_png(self):
        for path in self.files("bmp") + self.files("png"):
            with self.subTest(path.name):
                self.same(self.pixels(path, "out.ppm").reshape(-1, 3), over_white(path),
                          within=1 if path.name.startswith("rgb16") else 0)

    def test_jpeg(self):
        for path in self.files("jpeg/real") + self.files("jpeg/conformance"):
            with self.subTest(path.name):
                result = self.attempt("decode", path, "out.pnm", "--no-rotate")
                self.assertIn(result.returncode, (0, 3), result.stderr)
                self.same(read("out.pnm"), djpeg(content(path)), within=int("cmyk" in path.name))

    def test_rare_jpeg(self):
        refused = {"lossless": "lossless", "ls.jpg": "JPEG-LS"}
        for path in self.files("jpeg/unsupported"):
            with self.subTest(path.name):
                features = [name for hint, name in refused.items() if hint in path.name]
                if features:
                    self.refuses(["decode", path, "out.png"], path.name, *features)
                    continue
                # djpeg reads neither 12 bits nor DNL, but the suite has each picture without too.
                name = path.name.replace("x12", "x8").replace("_dnl", "_grayscale")
                twin = path if name == path.name else SHARED / "jpeg/conformance" / name
                for pixels in self.from_file_and_pipe(path):
                    self.same(pixels, djpeg(content(twin)), within=4 * ("x12" in path.name))

    def from_file_and_pipe(self, path, *options, status=0):
        return [read(self.tool("decode", name, "-", *options, stdin=content(path), status=status))
                for name in (path, "-")]

    def test_a_height_that_follows_the_scan(self):
        for name in "dnl_height_0.jpg", "dnl_height_65535.jpg":
            for pixels in self.from_file_and_pipe(CASES / name):
                self.same(pixels, djpeg(with_claimed_size(content(CASES / name), 64, 48)))

    def test_incomplete_progressive_files_are_smoothed(self):
        for name in "progressive_dc_then_eoi.jpg", "progressive_low_band.jpg":
            for pixels in self.from_file_and_pipe(CASES / name):
                self.same(pixels, djpeg(content(CASES / name)), within=3)
        for name in "progressive_no_dc_scan.jpg", "progressive_rst_cut.jpg":
            self.same(*self.from_file_and_pipe(CASES / name, status=3))

    def test_an_unmarked_color_space(self):
        file = content(CASES / "rgb_unmarked.jpg")
        self.same(self.from_file_and_pipe(CASES / "rgb_unmarked.jpg", "--color-space", "rgb")[0],
                  djpeg(with_segment(file, 0xEE, b"Adobe\0\x64\0\0\0\0\0")))

    def test_tables_apart(self):
        tables, bare = CASES / "tables_only.jpg", CASES / "tables_absent.jpg"
        for pixels in self.from_file_and_pipe(bare, "--tables", tables):
            self.same(pixels, djpeg(content(tables)[:-2] + content(bare)[2:]))


if __name__ == "__main__":
    main()
