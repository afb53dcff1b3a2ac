"""An output appears whole or not at all."""

import os
import shutil
import signal
import stat
import subprocess
import unittest
from pathlib import Path
from unittest import mock

from support import TOOL, ToolTest, cjpeg, content, djpeg, main, picture, pnm, read, write

PIXELS = picture(160, 120)
FILE = cjpeg(PIXELS)


class Outputs(ToolTest):
    signals = [signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGKILL]

    def setUp(self):
        super().setUp()
        write("in.ppm", PIXELS)
        write("in.jpg", FILE)

    def test_input_and_output_are_one_file(self):
        self.tool("encode", "in.ppm", "in.ppm")
        self.assertEqual(content("in.ppm"), FILE)
        self.tool("decode", "in.ppm", "./in.ppm")
        self.same(read("in.ppm"), djpeg(FILE))
        self.assertEqual(sorted(os.listdir()), ["in.jpg", "in.ppm"])

    def test_input_that_fails_late(self):
        write("old.jpg", b"precious")
        for output in "old.jpg", "new.jpg", "in.jpg":
            self.refuses(["encode", "-", output], "truncated", stdin=pnm(PIXELS)[:-1])

    def test_no_room(self):
        for command in "encode in.ppm", "decode in.jpg", "roundtrip in.ppm":
            for name in "new.png", "new.bmp", "in.ppm":
                self.refuses(f"{command} {name}", f"{name}: cannot write", ulimit="-f 2")
            self.refuses(f"{command} /dev/full", "/dev/full", "No space")
        self.assertTrue(stat.S_ISCHR(os.stat("/dev/full").st_mode))

    def test_one_failure_cancels_both_outputs(self):
        self.refuses("roundtrip in.ppm in.ppm --side-by-side absent/b.png", "absent/b.png")
        self.refuses("roundtrip in.ppm in.ppm --side-by-side b.ppm", "b.ppm", ulimit="-f 150")

    def test_full_standard_output(self):
        with open("/dev/full", "wb") as full:
            for words in "isa", "--help", "encode in.ppm -", "roundtrip in.ppm out.png":
                self.refuses(words, "standard output", stdout=full)

    def test_interruption(self):
        big = b"P6 1000 1000 255 " + os.urandom(2_000_000)
        for number in self.signals:
            with subprocess.Popen([TOOL, "encode", "-", "in.jpg"], stdin=subprocess.PIPE,
                                  preexec_fn=reset_signals) as tool:
                # The pipe holds little, so after this the tool has written part of the file.
                tool.stdin.write(big)
                tool.stdin.flush()
                tool.send_signal(number)
                self.assertEqual(tool.wait(), -number)
            self.assertEqual(content("in.jpg"), FILE)
            self.assertEqual(sorted(os.listdir()), ["in.jpg", "in.ppm"])

    def test_symbolic_links_are_followed(self):
        os.mkdir("far")
        os.symlink("real.jpg", "far/link.jpg")
        os.symlink("far/link.jpg", "out.jpg")
        for _ in "dangling", "existing":
            self.tool("encode", "in.ppm", "out.jpg")
            self.assertTrue(Path("out.jpg").is_symlink() and Path("far/link.jpg").is_symlink())
            self.assertEqual(content("far/real.jpg"), FILE)
        os.symlink("loop", "loop")
        self.refuses("encode in.ppm loop", "loop: ", "symbolic links")

    def test_permissions_are_kept(self):
        self.tool("encode", "in.ppm", "out.jpg", umask=0o027)
        self.assertEqual(stat.S_IMODE(os.stat("out.jpg").st_mode), 0o640)
        os.chmod("out.jpg", 0o604)
        self.tool("encode", "in.ppm", "out.jpg")
        self.assertEqual(stat.S_IMODE(os.stat("out.jpg").st_mode), 0o604)

    def test_a_read_only_file_stays(self):
        os.chmod(".", 0o777)
        os.chmod("in.ppm", 0o444)
        # Root may write anything, and another user may not reach the build folder.
        user = {"user": 65534, "tool": shutil.copy(TOOL, ".")} if os.geteuid() == 0 else {}
        self.refuses("encode in.ppm in.ppm", "in.ppm: ", "Permission denied", **user)

    def test_pipes_and_descriptors_are_written_in_place(self):
        os.mkfifo("pipe")
        with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as pipe:
            self.tool("encode", "in.ppm", "pipe")
            self.assertEqual(pipe.read(), FILE)
        with open("in.jpg", "ab") as appended:
            self.tool("encode", "in.ppm", "/dev/stdout", stdout=appended)
        self.assertEqual(content("in.jpg"), FILE + FILE)

    def test_a_terminal_gets_no_binary(self):
        descriptors = os.openpty()
        self.refuses("encode in.ppm -", "terminal", status=2, stdout=descriptors[1])
        for descriptor in descriptors:
            os.close(descriptor)


def reset_signals():
    """A test runner in the background, or under nohup, passes these on as ignored."""
    for number in signal.SIGINT, signal.SIGHUP:
        signal.signal(number, signal.SIG_DFL)


@unittest.skipUnless("NO_UNNAMED_FILES" in os.environ, "needs the library that ctest names")
class OutputsThroughNamedFiles(Outputs):
    """The same where the temporary file needs a name, as on NFS, FAT and macOS."""

    signals = Outputs.signals[:-1]

    def setUp(self):
        super().setUp()
        preload = mock.patch.dict(os.environ, LD_PRELOAD=os.environ["NO_UNNAMED_FILES"],
                                  ASAN_OPTIONS="verify_asan_link_order=0")
        preload.start()
        self.addCleanup(preload.stop)

    def test_a_read_only_file_stays(self):
        os.environ["LD_PRELOAD"] = os.path.abspath(shutil.copy(os.environ["LD_PRELOAD"], "."))
        super().test_a_read_only_file_stays()

    def test_the_temporary_file_has_a_name(self):
        with subprocess.Popen([TOOL, "encode", "-", "o.jpg"], stdin=subprocess.PIPE) as tool:
            tool.stdin.write(b"P5 1000 1000 255 " + bytes(900_000))
            tool.stdin.flush()
            self.assertEqual(len(list(Path().glob(".fxdct-*"))), 1)
            tool.stdin.write(bytes(100_000))
        self.assertEqual(sorted(os.listdir()), ["in.jpg", "in.ppm", "o.jpg"])


if __name__ == "__main__":
    main()
