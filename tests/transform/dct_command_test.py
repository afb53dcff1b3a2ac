"""Runs `fxdct dct` as a user would. The argument is the path of the tool."""

import math
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

TOOL = sys.argv.pop(1)
ROW = "231 32 233 161 24 71 140 245"
PUBLISHED = [401.99, 6.60, 109.17, -112.79, 65.41, 121.83, 116.66, 28.80]


def run(text, *options, file="-"):
    data = text.encode() if isinstance(text, str) else text
    return subprocess.run([TOOL, "dct", file, *options], input=data, capture_output=True)


class DctCommand(unittest.TestCase):
    def output(self, text, *options):
        result = run(text, *options)
        self.assertEqual((result.returncode, result.stderr), (0, b""))
        return result.stdout.decode()

    def assert_rows(self, text, expected, delta=1e-11):
        rows = [[float(word) for word in line.split(" ")] for line in text.splitlines()]
        self.assertEqual([len(row) for row in rows], [len(row) for row in expected])
        for actual, wanted in zip(sum(rows, []), sum(expected, [])):
            self.assertAlmostEqual(actual, wanted, delta=delta)

    def assert_refused(self, result, status, cause):
        self.assertEqual((result.returncode, result.stdout), (status, b""))
        self.assertEqual(len(result.stderr.splitlines()), 1)
        self.assertIn(cause, result.stderr.decode())

    def test_a_row_and_a_column_keep_their_shape(self):
        self.assert_rows(self.output(ROW), [PUBLISHED], 0.005)
        self.assert_rows(self.output(ROW.replace(" ", "\n")), [[x] for x in PUBLISHED], 0.005)

    def test_a_matrix_with_a_level_shift(self):
        text = self.output("129 130\n131 132", "--level-shift", "128")
        self.assertEqual(text, "5 -1\n-2 0\n")

    def test_norm_none_is_twice_the_plain_sums(self):
        root = math.sqrt(2)
        near, far = 2 * math.cos(math.pi / 8), 2 * math.cos(3 * math.pi / 8)
        sums = [[4, 2], [8, 2 * root], [3 + root, 3 - root], [3 * near + far, 3 * far - near]]
        for number, expected in enumerate(sums, 1):
            text = self.output("3 1", "--type", str(number), "--norm", "none")
            self.assert_rows(text, [expected])

    def test_digits(self):
        self.assertEqual(self.output(ROW, "--digits", "3"),
                         "402 6.6 109 -113 65.4 122 117 28.8\n")
        self.assertEqual(self.output("0.1", "--digits", "17", "--norm", "none"), f"{0.2:.17g}\n")
        self.assert_refused(run(ROW, "--digits", "0"), 2, "1 to 17")

    def test_the_output_inverts(self):
        matrix = [[0.1, -7e-3, 250], [3, 1 / 3, 99]]
        for number in "1234":
            for norm in ("ortho", "none"):
                options = ("--type", number, "--norm", norm, "--level-shift", "128")
                forward = self.output(str(matrix), *options)
                self.assert_rows(self.output(forward, "--inverse", *options), matrix)

    def test_files_from_windows(self):
        text = "Grauwerte für Block 1\r\n\r\n1,5;2\r\n3;4,5\r\n"
        for encoding in ("utf-8-sig", "utf-16", "cp1252"):
            self.assert_rows(self.output(text.encode(encoding)), [[5.5, -1], [-2, 0.5]])

    def test_an_ambiguous_comma_needs_the_option(self):
        self.assert_refused(run("1,5\n2,5"), 1, "line 1")
        self.assert_rows(self.output("1,5", "--comma", "decimal"), [[1.5]])

    def test_faults_name_their_cause(self):
        self.assert_refused(run("1 2 3\n4 5"), 1, "standard input: line 2")
        self.assert_refused(run("7", "--type", "1"), 1, "at least 2")
        self.assert_refused(run("1e308 1e308", "--norm", "none"), 1, "overflows")
        self.assert_refused(run("1 2", "--type", "5"), 2, "--type")

    def test_a_large_file_is_refused_before_it_is_read(self):
        self.assert_refused(run("1 " * 500001, "--max-megabytes", "1"), 1, "--max-megabytes")
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "huge.txt")
            with open(path, "wb") as file:
                file.truncate(500_000_001)
            self.assert_refused(run("", file=str(path)), 1, "huge.txt: larger than the limit")


if __name__ == "__main__":
    unittest.main()
