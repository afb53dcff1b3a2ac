"""The outside files, against ImageMagick and djpeg."""

import numpy as np

from support import SHARED, content, djpeg, main, needs_shared_data, peer, read
from test_formats import FormatTest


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
        refused = {"dnl": "DNL", "lossless": "lossless", "ls.jpg": "JPEG-LS"}
        for path in self.files("jpeg/unsupported"):
            with self.subTest(path.name):
                features = [name for hint, name in refused.items() if hint in path.name]
                if features:
                    self.refuses(["decode", path, "out.png"], path.name, *features)
                    continue
                # djpeg cannot read 12 bits, but the suite has each such picture in 8 bits too.
                twin = path if "x12" not in path.name else (
                    SHARED / "jpeg/conformance" / path.name.replace("x12", "x8"))
                self.tool("decode", path, "out.pnm")
                self.same(read("out.pnm"), djpeg(content(twin)), within=0 if twin == path else 4)


if __name__ == "__main__":
    main()
