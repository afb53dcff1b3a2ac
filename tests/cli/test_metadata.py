"""Profiles, resolution, Exif, XMP and comments, as Pillow and ImageMagick read them."""

import io
import json
import struct
import zlib

import numpy as np
from PIL import Image, ImageOps

from made_files import png, profile
from support import (ToolTest, cjpeg, content, djpeg, main, needs_memory_limits, peer, picture,
                     read, with_orientation, with_segment, write)

PIXELS = picture(40, 24)
RGB, GRAY, CMYK = profile(b"RGB "), profile(b"GRAY"), profile(b"CMYK")
XMP_PREFIX = b"http://ns.adobe.com/xap/1.0/\0"
XMP = b'<x:xmpmeta tiff:Orientation="6"><tiff:Orientation>6</tiff:Orientation></x:xmpmeta>'


def save(name, pixels=PIXELS, mode=None, **options):
    Image.fromarray(pixels).convert(mode).save(name, **options)
    return name


def png_with(*chunks):
    return png(40, 24, 8, 2, PIXELS, chunks)


def info(name):
    with Image.open(name) as image:
        image.load()
        return image.info


def profile_of(name):
    if name.endswith(".bmp"):
        return peer("convert", name, "icc:-", check=False) or None
    return info(name).get("icc_profile")


def exif_of(name):
    with Image.open(name) as image:
        exif = image.getexif()
        return {**exif, **exif.get_ifd(0x8769)}


def camera_exif(orientation):
    exif = Image.Exif()
    exif.update({0x010F: "Maker", 0x0112: orientation, 0x011A: 300.0, 0x011B: 200.0, 0x0128: 2,
                 0x8769: {0xA002: 40, 0xA003: 24}})
    return exif.tobytes()


class Profiles(ToolTest):
    def test_through_every_format(self):
        large = profile(b"RGB ", 200000)
        for icc, pixels in (RGB, PIXELS), (GRAY, PIXELS[..., 0]), (large, PIXELS):
            save("a.png", pixels, icc_profile=icc)
            for words in ("encode a.png b.jpg", "decode b.jpg c.bmp", "encode c.bmp d.jpg",
                          "encode d.jpg e.jpg", "decode e.jpg f.png", "roundtrip f.png g.bmp",
                          "cut g.bmp h.png --block 2 --cutoff 1"):
                self.assertEqual(self.remarks(*words.split()), "")
                self.assertEqual(profile_of(words.split()[2]), icc, words)
            self.same(read("c.bmp"), djpeg(content("b.jpg")))

    def test_the_file_is_that_of_cjpeg(self):
        icc = profile(b"RGB ", 2 * 65519)
        self.assertEqual(self.tool("encode", save("a.png", icc_profile=icc), "-"),
                         cjpeg(PIXELS, "-icc", write("a.icc", icc)))

    def test_a_bitmap_of_imagemagick(self):
        peer("convert", save("a.png", icc_profile=RGB), "a.bmp")
        self.tool("encode", "a.bmp", "o.jpg")
        self.assertEqual(profile_of("o.jpg"), RGB)

    def test_parts_in_any_order(self):
        file = cjpeg(PIXELS)
        for number, part in (1, RGB[:200]), (2, RGB[200:]):
            file = with_segment(file, 0xE2, b"ICC_PROFILE\0" + bytes([number, 2]) + part)
        self.tool("decode", "-", "o.png", stdin=file)
        self.assertEqual(profile_of("o.png"), RGB)

    def test_one_that_does_not_fit_is_dropped_with_a_note(self):
        save("rgb.png", icc_profile=RGB)
        save("cmyk.jpg", mode="CMYK", icc_profile=CMYK)
        save("odd.jpg", mode="CMYK", icc_profile=RGB)
        save("gray.jpg", mode="L", icc_profile=RGB)
        save("short.jpg", icc_profile=RGB[:-1])
        write("part.jpg", with_segment(cjpeg(PIXELS), 0xE2, b"ICC_PROFILE\0\1\2" + RGB))
        write("bad.png", png_with((b"iCCP", b"a\0\0" + zlib.compress(RGB)[:-9])))
        for words, cause in [
                ("encode rgb.png o.jpg --sampling gray", "for RGB"),
                ("decode cmyk.jpg o.png", "for CMYK"), ("encode cmyk.jpg o.jpg", "for CMYK"),
                ("decode odd.jpg o.png", "are CMYK"), ("decode gray.jpg o.bmp", "are grey"),
                ("decode short.jpg o.png", "damaged"), ("encode bad.png o.jpg", "damaged"),
                ("decode part.jpg o.png", "missing")]:
            self.assertRegex(self.remarks(*words.split()), f"note: .*profile is not kept.*{cause}")
            self.assertIsNone(profile_of(words.split()[2]), words)

    @needs_memory_limits
    def test_chunks_that_inflate_without_end(self):
        bomb = zlib.compress(bytes(40 << 20))
        file = png_with((b"iCCP", b"a\0\0" + bomb), *[(b"zTXt", b"Comment\0\0" + bomb)] * 20)
        self.assertIn("too large", self.remarks("encode", "-", "o.jpg", "--metadata", "all",
                                                stdin=file, ulimit="-v 256000"))
        self.assertEqual(content("o.jpg"), cjpeg(PIXELS))


class Resolution(ToolTest):
    def test_through_every_format(self):
        self.tool("encode", save("a.png", dpi=(300, 72)), "b.jpg")
        self.assertEqual(content("b.jpg")[13:18], struct.pack(">BHH", 1, 300, 72))
        for name in "c.png", "c.bmp":
            self.tool("decode", "b.jpg", name)
            self.same(info(name)["dpi"], (300, 72), within=0.013)
        self.assertEqual(self.tool("encode", "c.bmp", "-"), peer("cjpeg", "-baseline", "c.bmp"))

    def test_centimetres_and_pixel_shapes(self):
        for stored, unit, density in ((4000, 5000, 1), 2, (40, 50)), ((2, 1, 0), 0, (2, 1)):
            chunk = struct.pack(">IIB", *stored)
            self.tool("encode", "-", "o.jpg", stdin=png_with((b"pHYs", chunk)))
            self.assertEqual(content("o.jpg")[13:18], struct.pack(">BHH", unit, *density))
            self.tool("decode", "o.jpg", "o.png")
            self.assertIn(b"pHYs" + chunk, content("o.png"))

    def test_it_follows_turning_and_scaling(self):
        write("jfif.jpg", with_orientation(content(save("a.jpg", dpi=(300, 200))), 6))
        for name in "jfif.jpg", save("exif.jpg", exif=camera_exif(6)):
            for options, dpi in [("", (200, 300)), ("--no-rotate", (300, 200)),
                                 ("--scale 1/8", (25, 37.5)), ("--crop 5x5+1+1", (200, 300))]:
                self.tool("decode", name, "o.png", *options.split())
                self.same(info("o.png")["dpi"], dpi, within=0.013)


class Choice(ToolTest):
    def setUp(self):
        super().setUp()
        file = content(save("a.jpg", icc_profile=RGB, exif=camera_exif(6)))
        file = with_segment(file, 0xE1, XMP_PREFIX + XMP)
        write("a.jpg", with_segment(file, 0xFE, "café".encode()))

    def test_none_and_no_metadata_add_nothing(self):
        shown = np.rot90(djpeg(content("a.jpg")), -1)
        self.assertEqual(self.tool("encode", "a.jpg", "-", "--metadata", "none"), cjpeg(shown))
        write("plain.jpg", cjpeg(PIXELS))
        for name, keep in ("a.jpg", "none"), ("plain.jpg", "all"):
            self.tool("decode", name, "o.png", "--metadata", keep)
            self.assertEqual(info("o.png"), {})
            self.tool("decode", name, "o.bmp", "--metadata", keep)
            self.assertEqual((content("o.bmp")[14], content("o.bmp")[38:46]), (40, bytes(8)))

    def test_color_is_the_default(self):
        self.tool("decode", "a.jpg", "o.png")
        self.assertEqual(set(info("o.png")), {"icc_profile", "dpi"})

    def test_all_is_made_true_of_the_result(self):
        self.tool("decode", "a.jpg", "b.png", "--metadata", "all", "--scale", "1/2")
        self.tool("encode", "b.png", "c.jpg", "--metadata", "all")
        upright = XMP.replace(b"6", b"1")
        self.assertEqual(info("b.png")["XML:com.adobe.xmp"], upright.decode())
        self.assertEqual(info("b.png")["Comment"], "café")
        self.assertIn(XMP_PREFIX + upright, content("c.jpg"))
        self.assertEqual(info("c.jpg")["comment"], "café".encode())
        for name in "b.png", "c.jpg":
            exif = exif_of(name)
            tags = 0x010F, 0x0112, 0x011A, 0x011B, 0xA002, 0xA003
            self.assertEqual([exif[tag] for tag in tags], ["Maker", 1, 100, 150, 12, 20])
            self.assertEqual(profile_of(name), RGB)

    def test_an_orientation_that_is_not_applied_stays(self):
        self.tool("decode", "a.jpg", "o.png", "--metadata", "all", "--no-rotate")
        self.assertEqual(info("o.png")["exif"], camera_exif(6))
        self.assertIn(XMP, content("o.png"))

    def test_a_thumbnail_does_not_outlive_a_crop(self):
        thumbnail = cjpeg(PIXELS[:8, :8])
        tiff = b"II*\0" + struct.pack("<IHIH", 8, 0, 14, 2) + struct.pack(
            "<HHIIHHIII", 0x0201, 4, 1, 44, 0x0202, 4, 1, len(thumbnail), 0) + thumbnail
        save("a.jpg", exif=b"Exif\0\0" + tiff)
        for options, kept in ([], True), (["--crop", "8x8+9+9"], False):
            self.tool("decode", "a.jpg", "o.png", "--metadata", "all", *options)
            self.assertEqual(thumbnail in content("o.png"), kept)

    def test_text_of_png(self):
        file = png_with((b"tEXt", b"Comment\0caf\xe9"), (b"tEXt", b"date:create\0today"),
                        (b"zTXt", b"Author\0\0" + zlib.compress(b"me")),
                        (b"iTXt", b"Comment\0\1\0en\0\0" + zlib.compress(b"x" * 70000)),
                        (b"iTXt", b"XML:com.adobe.xmp\0\0\0\0\0" + b"x" * 70000))
        self.assertIn("XMP is not kept",
                      self.remarks("encode", "-", "o.jpg", "--metadata", "all", stdin=file))
        with Image.open("o.jpg") as image:
            self.assertEqual([text for marker, text in image.applist if marker == "COM"],
                             ["café".encode(), b"Author: me", b"x" * 65533, b"x" * 4467])


class PngOrientation(ToolTest):
    def test_it_is_applied(self):
        for orientation in range(1, 9):
            with Image.open(save("a.png", exif=camera_exif(orientation))) as image:
                shown = np.array(ImageOps.exif_transpose(image))
            self.assertIn(b"inf", self.tool("compare", "a.png", write("shown.ppm", shown)))
            file = self.tool("encode", "a.png", "-", "--metadata", "all")
            self.same(djpeg(file), djpeg(cjpeg(shown)))
            self.assertEqual(exif_of(io.BytesIO(file))[0x0112], 1)
            facts = json.loads(self.tool("info", "a.png", "--json"))
            self.assertEqual((facts["width"], facts["orientation"]), (40, orientation))

    def test_as_a_long_and_after_the_pixels(self):
        for order, mark in ("<", b"II"), (">", b"MM"):
            tiff = mark + struct.pack(order + "HIHHHIII", 42, 8, 1, 0x0112, 4, 1, 8, 0)
            file = png(40, 24, 8, 2, PIXELS, last_chunks=[(b"eXIf", tiff)])
            self.assertEqual(self.tool("encode", "-", "-", stdin=file), cjpeg(np.rot90(PIXELS)))


if __name__ == "__main__":
    main()
