"""Writes the seeds of the tool's fuzzers into the folder given as the argument."""

import sys
from pathlib import Path

from made_files import BMP_FILES, PNG_FILES, PNM_FILES

TABLES = ["# flat\n" + "16 " * 64, "Table 1\r\n" + "16,00;2;3;4;5;6;7;8\r\n" * 16,
          "{1, 2.0, +3, 400}, // \u00e9\u00a0\U0001f600\n" * 16]
SEEDS = {
    "bmp": [file for file, _ in BMP_FILES],
    "png": [file for file, _ in PNG_FILES],
    "pnm": [file for file, _ in PNM_FILES],
    "qtables": [text.encode(code) for text in TABLES for code in ("utf-8", "utf-16", "utf-32")],
    "scan_script": [b"0; 1 2;", b"0,1,2: 0-0, 0, 1; # DC\n0: 1-63, 0, 0\n0 1 2: 0 0 1 0;"],
}

for name, files in SEEDS.items():
    for index, file in enumerate(files):
        Path(sys.argv[1], name, str(index)).write_bytes(file)
