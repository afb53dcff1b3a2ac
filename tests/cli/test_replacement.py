"""No command replaces a file of another format, and a misleading name gets a warning."""

import os
import subprocess

from support import TOOL, ToolTest, cjpeg, content, main, picture, read, write

PIXELS = picture(24, 16)
PICTURE_COMMANDS = ["decode a.jpg {}", "roundtrip a.png {}", "spectrum a.png {}", "sample {}",
                    "basis {}", "cut a.png {} --block 2 --cutoff 1",
                    "roundtrip a.png new.png --side-by-side {}",
                    "cut a.png new.png --block 2 --cutoff 1 --side-by-side {}"]


class Replacement(ToolTest):
    def setUp(self):
        super().setUp()
        for name in "a.png", "a.jpg", "b.png", "b.bmp", "b.ppm", "b.gif", "b.tif", "b.jpg":
            write(name, PIXELS)

    def test_encode_spares_every_other_format(self):
        for name, held in [("b.png", "PNG"), ("b.bmp", "BMP"), ("b.ppm", "PNM"), ("b.gif", "GIF"),
                           ("b.tif", "TIFF"), (write("png.jpg", content("b.png")), "PNG"),
                           (write("pdf.jpg", b"%PDF-1.4"), "PDF"),
                           (write("notes", b"dear diary"), "another format")]:
            self.refuses(f"encode a.png {name}", f"{name}: will not replace", held)
        os.symlink("b.png", "link.jpg")
        self.refuses("encode a.png link.jpg", "PNG")
        write("1.yuv", bytes(6))
        write("2.yuv", bytes(6))
        self.refuses("encode 1.yuv 2.yuv --raw nv12 --size 2x2", "2.yuv: will not replace")

    def test_every_command_checks(self):
        write("jpeg.png", content("b.jpg"))
        for command in PICTURE_COMMANDS:
            self.refuses(command.format("jpeg.png"), "jpeg.png: ", "this JPEG file with PNG")

    def test_what_may_be_replaced(self):
        for name in "b.jpg", write("empty", b""), write("spoiled.jpg", bytes(9)):
            result = self.attempt("encode", "a.png", name)
            self.assertEqual((result.returncode, result.stderr), (0, b""))
            self.assertEqual(content(name), cjpeg(PIXELS))
        self.tool("decode", "a.jpg", write("gray.ppm", b"P5 1 1 255 x"))
        self.assertEqual(read("gray.ppm").shape, PIXELS.shape)

    def test_the_input_may_be_replaced(self):
        self.tool("encode", "b.png", "./b.png")
        with open("b.ppm", "rb") as file:
            subprocess.run([TOOL, "encode", "-", "b.ppm"], stdin=file, check=True,
                           capture_output=True)
        self.assertEqual([content("b.png"), content("b.ppm")], [cjpeg(PIXELS)] * 2)

    def test_a_name_of_another_format(self):
        for name, named in ("new.PNG", "PNG"), ("new.webp", "WebP"), ("new.pgm", "PNM"):
            self.assertRegex(self.remarks("encode", "a.png", name),
                             rf"\Afxdct: warning: {name}: .*JPEG.*{named}\n\Z")
            self.assertEqual(content(name), cjpeg(PIXELS))
        for name in "new.JPEG", "new", "new.tmp", "new.png.jpg":
            self.assertEqual(self.remarks("encode", "a.png", name), "")


if __name__ == "__main__":
    main()
