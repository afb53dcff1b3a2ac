"""cut, inspect, spectrum and basis, against the definitions."""

import re

import numpy as np
from scipy import ndimage

from support import ToolTest, cjpeg, djpeg, figure, luminance, main, picture, psnr, read, write


def dct_matrix(size):
    k, n = np.mgrid[:size, :size]
    return np.sqrt(np.where(k == 0, 1, 2) / size) * np.cos(np.pi * (n + 0.5) * k / size)


def cosines(kind, size):
    """Row k is basis function k of a type of DCT, with a crest of 1."""
    k, n = np.mgrid[:size, :size]
    angles = {1: n * k / max(size - 1, 1), 2: (n + 0.5) * k / size,
              3: n * (k + 0.5) / size, 4: (n + 0.5) * (k + 0.5) / size}
    return np.cos(np.pi * angles[kind])


def dct(values):
    return dct_matrix(values.shape[0]) @ values @ dct_matrix(values.shape[1]).T


def cut(pixels, size, cutoff, edges):
    if pixels.ndim == 3:
        return np.dstack([cut(pixels[..., c], size, cutoff, edges) for c in range(3)])
    height, width = pixels.shape
    values = np.pad(pixels, (0, size - 1 if edges == "pad" else 0), "edge").astype(float)
    values = values[:values.shape[0] // size * size, :values.shape[1] // size * size]
    matrix, kept = dct_matrix(size), np.indices((size, size)).sum(0) <= cutoff
    for y in range(0, values.shape[0], size):
        for x in range(0, values.shape[1], size):
            block = values[y:y + size, x:x + size]
            block[:] = matrix.T @ (dct(block) * kept) @ matrix
    rounded = np.clip(np.floor(values.round(8) + 0.5), 0, 255)
    return np.pad(rounded, (0, size), "constant" if edges == "none" else "edge")[:height, :width]


class Cut(ToolTest):
    def test_against_the_definition(self):
        for channels, size, cutoff in [(1, 2, 0), (3, 8, 3), (1, 10, 7), (1, 10, 12), (3, 13, 0),
                                       (1, 50, 20), (3, 53, 60), (1, 9, 15)]:
            pixels = picture(72, 53, channels)
            for edges in "pad", "fill", "none":
                with self.subTest(size=size, cutoff=cutoff, edges=edges):
                    output = self.tool("cut", write("in.bmp", pixels), "out.bmp", "--block", size,
                                       "--cutoff", cutoff, "--edges", edges)
                    expected = cut(pixels, size, cutoff, edges)
                    self.same(read("out.bmp"), expected)
                    self.same(figure(output, "PSNR"), psnr(pixels, expected), within=0.006)
                    kept = np.mean(np.indices((size, size)).sum(0) <= cutoff)
                    self.same(figure(output, "Coefficients kept"), 100 * kept, within=0.006)

    def test_the_largest_cutoff_changes_nothing(self):
        pixels = picture(331, 310, 1)
        for size in 1, 7, 300:
            output = self.tool("cut", write("in.bmp", pixels), "out.bmp", "--block", size,
                               "--cutoff", 2 * size - 2, "--side-by-side", "both.bmp")
            self.same(read("both.bmp"), np.hstack([pixels, pixels]))
            self.assertEqual(output, b"PSNR: inf dB\nCoefficients kept: 100.00%\n")

    def test_ranges(self):
        write("in.bmp", picture(30, 20))
        for block, cutoff, phrase in [(0, 0, "1 to 20"), (21, 0, "1 to 20"), ("x", 0, "1 to 20"),
                                      (8, 15, "0 to 14"), (8, -1, "0 to 14")]:
            self.refuses(f"cut in.bmp o.bmp --block {block} --cutoff {cutoff}", phrase, status=2)
        self.refuses("cut in.bmp o.bmp --block 8", "--cutoff", status=2)


class Inspect(ToolTest):
    def tables(self, *options):
        parts = self.tool("inspect", "in.png", *options).decode().strip().split("\n\n")[1:]
        rows = [part.split("\n")[1:] for part in parts]
        self.assertEqual(len({len(row) for table in rows for row in table}), 1)
        return [np.loadtxt(table) for table in rows]

    def test_every_stage(self):
        gray = luminance(read(write("in.png", picture(21, 19))))
        file = cjpeg(gray, "-quality", 50)
        steps_in_file = np.frombuffer(file, np.uint8, 64, file.index(b"\xff\xdb") + 5)
        order = sorted(np.ndindex(8, 8), key=lambda at: (sum(at), at[1 - sum(at) % 2]))
        for x, y in (11, 7), (20, 18):
            area = np.s_[y // 8 * 8:y // 8 * 8 + 8, x // 8 * 8:x // 8 * 8 + 8]
            pixels, shifted, coefficients, table, quantised, zigzag, back, difference = \
                self.tables("--at", f"{x},{y}", "--quality", 50)
            self.same(pixels, np.pad(gray, (0, 8), "edge")[area])
            self.same(shifted, pixels - 128)
            self.same(coefficients, dct(shifted), within=0.25)
            self.same([table[at] for at in order], steps_in_file)
            self.same(quantised, dct(shifted) / table, within=0.52)
            self.same(zigzag.ravel(), [quantised[at] for at in order])
            decoded = djpeg(file)[area]
            self.same(back[:decoded.shape[0], :decoded.shape[1]], decoded)
            self.same(difference, back - pixels)

    def test_range(self):
        write("in.png", picture(21, 19))
        for at in "21,0", "0,19", "-1,0", "3":
            self.refuses(f"inspect in.png --at={at}", "0 to 20", "0 to 18", status=2)


class Spectrum(ToolTest):
    def shares(self, pixels):
        output = self.tool("spectrum", write("in.png", pixels), "out.png",
                           "--side-by-side", "both.png").decode()
        return np.array(re.findall(r"(\d+)% +([\d.]+)% +([\d.]+)%", output), float)

    def test_against_the_definition_and_numpy(self):
        for width, height in (64, 48), (37, 50), (50, 37), (31, 29), (1, 40), (2, 1):
            pixels = picture(width, height)
            gray, shares = luminance(pixels).astype(float), self.shares(pixels)
            self.same(shares[:, 0], [1, 2, 5, 10, 25])
            varying = gray - gray.mean()
            for column, transform in (1, dct(varying)), (2, np.fft.fft2(varying)):
                held = np.cumsum(np.sort(np.abs(transform).ravel() ** 2)[::-1])
                counts = np.ceil(shares[:, 0] * gray.size / 100).astype(int)
                self.same(shares[:, column], 100 * held[counts - 1] / held[-1], within=2e-4)
            magnitudes = np.log1p(np.abs(dct(gray)))
            self.same(read("out.png"), 255 * magnitudes / magnitudes.max(), within=0.6)
            fourier = np.log1p(np.abs(np.fft.fftshift(np.fft.fft2(gray, norm="ortho"))))
            self.same(read("both.png"), 255 * np.hstack([fourier, magnitudes]) / magnitudes.max(),
                      within=0.6)

    def test_white_noise_is_not_compact(self):
        noise = np.random.default_rng(1).integers(0, 256, (256, 256), np.uint8)
        # The top 1% of the squares of a real and of a complex normal variable hold these shares.
        self.same(self.shares(noise)[0, 1:], [8.45, 5.61], within=0.3)

    def test_flat_pictures(self):
        for level in 77, 0:
            self.same(self.shares(np.full((9, 7), level, np.uint8))[:, 1:], np.full((5, 2), 100))
        self.assertFalse(read("both.png").any())


class Drawings(ToolTest):
    def test_basis(self):
        for kind, size in (2, 8), (2, 1), (2, 24), (1, 5), (3, 5), (4, 5):
            self.tool("basis", "out.png", *["--block", size, "--type", kind] * (size != 8))
            pixels = read("out.png")
            is_gray = pixels[..., 0] == pixels[..., 2]
            tiles = pixels[is_gray.any(1)][:, is_gray.any(0), 0]
            zoom = len(tiles) // size ** 2
            waves = cosines(kind, size).ravel().repeat(zoom)
            self.same(tiles, 128 + 127 * np.outer(waves, waves), within=0.501)
        self.refuses("basis o.png --block 65", "1 to 64", status=2)
        self.refuses("basis o.png --block 1 --type 1", "at least 2", status=2)

    def test_the_dots_of_the_1d_basis_lie_on_its_cosines(self):
        for kind, size in (2, 8), (1, 2), (1, 7), (3, 16), (4, 5), (2, 1), (2, 64):
            self.tool("basis", "out.png", "--dimensions", 1, "--block", size, "--type", kind)
            pixels = read("out.png").astype(int)
            panels = ndimage.find_objects(ndimage.label(pixels.min(2) < 255)[0])
            panels = sorted((box for box in panels if box[1].stop - box[1].start > 100),
                            key=lambda box: (box[1].start, box[0].start))
            heights = []
            for panel in (pixels[box] for box in panels):
                dots, count = ndimage.label(panel.max(2) < 60)
                places = ndimage.center_of_mass(dots > 0, dots, range(1, count + 1))
                heights.append([len(panel) / 2 - y for y, _ in sorted(places, key=lambda p: p[1])])
            self.same(heights, 26 * cosines(kind, size), within=0.51)

    def test_the_sample_has_colour_and_detail(self):
        self.tool("sample", "out.png")
        pixels = read("out.png")
        self.assertEqual(pixels.shape, (512, 768, 3))
        self.assertGreater(len(np.unique(pixels @ [65536, 256, 1])), 10000)


if __name__ == "__main__":
    main()
