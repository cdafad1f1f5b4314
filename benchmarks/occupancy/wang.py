"""The forecasters of Wang et al., on hourly means, from one to eight hours ahead.

Each takes the known hours in a row, how many of them are for training, and whether it may see the occupant counts.
It returns a row of eight forecasts for every hour, made as that hour begins.
"""

import warnings
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view
from sklearn.linear_model import LinearRegression
from statsmodels.tools.sm_exceptions import ModelWarning
from statsmodels.tsa.arima.model import ARIMA

from benchmarks.networks import LEARNING_RATE, Examples, FeedForward, LongShortTermMemory, fit_whole, predict
from benchmarks.scores import rmse

type Fit = Callable[[Examples], Callable[[np.ndarray], np.ndarray]]

HOURS_AHEAD = 8
HOURS_BACK = 24
UNITS = 50
EPOCHS = 300
# The paper leaves the learning rate open, and gives its two simpler models one hour of input only. Each model gets
# whichever choice does best on the last quarter of the training hours.
RATES = (LEARNING_RATE, 10 * LEARNING_RATE)


def ahead(values: np.ndarray) -> np.ndarray:
    """Return each value with the seven that follow it, NaN past the end."""
    return sliding_window_view(np.r_[values, np.full(HOURS_AHEAD - 1, np.nan)], HOURS_AHEAD)


def _profile(values: pd.Series, training: int) -> np.ndarray:
    keys = pd.MultiIndex.from_arrays([values.index.day_of_week >= 5, values.index.hour])
    known = pd.Series(values.to_numpy(), keys).iloc[:training]
    return known.groupby(level=[0, 1]).mean().reindex(keys).fillna(known.mean()).to_numpy()


def typical_profile(hours: pd.DataFrame, training: int, occupants: bool) -> np.ndarray:
    """Forecast the training mean of the same hour on the same type of day."""
    return ahead(_profile(hours.watts, training))


def arima(hours: pd.DataFrame, training: int, occupants: bool) -> np.ndarray:
    """Forecast with ARIMA(3,0,3) and the count of the hour before. Counts still to come are the typical ones."""
    scale = hours.watts.iloc[:training].mean()
    load, counts = hours.watts.to_numpy() / scale, hours.occupants.shift(fill_value=0).to_numpy()
    with warnings.catch_warnings(action="ignore", category=ModelWarning):  # about its own starting values
        model = ARIMA(load[:training], counts[:training] if occupants else None, order=(3, 0, 3))
        fitted = model.fit(method_kwargs={"maxiter": 200}).apply(load, counts if occupants else None)
    system, state, steps = fitted.filter_results, fitted.predicted_state[:, :-1], []
    for _ in range(HOURS_AHEAD):
        steps.append(system.design[0, :, 0] @ state)
        state = system.transition[:, :, 0] @ state
    expected = np.column_stack([counts, ahead(_profile(hours.occupants, training))[:, :-1]])
    return scale * (np.column_stack(steps) + fitted.params[0] + (fitted.params[1] * expected if occupants else 0))


def _learned(choices: list[tuple[Fit, int]], hours: pd.DataFrame, training: int, occupants: bool) -> np.ndarray:
    """Forecast from the last hours' load, weekday and counts, scaled to 0 to 1, by the best of (fit, hours back)."""
    table = hours.assign(weekday=hours.index.day_of_week)[["watts", "weekday", *["occupants"] * occupants]]
    low, high = table.iloc[:training].min(), table.iloc[:training].max()
    scaled = ((table - low) / (high - low).replace(0, 1)).to_numpy(np.float32)
    past = sliding_window_view(np.pad(scaled, ((HOURS_BACK, 0), (0, 0))), HOURS_BACK, axis=0)[:-1].swapaxes(1, 2)
    future = ahead(scaled[:, 0])

    def forecast(fit: Fit, back: int, until: int) -> np.ndarray:
        rows = slice(HOURS_BACK, until - HOURS_AHEAD + 1)
        return fit((past[rows, -back:], future[rows]))(past[:, -back:])

    held = slice(training * 3 // 4, training - HOURS_AHEAD + 1)
    best = min(choices, key=lambda choice: rmse(future[held], forecast(*choice, held.start)[held]))
    return forecast(*best, training) * (high.watts - low.watts) + low.watts


def _linear(examples: Examples) -> Callable[[np.ndarray], np.ndarray]:
    model = LinearRegression().fit(examples[0].reshape(len(examples[0]), -1), examples[1])
    return lambda x: model.predict(x.reshape(len(x), -1))


def _network(model: FeedForward | LongShortTermMemory, rate: float, examples: Examples) -> Callable:
    return partial(predict, model, fit_whole(model, examples, EPOCHS, rate))


_PLAIN, _LSTM = FeedForward((UNITS,), HOURS_AHEAD), LongShortTermMemory(UNITS, HOURS_AHEAD)
METHODS = {
    "typical profile": typical_profile,
    "linear regression": partial(_learned, [(_linear, back) for back in (1, HOURS_BACK)]),
    "plain network": partial(
        _learned, [(partial(_network, _PLAIN, rate), back) for rate in RATES for back in (1, HOURS_BACK)]
    ),
    "ARIMA": arima,
    "LSTM": partial(_learned, [(partial(_network, _LSTM, rate), HOURS_BACK) for rate in RATES]),
}
