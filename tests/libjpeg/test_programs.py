"""Debian's programs, unchanged, on the system's libjpeg and on fxdct's."""

import io
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
from PIL import Image

from support import (SHARED, ToolTest, cjpeg, main, needs_shared_data, picture, pnm, psnr, read,
                     with_segment, write)

FOLDER = os.environ["FXDCT_LIBJPEG"]
OURS = {**os.environ, "LD_LIBRARY_PATH": FOLDER}
# gdk-pixbuf writes out the padding of rows without clearing it, so the width needs none.
PHOTO = picture(204, 141)
KINDS = {
    "plain": [],
    "444": ["-sample", "1x1", "-restart", "2"],
    "422": ["-sample", "2x1", "-optimize"],
    "grey": ["-grayscale"],
    "rgb": ["-rgb"],
    "progressive": ["-progressive"],
    "arithmetic": ["-arithmetic"],
}

PILLOW = """
import io, sys
from PIL import Image, ImageFile
ImageFile.LOAD_TRUNCATED_IMAGES = True
out = sys.stdout.buffer
for name in sys.argv[1:]:
    with Image.open(name) as image:
        image.draft("YCbCr", (image.width // 2, image.height // 2))
        out.write(image.tobytes())
    with Image.open(name) as image:
        image.decodermaxblock = 500
        out.write(image.tobytes())
        image.save(out, "JPEG", quality="keep")
        for mode in "L", "RGB", "YCbCr", "CMYK":
            for options in ({"quality": 100, "subsampling": 0, "dpi": (300, 200)},
                            {"progressive": True, "icc_profile": bytes(70000)},
                            {"optimize": True, "subsampling": 1, "comment": "hello"}):
                saved = io.BytesIO()
                image.convert(mode).save(saved, "JPEG", **options)
                out.write(saved.getvalue())
"""


def as_rgb(file):
    return np.array(Image.open(io.BytesIO(file)).convert("RGB"))


class ProgramsTest(ToolTest):
    def outcome(self, words, environment):
        Path("out").mkdir()
        result = subprocess.run(words, env=environment, capture_output=True, timeout=120,
                                check=False)
        files = {path.name: path.read_bytes() for path in Path("out").iterdir()}
        shutil.rmtree("out")
        return {"status": result.returncode, "output": result.stdout, "errors": result.stderr,
                **files}

    def both(self, command):
        """Runs a command, which may write into the folder "out", on both libraries."""
        words = command.split() if isinstance(command, str) else [str(word) for word in command]
        if not shutil.which(words[0]):
            self.skipTest(f"{words[0]} is not installed")
        return self.outcome(words, OURS), self.outcome(words, os.environ)

    def agree(self, command, status=0):
        ours, theirs = self.both(command)
        if status is not None:
            self.assertEqual(theirs["status"], status, (command, theirs["errors"]))
        self.assertEqual(ours["errors"], theirs["errors"], command)
        self.assertEqual([key for key in theirs if ours.get(key) != theirs[key]], [], command)
        return theirs

    def resemble(self, command, decibels):
        ours, theirs = (read(outcome["output"]) for outcome in self.both(command))
        self.assertEqual(ours.shape, theirs.shape)
        self.assertTrue(np.array_equal(ours, theirs) or psnr(ours, theirs) > decibels, command)

    def made_files(self):
        files = {kind: cjpeg(PHOTO, *options) for kind, options in KINDS.items()}
        files["plain"] = with_segment(files["plain"], 0xFE, b"a comment")
        return [write(f"{kind}.jpg", file) for kind, file in files.items()]

    def test_every_program_loads_the_layer(self):
        write("plain.jpg", cjpeg(PHOTO))
        for command in ("cjpeg -version", "djpeg -version", "jpegtran -version", "tiffcp -h",
                        "convert plain.jpg null:", "gdk-pixbuf-csource plain.jpg", "vips -v",
                        f"{sys.executable} -m PIL.Image"):
            if shutil.which(command.split()[0]):
                log = self.outcome(command.split(), {**OURS, "LD_DEBUG": "libs"})["errors"].decode()
                self.assertIn(f"calling init: {FOLDER}/libjpeg.so.62", log, command)

    def test_cjpeg(self):
        write("in.ppm", pnm(PHOTO))
        write("in.bmp", PHOTO)
        write("profile.icc", bytes(range(256)) * 300)
        write("scans.txt", b"0 1 2: 0 0 0 0; 0: 1 9 0 1; 1: 1 63 0 0; 2: 1 63 0 0; 0: 1 9 1 0;")
        write("bad.txt", b"0: 1 63 0 0;")
        for options in ("", "-quality 3", "-quality 90,40 -optimize", "-grayscale", "-rgb",
                        "-progressive -restart 1", "-sample 4x1", "-sample 2x2,2x1,1x2", "-memdst",
                        "-restart 3B -qslots 1,0,1", "-icc profile.icc", "-scans scans.txt"):
            self.agree(f"cjpeg {options} in.ppm")
        self.agree("cjpeg in.bmp")
        self.agree("cjpeg -scans bad.txt -outfile /dev/null in.ppm", status=1)
        self.agree("cjpeg -outfile /dev/full in.ppm", status=1)
        accurate = self.agree("cjpeg -dct int in.ppm")
        for method in "fast", "float":
            self.assertEqual(self.both(f"cjpeg -dct {method} in.ppm")[0], accurate)
        self.resemble("cjpeg -smooth 30 in.ppm", 35)

    def test_djpeg(self):
        for name in self.made_files():
            for options in ("", "-nosmooth -bmp", "-grayscale -memsrc", "-scale 1/2", "-scale 1/8",
                            "-rgb565 -dither none -bmp", "-crop 70x50+37+21", "-skip 20,90",
                            "-verbose -verbose -scale 1/4"):
                self.agree(f"djpeg {options} {name}")
            self.resemble(f"djpeg -scale 5/8 {name}", 33)
        for options in ("-colors 256", "-colors 40 -gif", "-colors 99 -onepass -dither ordered",
                        "-rgb565 -bmp"):
            outcomes = self.both(f"djpeg {options} 444.jpg")
            ours, theirs = (psnr(as_rgb(outcome["output"]), PHOTO) for outcome in outcomes)
            self.assertGreater(ours, theirs - 1, options)
        write("cut.jpg", cjpeg(PHOTO)[:3000])
        self.agree("djpeg cut.jpg", status=2)
        self.agree("djpeg -strict cut.jpg -outfile /dev/null", status=1)
        self.agree("djpeg -maxscans 3 -outfile /dev/null progressive.jpg", status=1)
        self.agree(f"djpeg {write('empty.jpg', b'')}", status=1)
        self.agree(f"djpeg {write('text.jpg', b'no picture')}", status=1)

    def test_jpegtran(self):
        for name in self.made_files():
            for options in ("-copy all", "-optimize -rotate 90", "-progressive -flip horizontal",
                            "-crop 64x48+16+32 -restart 1", "-transverse -trim",
                            "-wipe 32x32+16+16"):
                self.agree(f"jpegtran {options} {name}")
        self.agree("jpegtran -grayscale plain.jpg")
        write("small.jpg", cjpeg(PHOTO[:48, :48], "-quality", "50"))
        self.agree("jpegtran -drop +16+16 small.jpg plain.jpg")

    def test_pillow(self):
        names = [name for name in self.made_files() if name != "arithmetic.jpg"]
        self.agree([sys.executable, "-c", PILLOW, *names, write("cut.jpg", cjpeg(PHOTO)[:3000])])

    def test_imagemagick(self):
        write("in.ppm", pnm(PHOTO))
        accurate = "convert -define jpeg:dct-method=islow"
        for options in ("-quality 80", "-interlace JPEG", "-colorspace CMYK", "-colorspace Gray",
                        "-sampling-factor 4:1:1 -comment hello"):
            self.agree(f"{accurate} in.ppm {options} jpeg:-")
        for name in self.made_files():
            self.agree(f"{accurate} {name} ppm:-")
        self.resemble("convert in.ppm jpeg:-", 35)
        self.resemble("convert -define jpeg:size=70x50 plain.jpg ppm:-", 26)

    def test_tiffcp(self):
        for mode in "RGB", "L", "LA", "CMYK":
            Image.fromarray(PHOTO).convert(mode).save("in.tif")
            for options in ("-c jpeg -r 32", "-c jpeg:r:90 -t -w 64 -l 48",
                            "-c jpeg:r -p separate -r 16"):
                write("jpeg.tif", self.agree(f"tiffcp {options} in.tif out/a.tif")["a.tif"])
                self.agree("tiffcp -c none jpeg.tif out/a.tif")

    def test_gdk_pixbuf(self):
        for name in self.made_files():
            self.agree(f"gdk-pixbuf-pixdata {name} out/pixels")
            # This one feeds the loader in pieces, and so uses suspension and buffered-image mode.
            if name != "arithmetic.jpg":
                self.agree(f"gdk-pixbuf-thumbnailer -s 100 {name} out/small.png")

    def test_libvips(self):
        write("in.ppm", pnm(PHOTO))
        for options in "Q=95", "interlace", "optimize-coding,restart-interval=4":
            self.agree(f"vips copy in.ppm out/a.jpg[{options}]")
        for name in self.made_files():
            self.agree(f"vips copy {name}[shrink={2 if len(name) % 2 else 1}] out/a.raw")

    @needs_shared_data
    def test_shared_pictures(self):
        for path in sorted(SHARED.glob("jpeg/*/*")):
            ours, theirs = self.both(["djpeg", path])
            self.assertTrue(ours["output"] == theirs["output"], path)
            # libjpeg warns of a few stray bytes that fxdct passes over.
            if b"extraneous" not in theirs["errors"]:
                self.assertEqual(ours, theirs, path)
                self.agree(["jpegtran", "-copy", "all", "-rotate", "180", path], status=None)
        real = [SHARED / "jpeg/real" / name for name in ("testorig.jpg", "tulips.jpg")]
        self.agree([sys.executable, "-c", PILLOW, *real])
        for path in real:
            self.agree(["convert", "-define", "jpeg:dct-method=islow", path, "jpeg:-"])
            self.agree(["gdk-pixbuf-thumbnailer", "-s", "227", path, "out/a.png"])
            self.agree(["vips", "copy", path, "out/a.jpg"])
        Image.open(SHARED / "photos/kodak23.png").save("photo.tif")
        self.agree("tiffcp -c jpeg -r 64 photo.tif out/a.tif")
        self.agree(["cjpeg", SHARED / "photos/qvga.ppm"])


if __name__ == "__main__":
    main()
