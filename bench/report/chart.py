"""The chart of speed-ups over libjpeg-turbo in the ordinary cases."""

from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from tables import ORDINARY_CASES, speedup
from timing import CODEC_PEER, Rates, isas_in, peer_of

COLORS = ("#0b5394", "#3d9be0", "#b5d7f0")
BACKING = {"facecolor": "white", "edgecolor": "none", "pad": 0.2}


def draw_job(axes: Axes, rates: Rates, job: str, cases: list[str]) -> None:
    isas = isas_in(rates, job)
    height = 0.84 / len(isas)
    for index, (isa, color) in enumerate(zip(isas, COLORS)):
        ratios = [speedup(rates, job + case, f"loeffler/{isa}", peer_of(isa)) for case in cases]
        rows = [row - 0.42 + (index + 0.5) * height for row, ratio in enumerate(ratios) if ratio]
        bars = axes.barh(rows, [ratio for ratio in ratios if ratio], height, color=color, label=isa)
        axes.bar_label(bars, fmt="%.2f", padding=2, fontsize=7, bbox=BACKING)
    axes.axvline(1, color="#c0392b", linewidth=1, label="libjpeg-turbo")
    axes.set_title(job.capitalize())
    axes.set_xlabel("times as fast as libjpeg-turbo")
    axes.margins(x=0.08, y=0.01)
    axes.spines[["top", "right"]].set_visible(False)


def draw_chart(rates: Rates, title: str, path: Path) -> None:
    cases = [case for case in ORDINARY_CASES if f"decode{case}/{CODEC_PEER}" in rates]
    figure = Figure(figsize=(9, 7), layout="constrained")
    left, right = figure.subplots(1, 2, sharex=True, sharey=True)
    draw_job(left, rates, "encode", cases)
    draw_job(right, rates, "decode", cases)
    left.set_yticks(range(len(cases)), [ORDINARY_CASES[case] for case in cases])
    left.invert_yaxis()
    left.legend(loc="lower right", frameon=False, fontsize=8)
    figure.suptitle(title.replace("$", r"\$"))
    figure.savefig(path, dpi=110)
