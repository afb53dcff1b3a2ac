"""Standard input, output and error may be closed or non-blocking."""

import os
import select
import subprocess
import time

from support import TOOL, ToolTest, cjpeg, content, djpeg, main, picture, pnm, write

PIXELS = picture(300, 200)


def closing(*descriptors):
    return {"preexec_fn": lambda: [os.close(descriptor) for descriptor in descriptors]}


def let_it_meet_the_pipe(tool):
    """Waits until the tool sleeps or has ended, where the system tells."""
    try:
        while content(f"/proc/{tool.pid}/stat").rsplit(b")")[-1].split()[0] not in b"SZ":
            time.sleep(0.002)
    except FileNotFoundError:
        time.sleep(0.2)


class Descriptors(ToolTest):
    def setUp(self):
        super().setUp()
        write("in.ppm", PIXELS)

    def test_figures_that_cannot_be_printed_fail_the_command(self):
        for words in ("roundtrip in.ppm o.ppm", "spectrum in.ppm o.pgm", "encode in.ppm -", "isa",
                      "cut in.ppm o.ppm --block 2 --cutoff 1", "info in.ppm", "--version"):
            self.refuses(words, "standard output: cannot write", **closing(1))

    def test_files_take_no_standard_descriptor(self):
        for closed in (0,), (1,), (2,), (0, 1, 2):
            self.tool("encode", "in.ppm", "o.png", **closing(*closed))
            self.assertEqual(content("o.png"), cjpeg(PIXELS))
        self.assertEqual(self.tool("roundtrip", "in.ppm", "-", **closing(2)),
                         pnm(djpeg(cjpeg(PIXELS, "-sample", "1x1"))))
        self.refuses("encode - o.jpg", "standard input: cannot read", **closing(0))

    def test_non_blocking_input(self):
        reading, writing = os.pipe()
        os.set_blocking(reading, False)
        with subprocess.Popen([TOOL, "encode", "-", "o.jpg"], stdin=reading) as tool:
            os.close(reading)
            let_it_meet_the_pipe(tool)
            with open(writing, "wb") as pipe:
                pipe.write(pnm(PIXELS))
        self.assertEqual(content("o.jpg"), cjpeg(PIXELS))

    def test_non_blocking_output_that_is_full(self):
        write("in.jpg", cjpeg(PIXELS))
        write("in.txt", b"1 2 3")
        for words, stream in [("decode in.jpg -", "stdout"), ("dct in.txt", "stdout"),
                              ("--help", "stdout"), ("info absent", "stderr")]:
            expected = self.attempt(*words.split())
            reading, writing = os.pipe()
            os.set_blocking(writing, False)
            filled = 0
            while select.select([], [writing], [], 0)[1]:
                filled += os.write(writing, bytes(4096))
            with subprocess.Popen([TOOL, *words.split()], **{stream: writing}) as tool:
                os.close(writing)
                let_it_meet_the_pipe(tool)
                with open(reading, "rb") as pipe:
                    self.assertEqual(pipe.read()[filled:], getattr(expected, stream), words)
            self.assertEqual(tool.returncode, expected.returncode)


if __name__ == "__main__":
    main()
