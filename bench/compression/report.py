"""Compares the bytes of `fxdct encode --compact` with cjpeg's at equal quality."""

import argparse
import io
import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

from curves import draw_curves
from scores import (METRICS, PROGRAMS, CompressionError, Floats, Judge, available_metrics, bd_rate,
                    pictures_in, read_rgb, run)

PEER = "cjpeg -baseline"
PEER_QUALITIES = (50, 65, 78, 86, 92)
QUALITIES = (42, 62, 78, 88, 94)
SETTINGS = ("--compact", "--compact --optimize --progressive")

# Butteraugli and SSIMULACRA2 take nothing smaller.
LEAST_SIDE = 8


def encode(tool: Path, setting: str, quality: int, picture: Path) -> bytes:
    if setting == PEER:
        return run(*PEER.split(), "-sample", "2x2", "-quality", str(quality), picture)
    encoded = picture.with_suffix(".jpg")
    run(tool, "encode", *setting.split(), "--sampling", "420", "--quality", str(quality), picture,
        encoded)
    return encoded.read_bytes()


def curve(tool: Path, setting: str, judge: Judge, metrics: list[str]) -> Floats:
    """A row for each quality: bits per pixel, then the scores."""
    rows = []
    for quality in PEER_QUALITIES if setting == PEER else QUALITIES:
        encoded = encode(tool, setting, quality, judge.path)
        with Image.open(io.BytesIO(run("djpeg", "-pnm", given=encoded))) as image:
            decoded = np.asarray(image.convert("RGB"), dtype=np.float64)
        rows.append([8 * len(encoded) / decoded[..., 0].size, *judge.scores(decoded, metrics)])
    return np.array(rows)


def measure(tool: Path, pictures: list[Path], metrics: list[str]) -> dict[str, Floats]:
    """Each setting's curve for each picture."""
    curves: dict[str, list[Floats]] = {setting: [] for setting in (*SETTINGS, PEER)}
    with tempfile.TemporaryDirectory() as scratch:
        for picture in pictures:
            rgb = read_rgb(picture)
            if min(rgb.shape[:2]) < LEAST_SIDE:
                raise CompressionError(f"{picture} has a side of fewer than {LEAST_SIDE} pixels")
            judge = Judge(rgb, Path(scratch))
            for setting, so_far in curves.items():
                so_far.append(curve(tool, setting, judge, metrics))
    return {setting: np.array(each) for setting, each in curves.items()}


def changes(curves: Floats, peer: Floats) -> Floats:
    """BD-rates by picture and score."""
    return np.array([[bd_rate(ours[:, 0], ours[:, i], theirs[:, 0], theirs[:, i])
                      for i in range(1, ours.shape[1])] for ours, theirs in zip(curves, peer)])


def markdown(rows: list[list[str]]) -> str:
    """A table that is also aligned as plain text. The first row is its head."""
    first, *widths = (max(map(len, column)) for column in zip(*rows))
    rule = ["-" * first] + ["-" * (width - 1) + ":" for width in widths]
    return "\n".join("| " + " | ".join([name.ljust(first), *map(str.rjust, cells, widths)]) + " |"
                     for name, *cells in [rows[0], rule, *rows[1:]])


def table_row(name: str, rates: Floats, metrics: list[str]) -> list[str]:
    """The mean over the pictures that have a rate."""
    cells = dict.fromkeys(METRICS, "skipped")
    for metric, column in zip(metrics, rates.T):
        known = column[~np.isnan(column)]
        cells[metric] = f"{known.mean():+.1f}%".replace("-", "−") if known.size else "none"
    return [name, *cells.values()]


def report(tool: Path, folder: Path, chart: Path, each: bool) -> None:
    for program in ("cjpeg", "djpeg", PROGRAMS["Butteraugli"]):
        if not shutil.which(program):
            raise CompressionError(f"{program} is not on the path")
    if not chart.parent.is_dir():
        raise CompressionError(f"there is no folder {chart.parent} for the chart")
    pictures = pictures_in(folder)
    metrics = available_metrics()
    curves = measure(tool, pictures, metrics)

    rows = [[f"Bytes at equal quality against `{PEER}`", *METRICS]]
    notes = [f"{metric} is skipped: `{PROGRAMS[metric]}` is not on the path."
             for metric in METRICS if metric not in metrics]
    for setting in SETTINGS:
        rates = changes(curves[setting], curves[PEER])
        rows.append(table_row(f"`{setting}`", rates, metrics))
        if each:
            rows += [table_row(path.name, own[None], metrics) for path, own in zip(pictures, rates)]
        notes += [f"{pictures[row].name} is left out of {metrics[column]} for `{setting}`: "
                  "the two curves share no range of scores."
                  for row, column in np.argwhere(np.isnan(rates))]

    subject = f"4:2:0, the mean of {len(pictures)} picture{'s' * (len(pictures) > 1)}"
    print(f"### Compression: {subject}", markdown(rows), *notes, sep="\n\n")
    draw_curves(curves, metrics, subject, chart)
    print(f"\nChart: {chart}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tool", type=Path, help="the fxdct program")
    parser.add_argument("pictures", type=Path, help="a folder of PNG or PPM photographs")
    parser.add_argument("--chart", type=Path, help="default: compression.png beside the program")
    parser.add_argument("--each", action="store_true", help="add a row for each picture")
    arguments = parser.parse_args()
    tool = arguments.tool.absolute()
    try:
        report(tool, arguments.pictures, arguments.chart or tool.with_name("compression.png"),
               arguments.each)
    except (CompressionError, OSError) as error:
        sys.exit(f"bench: {error}")


if __name__ == "__main__":
    main()
