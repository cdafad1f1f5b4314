"""Day-ahead forecasts of each quarter of an hour, made at local midnight."""

from pathlib import Path

import pandas as pd

from benchmarks.forecasts.persistence import by_day, by_slot, optimal_persistence, public_holidays, typical_profile
from benchmarks.forecasts.published import forecasts
from benchmarks.product import replay
from benchmarks.recordings import Recording, read_index
from benchmarks.scores import Figures, Scores, binary, rmse

OVER_WEEK, OVER_PROFILE = "% over last week", "% over typical profile"


def ours(recording: Recording) -> pd.DataFrame:
    """Return PlugSense's forecasts for the recording's slots. Where it gave none, that counts as 0 W."""
    table = replay(recording)["forecast"].set_index("time").reindex(recording.slots.index)
    return pd.DataFrame({"PlugSense": table.day_ahead_watts, "PlugSense, hour ahead": table.hour_ahead_watts}).fillna(0)


def _gains(load: pd.Series, guesses: pd.DataFrame) -> Figures:
    errors = {name: rmse(load, guess) for name, guess in guesses.items()}
    week, profile = errors["persistence, week"], errors["typical profile"]
    return {
        name: {OVER_WEEK: 100 * (1 - error / week), OVER_PROFILE: 100 * (1 - error / profile)}
        for name, error in errors.items()
        if week and profile
    }


def _score_whole(recording: Recording) -> Figures:
    """Score the methods that need no training period, on all that follows the first weeks."""
    load, days = recording.slots, by_day(recording.slots)
    tables = {
        "persistence, week": days.shift(7),
        "optimal persistence": optimal_persistence(days, public_holidays(recording.zone, days.index)),
        "typical profile": typical_profile(days),
    }
    guesses = pd.DataFrame({name: by_slot(table, load.index) for name, table in tables.items()}).join(ours(recording))
    known = load.notna() & guesses[["persistence, week", "typical profile"]].notna().all(axis=1)
    rows = known & (load.index >= recording.scored_from)
    return _gains(load[rows], guesses[rows].fillna(0))


def _score_test(recording: Recording, published: pd.DataFrame) -> Figures:
    load = recording.slots[published.index].dropna()
    guesses = published.join(ours(recording).PlugSense).loc[load.index]
    figures = {}
    for name, gains in _gains(load, guesses).items():
        guess = guesses[name]
        in_use = binary(load > recording.active_above, guess > recording.active_above)
        figures[name] = {"MAE, W": (guess - load).abs().mean(), "RMSE, W": rmse(load, guess)} | gains
        figures[name] |= {measure: in_use[measure] for measure in ("recall", "precision")}
    return figures


def run(data: Path, out: Path) -> dict[str, pd.DataFrame]:
    """Return Botman's measures on the last 20 % of each recording, and the gains in RMSE over its whole length."""
    if not (published := forecasts(data)):
        return {}
    whole = Scores(recordings := read_index(data, "forecast"), _score_whole, "replays")
    test = Scores(list(published), lambda recording: _score_test(recording, published[recording]), "forecasts")
    return {
        f"Forecasts, last 20 % of {len(published)} recordings": test.mean(OVER_PROFILE),
        f"Forecasts, whole length of {len(recordings)} recordings": whole.mean(OVER_WEEK, OVER_PROFILE),
        "Forecasts, % over typical profile on the last 20 % of each recording": test.each(OVER_PROFILE),
    }
