"""--depth 12, against the definition of the DCT."""

import json
import re

import numpy as np
from PIL import Image

from made_files import png
from support import ToolTest, cjpeg, content, djpeg, main, picture, pnm, read, write

COLOR = (picture(40, 24).astype(int) * 16 + picture(40, 24, seed=2) % 16).astype(">u2")
GRAY = COLOR[..., 0]


def deep_pnm(samples, most=4095):
    return pnm(samples.astype(">u2")).replace(b"255", b"%d" % most, 1)


def deep_samples(file):
    header = re.match(rb"P([56])\n(\d+) (\d+)\n4095\n", file)
    shape = int(header[3]), int(header[2]), *[3] * (header[1] == b"6")
    return np.frombuffer(file[header.end():], ">u2").reshape(shape)


def by_definition(samples, step):
    """Level shift, DCT, quantisation with one step, and back."""
    k, n = np.mgrid[:8, :8]
    basis = np.cos((2 * n + 1) * k * np.pi / 16) * np.where(k == 0, 8 ** -0.5, 0.5)
    blocks = samples.reshape(-1, 8, samples.shape[1] // 8, 8).swapaxes(1, 2) - 2048.0
    kept = np.round(basis @ blocks @ basis.T / step) * step
    return np.clip(basis.T @ kept @ basis + 2048, 0, 4095).swapaxes(1, 2).reshape(samples.shape)


class Depth(ToolTest):
    def encode(self, file, *options):
        return self.tool("encode", "-", "-", "--depth", 12, *options, stdin=file)

    def decode(self, file, *options):
        return self.tool("decode", "-", "-", "--depth", 12, *options, stdin=file)

    def test_pnm_both_ways(self):
        file = self.encode(deep_pnm(GRAY), "--qtables", write("q.txt", b"200 " * 64))
        self.assertEqual(json.loads(self.tool("info", "-", "--json", stdin=file))["precision"], 12)
        errors = np.abs(deep_samples(self.decode(file)) - by_definition(GRAY, 200))
        # A coefficient halfway between two steps may go either way, and moves its whole block.
        self.assertGreater(np.mean(errors <= 1.5), 0.8)
        file = self.encode(deep_pnm(COLOR), "-q", 100, "--sampling", 444)
        self.same(deep_samples(self.decode(file)), COLOR, within=5)
        self.same(deep_samples(self.decode(file, "--rotate", 270)), np.rot90(COLOR), within=5)

    def test_png_holds_what_pnm_does(self):
        for samples in GRAY, COLOR:
            file = self.encode(deep_pnm(samples))
            write("o.png", self.decode(file, "--format", "png"))
            self.assertIn(b"sBIT\x0c", content("o.png"))
            self.assertEqual(self.encode(content("o.png")), self.encode(self.decode(file)))
            if samples is GRAY:
                self.same(read("o.png"), np.round(deep_samples(self.decode(file)) / 4095 * 65535))

    def test_other_depths_are_scaled(self):
        wide, narrow = np.round(GRAY / 4095 * 65535).astype(np.uint16), picture(9, 8)
        Image.fromarray(wide).save("wide.png")
        for file in deep_pnm(wide, 65535), content("wide.png"):
            self.assertEqual(self.encode(file), self.encode(deep_pnm(GRAY)))
        for name in "a.ppm", "a.png", "a.bmp":
            self.assertEqual(self.encode(content(write(name, narrow)), "--metadata", "none"),
                             self.encode(deep_pnm(np.round(narrow / 255 * 4095))))
        self.assertEqual(self.encode(png(2, 1, 8, 4, [[0, 0, 0, 255]])),
                         self.encode(deep_pnm(np.array([[4095, 0]]))))

    def test_jpeg_input_and_raw_frames(self):
        file = self.encode(deep_pnm(COLOR))
        self.assertEqual(self.encode(file), self.encode(self.decode(file)))
        raw = "--raw", "rgb161616"
        self.assertEqual(self.encode(COLOR.astype("=u2").tobytes(), *raw, "--size", "40x24"), file)
        self.assertEqual(self.decode(file, *raw),
                         deep_samples(self.decode(file)).astype("=u2").tobytes())
        self.refuses("encode - o.jpg --raw gray16 --size 1x1", "12 bits", stdin=b"\x10\x10")

    def test_a_change_of_depth_is_never_silent(self):
        file = self.encode(deep_pnm(GRAY), "-q", 100)
        self.assertIn("--depth 12", self.remarks("decode", "-", "o.png", stdin=file))
        self.same(read("o.png"), GRAY / 4095 * 255, within=1.1)
        self.refuses("decode - o.bmp --depth 12", "BMP", stdin=file, status=2)
        file = cjpeg(picture(9, 8))
        self.assertIn("only 8", self.remarks("decode", "-", "o.png", "--depth", 12, stdin=file))
        self.same(read("o.png"), djpeg(file))


if __name__ == "__main__":
    main()
