"""Times the DCT beside FFTW and the textbook forms, prints Markdown tables and draws the chart."""

import argparse
import re
import sys
from pathlib import Path

from matplotlib.figure import Figure

from tables import markdown, speedup
from timing import REPETITIONS, BenchError, Rates, measure, processor

OURS = "fxdct/best"
PEER = "fftw/best"
# The least speed-up over FFTW that the best back end is held to.
FLOORS = {
    "dct1d-64": 1.0,
    "dct1d-1000": 1.0,
    "dct1d-1009": 0.5,
    "dct1d-1024": 1.0,
    "dct2d-1000": 2.0,
    "dct2d-2500": 2.0,
}
ROWS_PER_CALL = 64
TITLES = {"dct1d": "One vector", "dctrows": f"{ROWS_PER_CALL} rows", "dct2d": "N×N"}
CURVES = {
    "direct/scalar": ("direct sum, N⁴", "#c0392b"),
    "separable/scalar": ("rows and columns, N³", "#e08e0b"),
    "matrix/scalar": ("A·f·Aᵀ, N³", "#5a9e4b"),
    PEER: ("FFTW, N² log N", "#777777"),
    OURS: ("fxdct, N² log N", "#0b5394"),
}
# These sides would crowd the axis. The table has them.
OFF_THE_CHART = (10, 13, 1009, 1024)


def lengths(rates: Rates, kind: str, form: str) -> list[int]:
    matches = (re.fullmatch(rf"{kind}-(\d+)/{form}", name) for name in rates)
    return sorted(int(match.group(1)) for match in matches if match)


def seconds(rates: Rates, kind: str, length: int, form: str) -> float:
    rows = {"dct1d": 1, "dctrows": ROWS_PER_CALL, "dct2d": length}[kind]
    return length * rows / rates[f"{kind}-{length}/{form}"]


def duration(time: float) -> str:
    unit, scale = ("ns", 1e9) if time < 1e-6 else ("µs", 1e6) if time < 1e-3 else ("ms", 1e3)
    return f"{time * scale:.{0 if time * scale >= 100 else 1 if time * scale >= 10 else 2}f} {unit}"


def ratio_cell(ratio: float | None) -> str:
    """A loss is in bold."""
    if ratio is None:
        return ""
    return f"{ratio:.1f}×" if round(ratio, 2) >= 1 else f"**{ratio:.2f}×**"


def floor_cell(rates: Rates, job: str) -> str:
    ratio = speedup(rates, job, OURS, PEER)
    if job not in FLOORS or ratio is None:
        return ""
    return f"{FLOORS[job]:g}×" + ("" if ratio >= FLOORS[job] else " **missed**")


def table(rates: Rates, kind: str) -> str:
    others = [isa for isa in ("avx2", "sse2", "scalar") if lengths(rates, kind, f"fxdct/{isa}")]
    isas = ["best", *others]
    rows = []
    for length in lengths(rates, kind, OURS):
        job = f"{kind}-{length}"
        times = [
            duration(seconds(rates, kind, length, form)) if f"{job}/{form}" in rates else ""
            for form in (OURS, PEER)
        ]
        ratios = [ratio_cell(speedup(rates, job, f"fxdct/{isa}", PEER)) for isa in isas]
        rows.append([str(length), *times, ratios[0], floor_cell(rates, job), *ratios[1:]])
    return markdown([TITLES[kind], "fxdct", "FFTW", "Speed-up", "Floor", *others], rows)


def draw_chart(rates: Rates, title: str, path: Path) -> None:
    figure = Figure(figsize=(8, 5.5), layout="constrained")
    axes = figure.subplots()
    for form, (label, color) in CURVES.items():
        sides = [side for side in lengths(rates, "dct2d", form) if side not in OFF_THE_CHART]
        times = [seconds(rates, "dct2d", side, form) for side in sides]
        if sides:
            axes.loglog(sides, times, "o-", color=color, label=label, markersize=4)
    ticks = [side for side in lengths(rates, "dct2d", OURS) if side not in OFF_THE_CHART]
    axes.set_xticks(ticks, [str(side) for side in ticks])
    axes.minorticks_off()
    axes.set_xlabel("N")
    axes.set_ylabel("seconds for one N×N DCT-II in double")
    axes.set_title(title.replace("$", r"\$"))
    axes.grid(color="#e4e4e4")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(loc="lower right", frameon=False)
    figure.savefig(path, dpi=100)


def report_transforms(build: Path) -> None:
    print(
        f"\n### DCT-II in double\n\n{processor()}, one thread, the median of {REPETITIONS}"
        " interleaved runs. The last columns are the speed-ups of the other back ends.",
        flush=True,
    )
    for kind in TITLES:
        rates = measure(build / "fxdct-bench", f"^{kind}-")
        print(f"\n{table(rates, kind)}", flush=True)
        if kind == "dct2d":
            chart = build / "transforms.png"
            draw_chart(rates, f"The 2-D DCT on {processor()}, one thread", chart)
            print(f"\nChart: {chart}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="the folder of fxdct-bench")
    try:
        report_transforms(parser.parse_args().build)
    except BenchError as error:
        sys.exit(f"bench: {error}")


if __name__ == "__main__":
    main()
