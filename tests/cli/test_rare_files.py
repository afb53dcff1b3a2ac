"""decode on files that need a source that can seek, or more than they say themselves."""

import json
import re

from support import ToolTest, cjpeg, djpeg, main, picture, pnm, read, with_claimed_size, write

PIXELS = picture(300, 200)
FILE = cjpeg(PIXELS)


def with_late_height(file, placeholder):
    """The height moves to a DNL segment after the first scan."""
    start = file.index(b"\xff\xda") + 2
    end = start + re.search(rb"\xff[^\0]", file[start:]).start()
    return with_claimed_size(file[:end] + b"\xff\xdc\0\4\0\xc8" + file[end:], 300, placeholder)


class RareFiles(ToolTest):
    def test_a_height_that_follows_the_scan(self):
        for kind in [], ["-progressive"]:
            plain = cjpeg(PIXELS, "-quality", 100, *kind)
            expected = pnm(djpeg(plain))
            for placeholder in 0, 65535:
                file = with_late_height(plain, placeholder)
                for name in write("a.jpg", file), "-":
                    self.assertEqual(self.tool("decode", name, "-", stdin=file), expected)
                    self.assertIn(b"Height: 200", self.tool("info", name, stdin=file))
                for name in write("a.mjpeg", file * 3), "-":
                    result = self.attempt("decode", name, "-", "--frames", stdin=file * 3)
                    self.assertEqual((result.stdout == expected * 3, result.stderr), (True, b""))
        self.refuses("decode - o.png", "DNL", stdin=with_claimed_size(FILE, 300, 0))

    def test_max_workspace(self):
        for file in FILE, cjpeg(PIXELS, "-progressive"):
            facts = json.loads(self.tool("info", write("a.jpg", file), "--json"))
            least = facts["least_workspace_size"]
            for name in "a.jpg", "-":
                self.refuses(f"decode {name} o.ppm --max-workspace {least - 1}",
                             f"needs a workspace of {least} bytes", stdin=file)
                for limit in least, f"{least // 1024 + 1}K", "1g":
                    self.tool("decode", name, "o.ppm", "--max-workspace", limit, stdin=file)
                    self.same(read("o.ppm"), djpeg(file))

    def test_a_color_space_in_place_of_the_files(self):
        rgb = cjpeg(PIXELS, "-rgb")
        unmarked = rgb.replace(b"Adobe", b"Other").replace(
            b"R\x11\0G\x11\0B", b"\1\x11\0\2\x11\0\3")
        write("a.jpg", unmarked.replace(b"R\0G\0B\0", b"\1\0\2\0\3\0"))
        self.assertNotEqual(self.tool("decode", "a.jpg", "-"), pnm(djpeg(rgb)))
        self.assertEqual(self.tool("decode", "a.jpg", "-", "--color-space", "rgb"), pnm(djpeg(rgb)))
        self.refuses("decode a.jpg o.png --color-space cmyk", "3 components")

    def test_tables_apart(self):
        frame = FILE.index(b"\xff\xc0")
        write("tables.jpg", FILE[:frame] + b"\xff\xd9")
        write("bare.jpg", (b"\xff\xd8" + FILE[frame:]) * 2)
        self.refuses("decode bare.jpg o.png", "--tables")
        self.refuses("decode tables.jpg o.png", "no picture")
        self.refuses(["decode", "bare.jpg", "o.png", "--tables", write("t", b"text")], "t: not")
        self.assertEqual(self.tool("decode", "bare.jpg", "-", "--tables", "tables.jpg", "--frames"),
                         pnm(djpeg(FILE)) * 2)

    def test_standard_input_may_be_the_rest_of_a_file(self):
        with open(write("a", b"12345" + FILE), "rb") as file:
            file.seek(5)
            self.assertEqual(self.tool("decode", "-", "-", stdin=file), pnm(djpeg(FILE)))


if __name__ == "__main__":
    main()
