"""The chart of each score against the size of the file."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from scores import Floats

COLORS = ("#3d9be0", "#0b5394", "#c0392b")
LABELS = {"PSNR": "dB", "Butteraugli": "3-norm, lower is better", "SSIMULACRA2": "score"}


def draw_curves(curves: dict[str, Floats], metrics: list[str], title: str, path: Path) -> None:
    """Each curve is by picture and quality: bits per pixel, then the scores."""
    figure = Figure(figsize=(1 + 3.2 * len(metrics), 4.2), layout="constrained")
    panels = figure.subplots(1, len(metrics), sharex=True, squeeze=False)[0]
    for column, (axes, metric) in enumerate(zip(panels, metrics), start=1):
        for (setting, curve), color in zip(curves.items(), COLORS):
            sizes = np.exp(np.log(curve[..., 0]).mean(axis=0))
            scores = curve[..., column].mean(axis=0)
            axes.plot(sizes, np.exp(-scores) if metric == "Butteraugli" else scores, color=color,
                      marker="o", markersize=3, linewidth=1.2, label=setting)
        if metric == "Butteraugli":
            axes.invert_yaxis()
        axes.set_title(metric)
        axes.set_xlabel("bits per pixel")
        axes.set_ylabel(LABELS[metric])
        axes.spines[["top", "right"]].set_visible(False)
    panels[-1].legend(loc="lower right", frameon=False, fontsize=7)
    figure.suptitle(title)
    figure.savefig(path, dpi=110)
