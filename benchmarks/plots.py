"""Small PNG figures, drawn without a display."""

from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from PIL import Image

OURS = "#d1495b"


def _save(figure: Figure, file: Path) -> None:
    """Write the figure with a small palette, which takes a third of the bytes."""
    figure.savefig(file, dpi=100)
    with Image.open(file) as image:
        small = image.convert("RGB").quantize(64, Image.Quantize.FASTOCTREE)
    small.save(file, optimize=True)


def _axes(across: str, up: str) -> tuple[Figure, Axes]:
    figure = Figure((7.5, 4), layout="constrained")
    axes = figure.subplots(subplot_kw={"xlabel": across, "ylabel": up})
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(alpha=0.25)
    axes.set_prop_cycle(color=["#00798c", "#edae49", "#30638e", "#66a182", "#8d6a9f", "#6b6b6b", "#9c6644"])
    return figure, axes


def lines(table: pd.DataFrame, file: Path, across: str, up: str, *, logarithmic: bool = False) -> None:
    """Draw each column against the index."""
    figure, axes = _axes(across, up)
    for name, values in table.items():
        style = {"color": OURS, "linewidth": 2.5} if name.startswith("PlugSense") else {"linewidth": 1.2}
        axes.plot(values, marker=".", label=name, **style)
    if logarithmic:
        axes.loglog()
        axes.minorticks_off()
    axes.set_xticks(table.index, [str(value) for value in table.index])
    figure.legend(loc="outside right upper", frameon=False)
    _save(figure, file)


def points(across: pd.Series, up: pd.Series, file: Path) -> None:
    """Draw one point for each method, with PlugSense's joined and named."""
    figure, axes = _axes(str(across.name), str(up.name))
    ours = across.index.str.startswith("PlugSense")
    axes.plot(across[ours], up[ours], "o-", color=OURS, label="PlugSense")
    for name in across.index[ours]:
        place = across[name], up[name]
        axes.annotate(name.split(", ")[-1], place, (6, -13), textcoords="offset points", color=OURS)
    for number, name in enumerate(across.index[~ours]):
        axes.plot(across[name], up[name], "s^v"[number // 7 % 3], label=name)
    figure.legend(loc="outside right upper", frameon=False, fontsize="small")
    _save(figure, file)


def heatmaps(series: dict[str, pd.Series], file: Path) -> None:
    """Draw series of 0, 1 and NaN side by side, a day to a row."""
    figure = Figure((2.3 * 4, 2.1 * -(-len(series) // 4)), layout="constrained")
    grid = figure.subplots(-(-len(series) // 4), 4, sharex=True, sharey=True, squeeze=False)
    colours = ListedColormap(["#e8eef2", "#30638e"]).with_extremes(bad="white")
    for axes, (name, values) in zip(grid.flat, series.items(), strict=False):
        times = values.index
        days = values.groupby([times.date, times.hour * 60 + times.minute]).first().unstack()
        extent = (0, 24, len(days), 0)
        axes.imshow(days.to_numpy(), colours, aspect="auto", vmin=0, vmax=1, interpolation="nearest", extent=extent)
        axes.set_title(name, fontsize="medium")
        axes.set_xticks(np.arange(0, 25, 6))
    for axes in grid.flat[len(series) :]:
        axes.remove()
    figure.supxlabel("hour of the day (dark: in use)", fontsize="medium")
    figure.supylabel("day", fontsize="medium")
    _save(figure, file)
