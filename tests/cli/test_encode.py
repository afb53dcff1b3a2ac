"""encode and roundtrip, against cjpeg and djpeg."""

import random

import numpy as np
from PIL import Image

from support import (ToolTest, cjpeg, content, djpeg, figure, main, peer, picture, pnm, psnr, read,
                     write)

SAMPLINGS = {"444": ["-sample", "1x1"], "422": ["-sample", "2x1"], "420": ["-sample", "2x2"],
             "440": ["-sample", "1x2"], "gray": ["-grayscale"]}
PIXELS = picture(50, 37)
TABLES = np.random.default_rng(3).integers(1, 200, (4, 8, 8))
SCRIPT = """# DC first; then the rest
0,1,2: 0-0, 0, 1 ;
0: 1-9, 0, 2 ;   0: 10-63, 0, 2 ;  # luma
1: 1-63, 0, 0 ;  2: 1-63, 0, 0 ;
0: 1-63, 2, 1 ;  0,1,2: 0-0, 1, 0 ;  0: 1-63, 1, 0 ;
"""


def as_text(tables, between=" ", end="\n", form="{}"):
    return "".join(between.join(map(form.format, row)) + end for table in tables for row in table)


class Encode(ToolTest):
    def encode(self, *options, pixels=PIXELS):
        return self.tool("encode", "-", "-", *options, stdin=pnm(pixels))

    def test_defaults_from_every_format(self):
        for channels in 1, 3:
            pixels = picture(41, 35, channels)
            for name in "in.png", "in.bmp", "in.ppm":
                self.tool("encode", write(name, pixels), "out.jpg")
                expected = peer("cjpeg", "-baseline", name) if name == "in.bmp" else cjpeg(pixels)
                self.assertEqual(content("out.jpg"), expected, name)

    def test_random_options(self):
        choose = random.Random(1)
        isas = self.tool("isa").decode().split()
        for seed in range(25):
            pixels = picture(choose.randint(1, 90), choose.randint(1, 70), seed=seed)
            quality, restart = choose.randint(1, 100), choose.choice([0, 1, 7])
            sampling, optimize = choose.choice(list(SAMPLINGS)), seed % 3 == 0
            ours = ["--quality", quality, "--sampling", sampling, "--restart", restart,
                    "--isa", choose.choice(isas), *["--optimize"] * optimize]
            theirs = ["-quality", quality, *SAMPLINGS[sampling], "-restart", f"{restart}B",
                      *["-optimize"] * optimize]
            self.assertEqual(self.encode(*ours, pixels=pixels), cjpeg(pixels, *theirs), ours)

    def test_aan_is_another_method_of_the_same_quality(self):
        fast, exact = self.encode("--dct", "aan", "--quality", 90), self.encode("--quality", 90)
        self.assertNotEqual(fast, exact)
        self.assertAlmostEqual(psnr(djpeg(fast), PIXELS), psnr(djpeg(exact), PIXELS), delta=0.15)

    def test_jpeg_input(self):
        file = cjpeg(PIXELS)
        self.assertEqual(self.tool("encode", "-", "-", stdin=file), cjpeg(djpeg(file)))

    def test_a_thumbnail_of_a_jpeg_file(self):
        file = cjpeg(PIXELS)
        for scale in "1/2", "1/4", "1/8":
            self.assertEqual(self.tool("encode", "-", "-", "--scale", scale, stdin=file),
                             cjpeg(djpeg(file, "-scale", scale)))
        for name in "a.png", "a.ppm":
            self.refuses(["encode", write(name, PIXELS), "o.jpg", "--scale", "1/2"], "needs a JPEG")

    def test_dpi(self):
        exif = Image.Exif()
        exif.update({0x011A: 72.0, 0x011B: 72.0, 0x0128: 3})
        Image.fromarray(PIXELS).save("a.jpg", dpi=(72, 72), exif=exif)
        for name, given, dpi in ("a.ppm", "300", (300, 300)), ("a.jpg", "204x98", (204, 98)):
            write("a.ppm", PIXELS)
            self.tool("encode", name, "o.jpg", "--dpi", given, "--metadata", "all")
            with Image.open("o.jpg") as image:
                self.assertEqual(image.info["dpi"], dpi)
                stated = [image.getexif().get(tag) for tag in (0x011A, 0x011B, 0x0128)]
        self.assertEqual(stated, [204, 98, 2])

    def test_progressive(self):
        for sampling, theirs in SAMPLINGS.items():
            expected = cjpeg(PIXELS, "-progressive", *theirs, "-restart", "5B")
            for name in "a.ppm", "a.png":
                self.assertEqual(self.tool("encode", write(name, PIXELS), "-", "--progressive",
                                           "--sampling", sampling, "--restart", 5), expected)

    def test_scan_scripts(self):
        for script in "0;\n1 2;", "0 1 2: 0 63 0 0", SCRIPT:
            write("s.txt", script.encode())
            for optimize in [], ["-optimize"]:
                self.assertEqual(self.encode("--scans", "s.txt", *["--optimize"] * len(optimize)),
                                 cjpeg(PIXELS, "-scans", "s.txt", *optimize), script)
        expected = cjpeg(PIXELS, "-scans", "s.txt")
        typed = SCRIPT.replace("-", "\u2013").replace(" ", "\u00a0").replace("\n", "\r\n")
        self.assertEqual(self.encode("--scans", write("s.txt", typed.encode("utf-16"))), expected)
        write("s.txt", b"0 1 2: 0-0 0 0\n0: 1-63 0 0\n1: 1-63 0 0\n2: 1-63 0 1\n")
        words = "encode", write("a.ppm", PIXELS), "o.jpg", "--scans", "s.txt"
        self.assertIn("warning: s.txt: its scans leave out", self.remarks(*words))
        write("s.txt", content("s.txt") + b"2: 1-63 1 0")
        self.assertEqual(self.remarks(*words), "")

    def test_bad_scan_scripts(self):
        write("in.ppm", PIXELS)
        for script, cause in [("# none", "no scans"), ("0;\n2 1;", "line 2: the components"),
                              ("0: 0-0 0 0 1: 0-0 0 0", "line 1: the scan does not end"),
                              ("0: 1-64 0 0", "0-63"), ("0: 1-5;", "four numbers"),
                              ("0: 0-5 0 0", "of its own"), ("0 1: 1-5 0 0", "one component"),
                              ("0: 0-0 3 1", "one less"), ("luma: 0-0 0 0", '"luma:"'),
                              ("0;", "does not suit"), ("0 1 2 3;", "does not suit"),
                              ("0: 1-63 0 0; 0 1 2: 0-0 0 0", "does not suit")]:
            write("s.txt", script.encode())
            self.refuses("encode in.ppm o.jpg --scans s.txt", cause)

    def test_tables_with_and_without_a_quality(self):
        for count in 1, 2, 3, 4:
            write("q.txt", as_text(TABLES[:count] * count).encode())
            self.assertEqual(self.encode("--qtables", "q.txt"), cjpeg(PIXELS, "-qtables", "q.txt"))
            for quality in 20, 75, 100:
                self.assertEqual(self.encode("--qtables", "q.txt", "--quality", quality),
                                 cjpeg(PIXELS, "-qtables", "q.txt", "-quality", quality))

    def test_tables_as_people_save_them(self):
        tables = TABLES[:2]
        plain = as_text(tables)
        expected = cjpeg(PIXELS, "-qtables", write("plain.txt", plain.encode()))
        texts = [as_text(tables, ","), as_text(tables, ", ", ",\r\n"), as_text(tables, "\t", "\r"),
                 "sep=;\n" + as_text(tables, ";", ";;\r\n", "{},00"), as_text(tables, "\u00a0"),
                 as_text(tables, ",", form='"{}"'), as_text(tables, form="{}.0"), str(tables),
                 "# caf\u00e9\n#LUMA\n####\n" + plain + "\x1a",
                 plain.replace("\n", " # row 1\n\n").strip(),
                 "Table 1\n" + as_text(tables[:1]) + ",,,\nTable 2\n" + as_text(tables[1:])]
        files = [text.encode() for text in [*texts, as_text(tables, form="{:.18e}")]]
        files += [texts[8].encode("cp1252")]
        files += [plain.encode(code) for code in
                  ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")]
        for file in files:
            self.assertEqual(self.encode("--qtables", write("q.txt", file)), expected, file)

    def test_bad_tables(self):
        write("in.ppm", PIXELS)
        row = "1 2 3 4 5 6 7 8\n"
        for text, cause in [("", "found 0 numbers"), (row * 7, "found 56 numbers"),
                            (row * 9, "found 72"), (row * 40, "more than four"),
                            (row * 7 + row.replace("5", "0"), "line 8: a table holds a zero"),
                            (row + row.replace("5", "five"), 'line 2: "five"'),
                            (row.replace("1", "l") * 8, 'line 1: "l"'),
                            (row.replace("5", "-5"), '"-5"'), (row.replace("5", "5.5"), '"5.5"'),
                            (row + row.replace("5", "#N/A"), 'line 2: "#N/A"'),
                            *[(row * 8 + f"{error},{error}\n" * 32,
                               f'line 9: "{error}" is a spread')
                              for error in ("#DIV/0!", "#N/A", "#NULL!", "#NV", "#\u00a1REF!")],
                            ("Err:502\n" + row * 8, 'line 1: "Err:502"'),
                            ("16,5;" * 32, '"16,5"'), ("99999999999", "1 to 32767"),
                            ("PK\3\4\0 zipped", "not a text file"), ("1 " * 600000, "limit")]:
            write("q.txt", text.encode())
            self.refuses("encode in.ppm out.jpg --qtables q.txt", "q.txt: ", cause)

    def raw(self, name, frame, *options, size="50x37"):
        return self.tool("encode", "-", "-", "--raw", name, "--size", size, *options, stdin=frame)

    def test_raw_rgb(self):
        alpha = np.full((37, 50, 1), 9, np.uint8)
        frames = {"rgb888": PIXELS, "bgr888": PIXELS[..., ::-1],
                  "rgba8888": np.dstack([PIXELS, alpha]),
                  "BGRA8888": np.dstack([PIXELS[..., ::-1], alpha])}
        for name, frame in frames.items():
            self.assertEqual(self.raw(name, frame.tobytes()), cjpeg(PIXELS), name)
        self.assertEqual(self.raw("gray8", PIXELS[..., 0].tobytes()), cjpeg(PIXELS[..., 0]))

        lost = np.array([3, 2, 3])
        fields = PIXELS >> lost
        words = fields @ [1 << 11, 1 << 5, 1]
        widened = (fields << lost | fields >> (8 - 2 * lost)).astype(np.uint8)
        self.assertEqual(self.raw("rgb565_le", words.astype("<u2").tobytes()), cjpeg(widened))
        self.assertEqual(self.raw("rgb565_be", words.astype(">u2").tobytes()), cjpeg(widened))

    def test_raw_yuv_in_both_ranges(self):
        frames = {"yuyv": bytes([81, 90, 81, 240]) * 128, "uyvy": bytes([90, 81, 240, 81]) * 128,
                  "nv12": bytes([81] * 256 + [90, 240] * 64),
                  "i420": bytes([81] * 256 + [90] * 64 + [240] * 64),
                  "yvyu": bytes([81, 240, 81, 90]) * 128,
                  "nv21": bytes([81] * 256 + [240, 90] * 64),
                  "yuv422p": bytes([81] * 256 + [90] * 128 + [240] * 128),
                  "i444": bytes([81] * 256 + [90] * 256 + [240] * 256)}
        as_full_range = Image.new("YCbCr", (1, 1), (81, 90, 240)).convert("RGB").getpixel((0, 0))
        for name, frame in frames.items():
            for span, color in ("video", (255, 0, 0)), ("full", as_full_range):
                file = self.raw(name, frame, "--range", span, "--quality", 100, size="16x16")
                self.same(djpeg(file)[8, 8], color, within=2)

    def test_raw_bayer(self):
        color = {"r": 200, "g": 120, "b": 30}
        expected = cjpeg(np.full((36, 50, 3), list(color.values()), np.uint8))
        for order in "rggb", "bggr", "grbg", "gbrg":
            cell = np.array([color[letter] for letter in order], np.uint8).reshape(2, 2)
            frame = np.tile(cell, (18, 25)).tobytes()
            self.assertEqual(self.raw(f"bayer_{order}", frame, size="50x36"), expected)

    def test_raw_frame_of_the_wrong_size(self):
        for size in 599, 601:
            write("f.yuv", bytes(size))
            self.refuses("encode f.yuv o.jpg --raw nv12 --size 20x20", "f.yuv", "600", str(size))
            self.refuses("encode - o.jpg --raw nv12 --size 20x20", "600", stdin=bytes(size))


class Roundtrip(ToolTest):
    def test_equals_a_jpeg_file_without_subsampling(self):
        for isa in self.tool("isa").decode().split():
            for channels, quality in (1, 30), (3, 85):
                pixels = picture(75, 43, channels)
                output = self.tool("roundtrip", write("in.png", pixels), "out.bmp", "--isa", isa,
                                   "--quality", quality, "--side-by-side", "both.png")
                expected = djpeg(cjpeg(pixels, "-quality", quality, "-sample", "1x1"))
                self.same(read("out.bmp"), expected)
                self.same(read("both.png"), np.hstack([pixels, expected]))
                self.assertAlmostEqual(figure(output, "PSNR"), psnr(pixels, expected), delta=0.006)
                self.assertIn(f"ISA: {isa}\n", output.decode())
                self.assertIn("Throughput: ", output.decode())

    def test_a_flat_picture_has_one_coefficient_a_block(self):
        output = self.tool("roundtrip", write("in.pgm", np.full((9, 20), 200, np.uint8)), "o.pgm")
        self.assertAlmostEqual(figure(output, "Zero coefficients"), 100 * 63 / 64, delta=0.006)
        self.assertIn(b"ISA: " + self.tool("isa").split()[0], output)

    def test_figures_give_way_to_a_picture_on_standard_output(self):
        result = self.attempt("roundtrip", "-", "-", stdin=pnm(PIXELS))
        self.assertEqual(result.stdout, pnm(djpeg(cjpeg(PIXELS, "-sample", "1x1"))))
        self.assertIn(b"PSNR", result.stderr)

    def test_compare(self):
        other = picture(50, 37, seed=2)
        output = self.tool("compare", write("a.png", PIXELS), write("b.bmp", other))
        self.assertAlmostEqual(figure(output, "PSNR"), psnr(PIXELS, other), delta=0.006)
        self.same(figure(output, "Largest difference"), abs(PIXELS - other.astype(int)).max())
        gray = PIXELS[..., 0]
        write("b.ppm", np.dstack([gray] * 3))
        self.assertEqual(self.tool("compare", write("a.pgm", gray), "b.ppm"),
                         b"PSNR: inf dB\nLargest difference: 0\n")
        self.refuses(["compare", "a.png", write("c.png", gray.T)], "c.png", "37x50", "50x37")


if __name__ == "__main__":
    main()
