"""transform, against jpegtran."""

import numpy as np
from PIL import Image

from support import (ToolTest, cjpeg, content, djpeg, main, peer, picture, with_orientation,
                     with_segment, write)

WHOLE = picture(96, 64)
RAGGED = picture(83, 61)
TURNS = {"": "", "--rotate 90": "-rotate 90", "--rotate 180": "-rotate 180",
         "--rotate 270": "-rotate 270", "--mirror": "-flip horizontal",
         "--rotate 180 --mirror": "-flip vertical", "--rotate 90 --mirror": "-transpose",
         "--rotate 270 --mirror": "-transverse"}
BY_ORIENTATION = ["", "-flip horizontal", "-rotate 180", "-flip vertical", "-transpose",
                  "-rotate 90", "-transverse", "-rotate 270"]


class Transform(ToolTest):
    def transform(self, file, options="", status=0):
        return self.tool("transform", "-", "-", *options.split(), stdin=file, status=status)

    def like_jpegtran(self, file, ours, theirs):
        with self.subTest(ours):
            result = self.transform(file, ours)
            expected = peer("jpegtran", "-copy", "all", *theirs.split(), stdin=file)
            self.same(djpeg(result), djpeg(expected))
            self.assertLessEqual(len(result), len(expected))

    def test_every_turn_of_every_kind(self):
        for kind in ["", "-sample 2x1 -progressive", "-sample 4x1 -arithmetic", "-rgb",
                     "-grayscale -sample 2x2", "-sample 2x2,2x1,1x2 -restart 1"]:
            file = cjpeg(RAGGED, *kind.split())
            for ours, theirs in TURNS.items():
                self.like_jpegtran(file, ours + " --trim", theirs + " -trim")

    def test_four_components(self):
        Image.fromarray(picture(32, 24, 4), "CMYK").save("a.jpg")
        self.like_jpegtran(content("a.jpg"), "--rotate 90", "-rotate 90")

    def test_packing(self):
        file = cjpeg(RAGGED)
        write("s.txt", b"0; 1 2;")
        for option in "-optimize", "-progressive", "-scans s.txt":
            self.assertEqual(self.transform(file, "-" + option),
                             peer("jpegtran", *option.split(), stdin=file))
        self.assertEqual(self.transform(self.transform(file, "--progressive --restart 2")), file)

    def test_four_quarter_turns_give_the_file_back(self):
        for first in cjpeg(WHOLE, "-sample", "2x1"), self.tool(
                "encode", write("a.png", WHOLE), "-", "--depth", 12):
            file = first
            for _ in range(4):
                file = self.transform(file, "--rotate 90")
            self.assertEqual(file, first)

    def test_partial_blocks_are_never_lost_silently(self):
        write("a.jpg", cjpeg(RAGGED))
        self.refuses("transform a.jpg o.jpg --rotate 90", "83x61", "--trim", "83x48")
        self.assertIn("to 80x61", self.remarks("transform", "a.jpg", "o.jpg", "--mirror", "--trim"))
        self.like_jpegtran(content("a.jpg"), "--rotate 90 --mirror", "-transpose -perfect")
        self.refuses("transform - o.jpg --mirror --trim", "decode", stdin=cjpeg(RAGGED[:, :15]))

    def test_crop(self):
        file = cjpeg(RAGGED)
        for crop in "30x20+16+16", "21x9+19+35", "1x1+0+0", "3x13+80+48":
            self.like_jpegtran(file, f"--crop {crop}", f"-crop {crop}")
        for ours, theirs in TURNS.items():
            self.like_jpegtran(cjpeg(WHOLE), ours + " --crop 21x9+19+35",
                               theirs + " -crop 21x9+19+35")
        self.assertIn("24x12+16+32",
                      self.remarks("transform", "-", "o.jpg", "--crop", "21x9+19+35", stdin=file))
        self.refuses("transform - o.jpg --crop 84x1+0+0", "83x61", stdin=file)

    def test_upright(self):
        for orientation, theirs in enumerate(BY_ORIENTATION, 1):
            file = with_orientation(cjpeg(WHOLE), orientation)
            self.like_jpegtran(file, "--upright", theirs)
            with Image.open(write("o.jpg", self.transform(file, "--upright"))) as image:
                self.assertEqual(image.getexif()[0x0112], 1)
        file = with_orientation(cjpeg(WHOLE), 6)
        self.assertEqual(self.transform(file, "--upright --rotate 270"),
                         self.transform(with_orientation(cjpeg(WHOLE), 1)))
        for options in ["--mirror"], ["--metadata", "none"]:
            remarks = self.remarks("transform", "-", "o.jpg", *options, stdin=file)
            self.assertIn("--upright", remarks)

    def test_all_metadata_stays_unless_it_is_declined(self):
        plain = cjpeg(WHOLE)
        parts = {0xED: b"Photoshop 3.0\0caption", 0xFE: b"a comment", 0xE5: b"a maker's own"}
        file = plain
        for marker, segment in parts.items():
            file = with_segment(file, marker, segment)
        for segment in parts.values():
            self.assertIn(segment, self.transform(file))
        self.assertEqual(self.transform(file, "--metadata color"), plain)

    def test_a_table_that_changes_between_scans(self):
        file = cjpeg(WHOLE, "-scans", write("s.txt", b"0; 1; 2;"))
        last = file.rindex(b"\xff\xda")
        file = file[:last] + b"\xff\xdb\0\x43\1" + bytes(range(1, 65)) + file[last:]
        self.same(djpeg(self.transform(file)), djpeg(file))

    def test_a_cut_file_gives_a_warning(self):
        for kind in [], ["-scans", write("s.txt", b"0; 1; 2;")]:
            file = cjpeg(WHOLE, *kind)[:1100]
            self.same(djpeg(self.transform(file, status=3))[:8], djpeg(file)[:8])
        self.refuses(["transform", write("a.png", np.zeros((8, 8), np.uint8)), "o.jpg"], "PNG")


if __name__ == "__main__":
    main()
