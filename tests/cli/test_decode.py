"""decode and info, against djpeg."""

import io
import itertools
import json
import os

import numpy as np
from PIL import Image, ImageOps

from support import (ToolTest, cjpeg, content, djpeg, main, peer, picture, pnm, psnr, read,
                     with_orientation, write)

PIXELS = picture(83, 61)
FILE = cjpeg(PIXELS)


def upright(pixels, orientation):
    image = Image.fromarray(pixels)
    image.getexif()[0x0112] = orientation
    return np.array(ImageOps.exif_transpose(image))


class Decode(ToolTest):
    def decode(self, file, *options, to="out.pnm"):
        self.tool("decode", write("in.jpg", file), to, *options)
        return read(to)

    def test_equals_djpeg(self):
        for kind in [], ["-progressive"], ["-grayscale"], ["-sample", "2x1", "-restart", "2B"]:
            file = cjpeg(PIXELS, *kind)
            self.assertEqual(self.tool("decode", "-", "-", stdin=file), peer("djpeg", stdin=file))
            self.same(self.decode(file, "--upsampling", "nearest"), djpeg(file, "-nosmooth"))

    def test_back_ends_and_methods(self):
        for isa in self.tool("isa").decode().split():
            self.same(self.decode(FILE, "--isa", isa), djpeg(FILE))
        self.assertTrue(45 < psnr(self.decode(FILE, "--dct", "aan"), djpeg(FILE)) < 99)

    def test_the_extension_picks_the_format(self):
        for name, start in ("o.PNG", b"\x89PNG"), ("o.Bmp", b"BM"), ("o.ppm", b"P6"):
            self.same(self.decode(FILE, to=name), djpeg(FILE))
            self.assertTrue(content(name).startswith(start))
        self.same(self.decode(FILE, to="o.pgm"), djpeg(FILE, "-grayscale"))
        gray = cjpeg(PIXELS, "-grayscale")
        self.same(self.decode(gray, to="o.ppm"), djpeg(gray, "-rgb"))
        for name in "o.png", "o.bmp", "o.pnm":
            self.same(self.decode(gray, to=name), djpeg(gray))

    def test_scale_and_crop(self):
        for scale in "1/1", "1/2", "1/4", "1/8":
            whole = self.decode(FILE, "--scale", scale)
            self.same(whole, djpeg(FILE, "-scale", scale))
            self.same(self.decode(FILE, "--scale", scale, "--crop", "7x5+3+2"), whole[2:7, 3:10])
        for crop in "84x1+0+0", "1x1+0+61", "2x2+4294967295+0":
            self.refuses(f"decode in.jpg o.png --crop {crop}", "in.jpg", crop, "83x61")

    def test_every_orientation(self):
        stored = djpeg(FILE)
        for orientation in range(1, 9):
            file, shown = with_orientation(FILE, orientation), upright(stored, orientation)
            self.same(self.decode(file), shown)
            self.same(read(self.tool("decode", "-", "-", stdin=file)), shown)
            self.same(self.decode(file, "--no-rotate"), stored)
            self.same(self.decode(file, "--crop", "30x19+5+22", to="o.png"), shown[22:41, 5:35])
            self.assertIn(b"inf", self.tool("compare", "in.jpg", write("shown.png", shown)))

    def test_rotate_and_mirror_follow_the_orientation(self):
        for orientation, turns, mirror in itertools.product((1, 6, 7), range(4), (0, 1)):
            file = with_orientation(FILE, orientation)
            shown = np.rot90(upright(djpeg(FILE), orientation), -turns)[:, ::1 - 2 * mirror]
            options = "--rotate", 90 * turns, *["--mirror"] * mirror
            self.same(read(self.tool("decode", "-", "-", *options, stdin=file)), shown)
            self.same(self.decode(file, *options, "--crop", "30x19+5+22"), shown[22:41, 5:35])

    def test_format_counts_in_place_of_the_name(self):
        file = self.tool("decode", "-", "-", "--format", "png", stdin=FILE)
        self.assertTrue(file.startswith(b"\x89PNG"))
        self.same(read(file), djpeg(FILE))

    def test_png_of_any_content(self):
        noise = np.random.default_rng(1).integers(0, 256, (300, 400, 3), np.uint8)
        skewed = np.random.default_rng(2).geometric(0.5, (1, 60000)).cumsum(1).astype(np.uint8)
        mixed = np.vstack([noise[:50], np.full((500, 400, 3), 77, np.uint8), picture(400, 99)])
        for pixels in noise, skewed, mixed, noise[:1, :1], noise[:9, :1, 0], noise[:1, :3, 0]:
            file = cjpeg(pixels, "-quality", 100)
            self.same(self.decode(file, to="o.png"), djpeg(file))
            self.assertIn(b"inf", self.tool("compare", "o.png", "in.jpg"))  # libpng checks the sums
        self.decode(cjpeg(np.zeros((1000, 1000, 3), np.uint8)), to="o.png")
        self.assertLess(os.path.getsize("o.png"), 10000)

    def test_a_picture_turned_in_several_pieces(self):
        file = cjpeg(np.tile(picture(211, 173), (9, 9, 1)))
        for orientation in 3, 6, 8:
            self.same(self.decode(with_orientation(file, orientation)),
                      upright(djpeg(file), orientation))

    def test_a_damaged_file_gives_its_picture_and_a_warning(self):
        write("cut.jpg", FILE[:len(FILE) * 3 // 4])
        for command in "decode", "roundtrip":
            result = self.attempt(command, "cut.jpg", f"{command}.png")
            self.assertEqual(result.returncode, 3)
            self.assertRegex(result.stderr, rb"\Afxdct: warning: cut.jpg: .*truncated\n\Z")
            self.assertEqual(read(f"{command}.png").shape, PIXELS.shape)
        self.same(read("decode.png")[:14], djpeg(FILE)[:14])
        os.mkdir("folder.png")
        self.refuses("roundtrip cut.jpg folder.png", "folder.png")

    def test_scans_out_of_order_give_a_warning(self):
        file = cjpeg(PIXELS, "-progressive")
        first_scan = file.index(b"\xff\xda")
        without_dc = file[:first_scan] + file[file.index(b"\xff\xc4", first_scan):]
        self.assertRegex(self.remarks("decode", "-", "o.png", stdin=without_dc, status=3),
                         "warning: .*scan")

    def test_refusals(self):
        lossless = FILE.replace(b"\xff\xc0", b"\xff\xc3")
        for file, cause in [(FILE[:100], "truncated"), (lossless, "lossless"),
                            (pnm(PIXELS), "not a JPEG file"), (b"", "empty")]:
            self.refuses(["decode", write("in.jpg", file), "out.png"], "in.jpg: ", cause)


class Info(ToolTest):
    def info(self, file):
        return json.loads(self.tool("info", "-", "--json", stdin=file))

    def test_jpeg(self):
        facts = self.info(with_orientation(cjpeg(PIXELS, "-progressive", "-restart", "3B"), 6))
        self.assertTrue(0 < facts.pop("least_workspace_size") <= facts.pop("workspace_size"))
        self.assertEqual(facts, {
            "format": "JPEG", "width": 83, "height": 61, "components": 3, "color_space": "ycbcr",
            "kind": "progressive", "sampling": "420", "sampling_factors": "2x2,1x1,1x1",
            "orientation": 6, "restart_interval": 3, "multi_scan": True, "precision": 8,
            "arithmetic": False})
        self.assertIn(b"Width: 83\nHeight: 61\n", self.tool("info", write("a.jpg", FILE)))

    def test_coding_and_resolution(self):
        self.assertTrue(self.info(cjpeg(PIXELS, "-arithmetic"))["arithmetic"])
        file = io.BytesIO()
        Image.fromarray(PIXELS).save(file, "JPEG", dpi=(300, 150))
        facts = self.info(file.getvalue())
        self.assertEqual((facts["x_resolution"], facts["y_resolution"], facts["resolution_unit"]),
                         (300, 150, "inch"))

    def test_many_files(self):
        names = [write('a "\\\n\u00e9.jpg', FILE), write("bad", b"text"), write("c.png", PIXELS)]
        result = self.attempt("info", *names, "--json")
        self.assertEqual(result.returncode, 1)
        self.assertRegex(result.stderr, rb"\Afxdct: bad: [^\n]*\n\Z")
        self.assertEqual([(facts["file"], facts["format"]) for facts in json.loads(result.stdout)],
                         [(names[0], "JPEG"), ("c.png", "PNG")])
        self.assertIn(b"\n\nFile: c.png\nFormat: PNG\n", self.tool("info", names[0], "c.png"))

    def test_sampling_names(self):
        for factors, name in [("1x1", "444"), ("2x1", "422"), ("1x2", "440"), ("4x1", "411"),
                              ("2x2,1x2,1x2", "422"), ("2x2,2x1,1x1", "other")]:
            self.assertEqual(self.info(cjpeg(PIXELS, "-sample", factors))["sampling"], name)

    def test_other_formats(self):
        for name, as_saved in ("PNG", "PNG"), ("BMP", "BMP"), ("PNM", "PPM"):
            file = io.BytesIO()
            Image.fromarray(PIXELS[..., 0]).save(file, as_saved)
            self.assertEqual(self.info(file.getvalue()), {
                "format": name, "width": 83, "height": 61, "components": 1, "color_space": "gray"})


if __name__ == "__main__":
    main()
