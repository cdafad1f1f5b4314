"""UNUM, from Rashid, Singh, Stankovic and Stankovic (2019), section 3."""

import numpy as np
import pandas as pd
from sklearn.cluster import KMeans


def compressor_on(watts: pd.Series) -> pd.Series:
    """Split the minutes in two by k-means. The top tenth is clipped, or a defrost heater would take a cluster."""
    values = watts.dropna().to_numpy()
    top = np.quantile(values, 0.9)
    # An air conditioner may run for less than a tenth of the time.
    values = values.clip(max=top if top > 0.1 * np.quantile(values, 0.99) else None)
    levels, counts = np.unique(values.round(1), return_counts=True)
    return (
        watts > KMeans(2, n_init=3, random_state=0).fit(levels[:, None], sample_weight=counts).cluster_centers_.mean()
    )


def stretches(watts: pd.Series, on: pd.Series) -> pd.DataFrame:
    """Return each unbroken on or off stretch's start, minutes and energy. Those beside a gap are left out."""
    state = on.astype(int).where(watts.notna(), -1)
    frame = pd.DataFrame({"start": watts.index, "on": state.to_numpy(), "watts": watts.to_numpy()})
    table = frame.groupby(frame.on.ne(frame.on.shift()).cumsum().to_numpy()).agg(
        start=("start", "first"), on=("on", "first"), minutes=("on", "size"), energy=("watts", "sum")
    )
    return table[(table.on >= 0) & (table.on.shift() >= 0) & (table.on.shift(-1) >= 0)]


def deviations(watts: pd.Series, trained_until: pd.Timestamp) -> pd.DataFrame:
    """Return how many standard deviations each later day's and night's mean stretch lies from the trained one.

    The index is the end of the day (06:00 to 18:00) or night; the columns are (energy or minutes, on or off).
    """
    table = stretches(watts, compressor_on(watts))
    wall = table.start.dt.tz_localize(None)
    table = table.assign(end=(wall - pd.Timedelta("6h")).dt.floor("12h") + pd.Timedelta("18h"))
    trained, tested = table[table.start < trained_until], table[table.start >= trained_until]
    model = trained.groupby([trained.end.dt.hour, "on"])[["energy", "minutes"]]
    seen = tested.groupby(["end", "on"])[["energy", "minutes"]].mean()
    like = pd.MultiIndex.from_arrays([seen.index.get_level_values("end").hour, seen.index.get_level_values("on")])
    scores = (seen - model.mean().reindex(like).to_numpy()) / model.std().reindex(like).to_numpy()
    return scores.unstack("on").tz_localize(watts.index.tz)


def alarms(scores: pd.DataFrame, n: float, *, both_states: bool = False) -> list[tuple[float, str]]:
    """Apply the three rules, and return each alarm's time and kind.

    Equation 1 asks for low energy in `both_states`, which a fridge that rests at 0 W can never show. By default it is
    asked of the runs alone, as the paper's text has it.
    """
    short = scores["energy", 1] < -n
    if both_states:
        short &= scores["energy", 0] < -n
    long = (scores["energy", 1] > n) & ~(scores["minutes", 0] > n)
    return [(end.timestamp(), "short_cycles" if short[end] else "long_cycles") for end in scores.index[short | long]]
