"""Wrong command lines, and the limits."""

import os
import re
import subprocess
import time

import numpy as np
from PIL import Image

from made_files import bmp, png
from support import (TOOL, ToolTest, cjpeg, content, main, needs_memory_limits, peer, picture,
                     read, with_claimed_size, with_orientation, write)

PIXELS = picture(20, 10)


class CommandLine(ToolTest):
    def test_wrong_usage(self):
        write("a.png", PIXELS)
        for words, *phrases in [
                ("", "no command"), ("encrypt a.png", '"encrypt"', "encode"),
                ("--bogus", "--bogus"), ("encode a.png", "OUT"),
                ("encode a.png o.jpg more", "more"),
                ("encode a.png o.jpg --qualty 3", "--qualty", "mean --quality"), ("isa isa", "isa"),
                ("encode --bogus a.png o.jpg", "option --bogus;"), ("help nothing", '"nothing"'),
                ("encode -quality 9 a.png o.jpg", "option -quality", "mean --quality"),
                ("encode a.png o.jpg --quality", "--quality"), ("encode a o --dpi 0", "--dpi"),
                ("encode a.png - --output-dir d", "standard input"),
                ("encode a o --raw gray --size 2x2 --depth 12", "gray16"),
                ("decode a o.png --rotate 45", "90, 180 or 270"),
                ("decode a o.png --dither ordered", "--palette"),
                ("decode a o.png --palette red", '"red"'), ("decode a o --raw indexed4", "palette"),
                ("decode a o.png --palette " + ",".join(["000000"] * 17), "16 colours"),
                ("decode a o.png --max-workspace 1.5M", '"1.5M"'),
                *[(f"{command} a.png o.png --quality {quality}", "--quality", "1 to 100")
                  for command in ("encode", "roundtrip") for quality in (0, 101, -5, 7.5, "high")],
                ("encode a.png o.jpg --sampling 411", "444, 422, 420, 440 or gray"),
                ("encode a.png o.jpg --restart 65536", "0 to 65535"),
                ("encode a.png o.jpg --raw nv12", "--size"), ("encode a.png o --size 2x2", "--raw"),
                ("encode a.png o.jpg --raw nv12 --size 0x2", "1 to 65535"),
                ("encode a.png o.jpg --range video", "YUV"),
                ("roundtrip a.png o.png --dct float", "loeffler or aan"),
                ("roundtrip a.png o.png --isa helium", "helium", "scalar"),
                ("roundtrip a.png o.gif", "o.gif", ".png"), ("roundtrip a.png o.jpg", "encode"),
                ("roundtrip a.png o.png --side-by-side ./o.png", "another file"),
                ("decode a.jpg o.png --scale 1/3", "1/8"), ("decode a o.png --crop 0x0+0+0", "WxH"),
                ("decode a o.png --crop 3x3+1", "WxH+X+Y"), ("compare - -", "standard input")]:
            with self.subTest(words):
                self.refuses(words, *phrases, status=2)

    def test_help_and_version(self):
        commands = re.findall(r"^  ([a-z]+) ", self.tool("--help").decode(), re.M)
        self.assertLessEqual({"encode", "decode", "info", "cut", "dct", "isa"}, set(commands))
        for command in set(commands) - {"audio"}:
            self.assertIn(f"fxdct {command}", self.tool(command, "--help").decode())
        self.assertRegex(self.tool("--version"), rb"\Afxdct \d+\.\d+\.\d+\n\Z")

    def test_help_has_examples_and_options_like_the_man_page(self):
        manual = self.tool("help", "--man").decode().replace("\\-", "-")
        self.assertIn(".SS transform\n", manual)
        for command in re.findall(r"^\.SS (\w+)", manual, re.M):
            text = self.tool("help", command)
            self.assertEqual(text, self.tool(command, "a", "-h"))
            self.assertIn(f"Examples:\n  fxdct {command}", text.decode())
            section = manual.split(f".SS {command}\n")[1].split(".SS")[0]
            self.assertEqual(*(set(re.findall("--[a-z-]+", part))
                               for part in (section, text.decode())))

    def test_bash_completion(self):
        write("script", self.tool("help", "--bash-completion"))
        for typed, offered in [("de", "decode"), ("help tr", "transform"),
                               ("decode a.jpg --di", "--dither"), ("decode --dither o", "ordered"),
                               ("encode --sampling = 44", "444 440"), ("encode pho", "")]:
            words = f"COMP_WORDS=(fxdct {typed}); COMP_CWORD={len(typed.split())}"
            script = f". ./script; {words}; _fxdct; echo ${{COMPREPLY[*]}}"
            self.assertEqual(peer("bash", "-c", script), offered.encode() + b"\n")

    def test_familiar_spellings(self):
        write("a.ppm", PIXELS)
        for ours, theirs in [("-q 30", "-quality 30"), ("-q30", "-quality 30"),
                             ("--sampling 4:2:2", "-sample 2x1"), ("--sampling Grey", "-grayscale"),
                             ("--optimise --metadata=colour", "-optimize")]:
            self.assertEqual(self.tool("encode", *ours.split(), "a.ppm", "-"),
                             cjpeg(PIXELS, *theirs.split()))
        self.assertEqual(self.tool("encode", "--", write("-a.ppm", PIXELS), "-"), cjpeg(PIXELS))

    def test_isa_lists_names_down_to_scalar(self):
        self.assertRegex(self.tool("isa"), rb"\A([a-z0-9]+\n)*scalar\n\Z")

    def test_slow_work_shows_progress_on_a_terminal_only(self):
        screen, terminal = os.openpty()
        tools = [subprocess.Popen([TOOL, "encode", "-", os.devnull], stdin=subprocess.PIPE,
                                  stderr=errors) for errors in (terminal, subprocess.PIPE)]
        for tool in tools:
            tool.stdin.write(b"P5 1000 1000 255 " + bytes(500_000))
        time.sleep(1)
        self.assertEqual([tool.communicate(bytes(500_000))[1] for tool in tools], [None, b""])
        os.close(terminal)
        self.assertRegex(os.read(screen, 4096), rb"\rEncoding \d+%")
        os.close(screen)

    def test_unreadable_input(self):
        os.mkdir("folder")
        self.refuses("encode absent.png o.jpg", "absent.png: ", "No such file")
        self.refuses("encode folder o.jpg", "folder: ", "directory")
        self.refuses(["info", "two\nlines\x1b[2J"], r"two\x0alines\x1b[2J")


class Limits(ToolTest):
    def test_pixels_are_adjustable(self):
        for name in "a.png", "a.bmp", "a.ppm", "a.jpg":
            write(name, PIXELS)
            self.refuses(f"encode {name} o.jpg --max-pixels 199", name, "20x10", "--max-pixels")
            self.tool("encode", name, "o.jpg", "--max-pixels", 200)
        self.refuses("decode a.jpg o.png --max-pixels 199 --scale 1/8", "--max-pixels")

    def test_scans_are_adjustable(self):
        file = cjpeg(PIXELS, "-progressive")
        scans = file.count(b"\xff\xda")
        write("a.jpg", file)
        self.refuses(f"decode a.jpg o.ppm --max-scans {scans - 1}", "a.jpg", "--max-scans")
        self.tool("decode", "a.jpg", "o.ppm", "--max-scans", scans)

    def test_sides_of_jpeg(self):
        self.refuses(["encode", write("a.pgm", picture(65536, 1, 1)), "o.jpg"], "a.pgm", "65535")
        for size in "65501x1", "1x65501", "65500x1":
            frame = bytes(max(map(int, size.split("x"))))
            remarks = self.remarks("encode", "-", "o.jpg", "--raw=gray8", "--size", size,
                                   stdin=frame)
            self.assertEqual("note: o.jpg: " in remarks and "65500" in remarks, len(frame) > 65500)

    @needs_memory_limits
    def test_false_claims_allocate_nothing(self):
        for file in [with_claimed_size(cjpeg(PIXELS), 65535, 65535),
                     with_claimed_size(cjpeg(PIXELS, "-progressive"), 65535, 65535),
                     png(65535, 65535, 8, 2, [[0]]), png(2 ** 31 - 1, 1, 16, 6, [[0]]),
                     bmp(65535, -2 ** 31, 24, b""), bmp(65535, 65535, 8, b"\0\1", bytes(4), 1),
                     b"P6 65535 65535 255 ", b"P6 4294967295 4294967295 255 "]:
            self.refuses(["roundtrip", write("a", file), "o.png"], "250000000", ulimit="-v 256000")
        self.refuses("encode a o.jpg --raw rgb888 --size 65535x65535", "limit", ulimit="-v 256000")
        for file in b"P6 15000 15000 255 ", bmp(15000, 15000, 24, b""):
            self.refuses(["roundtrip", write("a", file), "o.png"], "truncated", ulimit="-v 256000")

    @needs_memory_limits
    def test_claims_that_the_data_cannot_hold(self):
        progressive = with_claimed_size(cjpeg(PIXELS, "-progressive"), 15000, 15000)
        empty_scan = b"\xff\xda\0\x08\1\1\0\1\x3f\x10"
        jpeg_files = [with_claimed_size(cjpeg(PIXELS), 15000, 15000), progressive,
                      progressive[:-2] + empty_scan * 200]
        for file in [*jpeg_files, png(250_000_000, 1, 16, 6, [[0]], interlace=1),
                     png(15000, 15000, 8, 2, [[0]]), b"P6 250000000 1 65535 ", b"P1 250000000 1 0",
                     b"P6 15000 15000 255 ", bmp(15000, 15000, 8, b"\0\1", bytes(4), 1),
                     bmp(15000, 15000, 4, b"\0\1", bytes(4), 2)]:
            for name in write("a", file), "-":
                commands = ["roundtrip", "encode", *["decode"] * (file in jpeg_files)]
                for command in commands:
                    self.refuses([command, name, "o.ppm"], "the header claims", stdin=file,
                                 ulimit="-d 50000")
        self.refuses("roundtrip - o.png", "truncated", stdin=b"P5 15000 15000 255 " + bytes(20000),
                     ulimit="-d 50000")

    def test_a_large_picture_may_be_flat_or_cut(self):
        flat = np.zeros((4100, 4100), np.uint8)
        Image.fromarray(flat).save("a.png", compress_level=9)
        self.assertIn(b"Width: 4100", self.tool("info", "-", stdin=content("a.png")))
        options = "--scale", "1/8"
        self.tool("decode", "-", "o.pgm", *options, stdin=cjpeg(flat, "-progressive"))
        start = with_claimed_size(cjpeg(picture(6000, 16)), 6000, 4000)[:6000]
        self.tool("decode", "-", "o.pgm", *options, stdin=start, status=3)
        self.same(read("o.pgm")[2:], np.full((498, 750), 128))
        self.refuses("decode - o.pgm", "claims 6000x4000", "--max-pixels", stdin=start[:900])
        self.tool("decode", "-", "o.pgm", *options, "--max-pixels", 250_000_001, stdin=start[:900],
                  status=3)

    @needs_memory_limits
    def test_running_out_of_memory(self):
        write("a.jpg", with_claimed_size(cjpeg(PIXELS, "-progressive"), 15000, 15000))
        self.refuses("decode a.jpg o.bmp --max-pixels 300000000", "a.jpg: out of memory",
                     ulimit="-v 256000")

    @needs_memory_limits
    def test_pnm_and_jpeg_stream(self):
        header = b"P6\n6000 4000\n255\n"
        with open("big.ppm", "wb") as file:
            file.write(header)
            file.truncate(len(header) + 6000 * 4000 * 3)
        memory = "-d 26000"
        jpeg = self.tool("encode", "big.ppm", "-", ulimit=memory)
        for file in jpeg, with_orientation(jpeg, 6):
            self.tool("decode", "-", "out.ppm", stdin=file, ulimit=memory)
            self.assertEqual(os.path.getsize("out.ppm"), os.path.getsize("big.ppm"))
        progressive = write("p.jpg", peer("jpegtran", "-progressive", stdin=jpeg))
        self.tool("decode", progressive, "out.png", ulimit="-d 8000")
        self.tool("decode", "-", "out.ppm", stdin=content(progressive), ulimit="-d 8000")


if __name__ == "__main__":
    main()
