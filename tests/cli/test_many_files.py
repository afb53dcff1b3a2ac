"""FILES... --output-dir DIR."""

import os
import signal
import subprocess
import time
from pathlib import Path

from support import TOOL, ToolTest, cjpeg, content, djpeg, main, peer, picture, pnm, read, write

PICTURES = [picture(32 + 16 * seed, 48, seed=seed) for seed in range(6)]
FILES = [cjpeg(pixels) for pixels in PICTURES]


class ManyFiles(ToolTest):
    def test_each_command(self):
        names = [write(f"p.{number}.ppm", pixels) for number, pixels in enumerate(PICTURES)]
        self.assertEqual(self.remarks("encode", *names, "--output-dir", "new/jpeg", "-j", 4), "")
        names = sorted(Path("new/jpeg").iterdir())
        self.tool("decode", "--output-dir", "out", *names)
        self.tool("decode", *names[:3], "--output-dir", "out", *names[3:], "--format", "bmp")
        self.tool("decode", *names, "--output-dir", "out/", "--raw", "rgb888")
        self.tool("transform", *names, "--output-dir", "out", "--optimize")
        for number, file in enumerate(FILES):
            self.assertEqual(content(f"new/jpeg/p.{number}.jpg"), file)
            self.same(read(f"out/p.{number}.png"), djpeg(file))
            self.same(read(f"out/p.{number}.bmp"), djpeg(file))
            self.assertEqual(content(f"out/p.{number}.raw"), djpeg(file).tobytes())
            self.assertEqual(content(f"out/p.{number}.jpg"), peer("jpegtran", "-opt", stdin=file))

    def test_it_goes_on_and_gives_the_worst_status(self):
        good, cut, bad = write("good", FILES[0]), write("cut", FILES[0][:-99]), write("bad", b"no")
        for names, status in ([cut, good], 3), ([bad, "absent", cut, good], 1), ([cut, bad], 1):
            folder = "-".join(names)
            remarks = self.remarks("decode", *names, "--output-dir", folder, status=status)
            self.assertEqual(sorted(line.split(": ")[-2] for line in remarks.replace(
                ": cannot open", "").splitlines()), sorted(set(names) - {good}))
            self.assertEqual(set(os.listdir(folder)),
                             {name + ".png" for name in names if name in (good, cut)})
        self.refuses("decode cut --output-dir good", "good: cannot create the folder")

    def test_no_two_inputs_share_an_output(self):
        os.mkdir("other")
        names = "a.png", "a.ppm", "other/A.png", "a-2.png"
        for name, pixels in zip(names, PICTURES):
            write(name, pixels)
        remarks = self.remarks("encode", *names, "--output-dir", "out")
        self.assertIn("a.ppm: its output is out/a-3.jpg", remarks)
        self.assertEqual({path.name: content(path) for path in Path("out").iterdir()},
                         dict(zip(["a.jpg", "a-3.jpg", "A-4.jpg", "a-2.jpg"], FILES)))

    def test_no_input_is_replaced(self):
        self.tool("encode", write("a.png", PICTURES[0]), write("a.jpg", FILES[1]),
                  "--output-dir", ".")
        self.assertEqual([content(name) for name in ("a.jpg", "a-2.jpg", "a-3.jpg")],
                         [FILES[1], FILES[0], cjpeg(djpeg(FILES[1]))])

    def test_frames(self):
        self.tool("encode", write("5%.ppm", pnm(PICTURES[0]) + pnm(PICTURES[1])), "--frames",
                  "--output-dir", "out")
        self.tool("decode", "out/5%.mjpeg", "--frames", "--output-dir", "out")
        self.same(read("out/5%-0002.png"), djpeg(FILES[1]))

    def test_progress_on_a_terminal(self):
        screen, terminal = os.openpty()
        subprocess.run([TOOL, "decode", write("a", FILES[0]), "absent", "--output-dir", "out"],
                       stderr=terminal, check=False)
        os.close(terminal)
        self.assertRegex(os.read(screen, 4096), rb"(?s)\r\x1b\[Kfxdct: absent.*\r2 of 2 files")
        os.close(screen)

    def test_files_are_at_work_together_and_a_signal_leaves_nothing(self):
        names = [f"pipe{number}" for number in range(6)]
        for name in names:
            os.mkfifo(name)
        environment = dict(os.environ, LD_PRELOAD=os.environ["NO_UNNAMED_FILES"],
                           ASAN_OPTIONS="verify_asan_link_order=0")
        with subprocess.Popen([TOOL, "encode", *names, "--output-dir", "out", "--jobs", "6"],
                              env=environment) as tool:
            pipes = [os.open(name, os.O_WRONLY) for name in reversed(names)]
            for pipe in pipes:
                self.addCleanup(os.close, pipe)
                os.write(pipe, b"P5 1000 1000 255 " + bytes(200_000))
            deadline = time.monotonic() + 60
            while len(os.listdir("out")) < 6 and time.monotonic() < deadline:
                time.sleep(0.01)
            begun = len(os.listdir("out"))
            tool.terminate()
        self.assertEqual(begun, 6)
        self.assertEqual((tool.returncode, os.listdir("out")), (-signal.SIGTERM, []))


if __name__ == "__main__":
    main()
