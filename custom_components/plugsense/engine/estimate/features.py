"""What the network is shown of each minute of the meter: its steps, and its height above the recent floor."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]

COUNT = 54
# Sizes are spread over overlapping bins on a logarithmic scale, so that 50 W is told from 85 W as well as 2 from 3 kW.
_STEP_BINS = np.arange(-12, 13, dtype=np.float32)[:, None]
_HEIGHT_BINS = np.arange(13, dtype=np.float32)[:, None]
# Finer bins lie at the appliance's own power and a sixth to either side.
_OWN_HEIGHT_BINS = np.array([[5.1], [6.0], [6.9]], np.float32)
_OWN_STEP_BINS = np.concatenate([-_OWN_HEIGHT_BINS, _OWN_HEIGHT_BINS])
_NEAR_MINUTES, _FAR_MINUTES = 16, 128  # The floor under one heating, and under a whole programme.


def describe(meter: Floats, working_watts: float) -> Floats:
    """Return a row for each minute. No row depends on the house's base load, which moves with the seasons."""
    padded = np.concatenate([meter[:1], meter, meter[-1:]])
    # A switch in mid-minute is spread over two minutes' means, so only the wide step has its full size.
    step, wide_step = meter - padded[:-2], padded[2:] - padded[:-2]
    near, far = meter - _floor(meter, _NEAR_MINUTES), meter - _floor(meter, _FAR_MINUTES)
    jitter = np.arcsinh(step / 4) / 3
    plain = [
        jitter,
        np.abs(jitter),
        np.arcsinh(near / 10) / 3,
        np.arcsinh(far / 10) / 3,
        2 * np.clip(step / working_watts, -1.5, 1.5),
        np.minimum(near / working_watts, 2),
        np.minimum(far / working_watts, 2),
    ]
    rows = [
        _spread(np.arcsinh(wide_step / 8) * 1.75, _STEP_BINS),
        _spread(np.arcsinh(far / 20) * 2, _HEIGHT_BINS),
        _spread(wide_step * (6 / working_watts), _OWN_STEP_BINS),
        _spread(near * (6 / working_watts), _OWN_HEIGHT_BINS),
        np.array(plain),
    ]
    return np.concatenate(rows, dtype=np.float32).T


def fill_gaps(meter: Floats) -> Floats:
    """Return the minutes with each unknown one as the last known, so that a gap shows no step."""
    known = np.isfinite(meter)
    if known.all():
        return meter
    if not known.any():
        return np.zeros_like(meter)
    filled: Floats = meter[np.maximum.accumulate(np.where(known, np.arange(len(meter)), known.argmax()))]
    return filled


def _floor(meter: Floats, minutes: int) -> Floats:
    """Return the least of the last minutes, a power of two."""
    least, reach = meter.copy(), 1
    while reach < minutes:
        least[reach:] = np.minimum(least[reach:], least[:-reach])
        reach *= 2
    return least


def _spread(values: Floats, bins: Floats) -> Floats:
    shares: Floats = np.maximum(0, 1 - np.abs(values - bins))
    return shares
