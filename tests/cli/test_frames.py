"""Files and streams of several pictures."""

import io
import os
import subprocess
from pathlib import Path

import numpy as np
from PIL import Image

from support import (TOOL, ToolTest, cjpeg, content, djpeg, main, picture, pnm, read,
                     with_claimed_size, with_segment, write)

PICTURES = [picture(40 + 8 * seed, 32, seed=seed) for seed in range(3)]
FRAMES = [cjpeg(PICTURES[0]), cjpeg(PICTURES[1], "-progressive"),
          cjpeg(PICTURES[2], "-restart", "1B")]
PART = b"\r\n--frame\r\nContent-Type: image/jpeg\r\n\r\n"


class Frames(ToolTest):
    def frames(self, stream, *options, status=0):
        """The pictures of a stream, and the remarks."""
        for path in Path().glob("f*.png"):
            path.unlink()
        remarks = self.remarks("decode", "-", "f%03d.png", "--frames", *options, stdin=stream,
                               status=status)
        names = sorted(path.name for path in Path().glob("f*.png"))
        self.assertEqual(names, [f"f{number + 1:03}.png" for number in range(len(names))])
        return [read(name) for name in names], remarks

    def same_frames(self, pictures, files, *options):
        self.assertEqual(len(pictures), len(files))
        for pixels, file in zip(pictures, files):
            self.same(pixels, djpeg(file, *options))

    def test_anything_may_lie_between_frames(self):
        for gap in b"", b"\0", b"\xff", b"\xff" * 7, PART, b"00dc\xd8\x03\0\0", bytes(70000):
            for stream in gap.join(FRAMES), gap + gap.join(FRAMES):
                pictures, remarks = self.frames(stream)
                self.same_frames(pictures, FRAMES)
                self.assertEqual(remarks, "")

    def test_a_stream_joined_in_the_middle(self):
        self.same_frames(self.frames(b"BM" + FRAMES[0][700:] + b"".join(FRAMES))[0], FRAMES)

    def test_options_hold_for_every_frame(self):
        self.same_frames(self.frames(b"".join(FRAMES), "--scale", "1/2")[0],
                         FRAMES, "-scale", "1/2")

    def test_a_cut_frame_is_written_and_spares_the_next(self):
        pictures, remarks = self.frames(FRAMES[2] + FRAMES[0][:-150] + FRAMES[1], status=3)
        self.same_frames(pictures[::2], [FRAMES[2], FRAMES[1]])
        self.assertRegex(remarks, r"\Afxdct: warning: standard input: frame 2: [^\n]*\n\Z")

    def test_a_refused_frame_is_left_out(self):
        for bad, cause in [(with_claimed_size(FRAMES[0], 0, 8), ""),
                           (FRAMES[0].replace(b"\xff\xc0", b"\xff\xc3"), "lossless"),
                           (with_claimed_size(FRAMES[0], 60000, 60000), "limit")]:
            pictures, remarks = self.frames(FRAMES[0] + bad + FRAMES[1], status=3)
            self.same_frames(pictures, FRAMES[:2])
            self.assertRegex(remarks, f"after frame 1 is left out: .*{cause}")
            self.refuses("decode - new%d.png --frames", cause, stdin=bad)
        self.refuses("decode - new%d.png --frames", "no JPEG picture", stdin=b"text")

    def test_the_end_of_a_stream(self):
        self.assertEqual(self.frames(FRAMES[0] + bytes(9))[1], "")
        self.assertIn("note: standard input: the bytes after frame 1",
                      self.frames(FRAMES[0] + b"idx1 and more")[1])

    def test_names(self):
        write("in.mjpeg", b"".join(FRAMES))
        self.tool("decode", "in.mjpeg", "100%%-%d.ppm", "--frames")
        self.same_frames([read(f"100%-{number}.ppm") for number in (1, 2, 3)], FRAMES)
        self.assertEqual(self.tool("decode", "in.mjpeg", "-", "--frames"),
                         b"".join(pnm(djpeg(frame)) for frame in FRAMES))
        for name in "f.png", "%d-%d.png", "%s.png", "%d.png%", "%99999999999d.png":
            self.refuses(["decode", "in.mjpeg", name, "--frames"], "f%03d.png", status=2)
        write("1.png", FRAMES[0])
        self.refuses("decode in.mjpeg %d.png --frames", "1.png: will not replace")

    def test_a_live_stream_gives_each_frame_as_it_comes(self):
        with subprocess.Popen([TOOL, "decode", "-", "-", "--frames"], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as tool:
            for frame in FRAMES:
                os.write(tool.stdin.fileno(), PART + frame)
                expected = pnm(djpeg(frame))
                self.assertEqual(tool.stdout.read(len(expected)), expected)

    def test_fill_bytes_before_a_file(self):
        for count in 1, 2, 40:
            write("in.jpg", b"\xff" * count + FRAMES[0])
            self.assertEqual(self.tool("decode", "in.jpg", "-"), pnm(djpeg(FRAMES[0])))
            self.assertEqual(self.tool("encode", "in.jpg", "-"), cjpeg(djpeg(FRAMES[0])))


class EncodedFrames(ToolTest):
    def test_pnm_frames(self):
        for gap in b"", b"\r\n":
            stream = b"".join(pnm(pixels) + gap for pixels in PICTURES)
            self.assertEqual(self.tool("encode", "-", "-", "--frames", "-q", 50, stdin=stream),
                             b"".join(cjpeg(pixels, "-quality", 50) for pixels in PICTURES))
        self.refuses("encode - o.mjpeg --frames", "PNM", stdin=FRAMES[0])
        self.refuses("encode - o.mjpeg --frames", "no frame")

    def test_raw_frames_may_begin_with_any_byte(self):
        frames = [np.full((5, 7), value, np.uint8) for value in (7, 10, 32)]
        write("in.raw", b"".join(frame.tobytes() for frame in frames))
        words = "encode in.raw out.mjpeg --raw gray --size 7x5".split()
        self.refuses(words, "--frames")
        self.tool(*words, "--frames")
        self.assertEqual(content("out.mjpeg"), b"".join(map(cjpeg, frames)))

    def test_a_cut_frame_is_left_out(self):
        for frame, options in [(pnm(PICTURES[0]), []),
                               (PICTURES[0].tobytes(), ["--raw", "rgb24", "--size", "40x32"])]:
            remarks = self.remarks("encode", "-", "o.mjpeg", "--frames", *options, status=3,
                                   stdin=(frame * 3)[:-1])
            self.assertIn("after frame 2", remarks)
            self.assertEqual(content("o.mjpeg"), FRAMES[0] * 2)

    def test_a_live_stream_gives_each_frame_as_it_comes(self):
        with subprocess.Popen([TOOL, "encode", "-", "-", "--frames"], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as tool:
            for pixels in PICTURES:
                os.write(tool.stdin.fileno(), pnm(pixels))
                self.assertEqual(tool.stdout.read(len(cjpeg(pixels))), cjpeg(pixels))


class SecondFrame(ToolTest):
    def test_every_format_and_command_notes_it(self):
        animation = io.BytesIO()
        Image.fromarray(PICTURES[0]).save(animation, "PNG", save_all=True,
                                          append_images=[Image.fromarray(255 - PICTURES[0])])
        singles = [content(write(name, PICTURES[0])) for name in ("a.ppm", "a.png", "a.bmp")]
        for file in [FRAMES[0] + PART + FRAMES[1], b"P2 1 1 9 3\n\nP2 1 1 9 4\n",
                     animation.getvalue(), *(single * 2 for single in singles)]:
            for words in "encode - o.jpg", "encode - o.jpg --optimize", "roundtrip - o.png":
                self.assertRegex(self.remarks(*words.split(), stdin=file),
                                 r"\Afxdct: note: standard input: only the first [^\n]*\n\Z")
        self.assertIn("--frames", self.remarks("decode", "-", "o.png", stdin=b"".join(FRAMES)))
        self.same(read("o.png"), djpeg(FRAMES[0]))

    def test_other_bytes_are_no_frame(self):
        for file in [FRAMES[0] + bytes(100), FRAMES[0] + b"video\xff\xd8\xff\x12 data",
                     with_segment(FRAMES[0], 0xE5, FRAMES[1]), pnm(PICTURES[0]) + b"\n"]:
            self.assertEqual(self.remarks("encode", "-", "o.jpg", stdin=file), "")


if __name__ == "__main__":
    main()
