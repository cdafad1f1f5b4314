"""Simulated appliances, for the kinds and designs that the recordings lack.

Each function draws one appliance and its household at random, and returns the mean watts of each minute of 14 days.
The ranges are meant to be wide: they cover old and new designs, at 230 V and at 120 V.
"""

from collections.abc import Callable, Iterable

import numpy as np
from numpy.random import Generator

from plugsense.engine.facts import Kind

DAYS = 14
MINUTES = DAYS * 1440
Steps = Iterable[tuple[float, float]]  # Minutes, and watts.
# When uses begin: hours of the day, each as likely, and how far a start strays from its hour.
ANY_TIME, MEALS = ((8, 10, 13, 16, 19, 21), 1.5), ((7, 7.5, 10, 12.5, 15, 18, 20), 1.2)
OFFICE, EVENING = ((8.5, 9, 10, 13, 14), 1.0), ((18, 19, 19.5, 20, 21), 1.2)
LEISURE = ((7.5, 12, 16, 18, 19, 20, 21), 1.5)
WARM_HOURS = ((7, 10, 12, 14, 17, 20), 1.0)


def _between(random: Generator, low: float, high: float) -> float:
    """Draw on a logarithmic scale."""
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def _one_of[T](random: Generator, *choices: T) -> T:
    return choices[random.integers(len(choices))]


def _standby(random: Generator, most: float) -> float:
    return 0.0 if random.random() < 0.35 else _between(random, 0.3, most)


def _means(steps: Steps) -> np.ndarray:
    minutes, watts = np.array(list(steps)).T
    ends = np.r_[0, minutes.cumsum()]
    return np.diff(np.interp(np.arange(np.ceil(ends[-1]) + 1), ends, np.r_[0, (minutes * watts).cumsum()]))


def _noise(random: Generator, minutes: float, size: float, memory: int = 1) -> np.ndarray:
    """Return factors around 1, each of which holds for about `memory` minutes."""
    count = max(1, int(minutes))
    return np.exp(size * random.normal(size=count + 1))[(random.random(count) < 1 / memory).cumsum()]


def _pulses(random: Generator, minutes: float, watts: float, on: float, off: float, jitter: float = 0.1) -> np.ndarray:
    count = 2 + int(1.5 * minutes / (on + off))
    lengths = np.tile([on, off], count) * _noise(random, 2 * count, jitter)
    return np.resize(_means(zip(lengths, np.tile([watts, 0.0], count), strict=True)), max(1, int(minutes)))


def _household(
    random: Generator, use: Callable[[], np.ndarray], a_day: float, habit: tuple[tuple[float, ...], float], rest: float
) -> np.ndarray:
    """Place uses at the hours of a habit. Some households keep to the clock, and some have days off."""
    watts, (hours, stray), free_from = np.full(MINUTES, rest), habit, 0
    regular, days_off = random.random() < 0.15, _one_of(random, 0, 0, 2)
    if regular:
        hours, stray = (_one_of(random, *hours),) if a_day < 2 else hours, stray / 10
    for day in (day for day in range(DAYS) if day % 7 < 7 - days_off):
        count = max(int(day == 0), round(a_day) if regular and a_day > 0.5 else random.poisson(a_day))
        for hour in np.sort(random.choice(hours, count) + random.normal(0, stray, count)):
            if free_from <= (start := int(day * 1440 + hour * 60)) < MINUTES:
                curve = use()[: MINUTES - start]
                watts[start : start + len(curve)] += curve
                free_from = start + len(curve) + 3
    return watts


def _thermostat(random: Generator, watts: float, on: float, off: float, jitter: float, sag: float = 0.0) -> np.ndarray:
    """Cycle round the clock. The power begins higher by the share `sag`."""
    steps, elapsed, swing = [], 0.0, random.uniform(0, 0.35)
    while elapsed < MINUTES:
        warmth = 1 - swing * np.cos((elapsed - 240) / 1440 * 2 * np.pi)
        run, rest = np.array([on * warmth, off / warmth]) * _noise(random, 2, jitter)
        run *= 3 if random.random() < jitter / 4 else 1
        steps += [(0.2 * run, watts * (1 + sag)), (0.3 * run, watts * (1 + sag / 3)), (0.5 * run, watts), (rest, 0.0)]
        elapsed += run + rest
    return _means(steps)[:MINUTES]


def fridge(random: Generator) -> np.ndarray:
    """A fridge or freezer: some with a defrost heater, a door light, or another load on the same plug."""
    watts, on = _between(random, 35, 260), _between(random, 5, 70)
    off = float(np.clip(on * _between(random, 0.4, 5), 6, 150)) if random.random() < 0.72 else random.uniform(150, 400)
    curve = _thermostat(random, watts, on, off, _between(random, 0.03, 0.5), random.uniform(0, 0.3))
    curve *= _noise(random, MINUTES, _between(random, 0.002, 0.03))
    if random.random() < 0.4:
        curve += np.roll(_pulses(random, MINUTES, random.uniform(150, 550), 18, random.uniform(500, 3000)), 400)
    for share, watts_span, on_span, off_span in ((0.3, (5, 25), (2, 10), (5, 30)), (0.2, (80, 250), (1, 4), (60, 300))):
        if random.random() < share:  # A heater against condensation, and an ice maker.
            curve += _pulses(
                random, MINUTES, *(_between(random, *span) for span in (watts_span, on_span, off_span)), 0.3
            )
    curve += _household(random, lambda: np.array([random.uniform(2, 25)]), 10, ANY_TIME, 0.0) * random.integers(2)
    return curve + _one_of(random, 0, 0, _between(random, 0.5, 10), _between(random, 10, 2.5 * watts))


def air_conditioner(random: Generator) -> np.ndarray:
    """One that cycles in the warm hours, with or without a fan."""
    watts, on, off = _between(random, 500, 3800), _between(random, 3, 25), _between(random, 5, 35)
    fan, hours = _one_of(random, 0, 0, random.uniform(30, 150)), random.uniform(3, 16)

    def session() -> np.ndarray:
        pull_down = np.full(int(random.uniform(0, 90 if fan else 15)), watts)
        cycles = np.r_[pull_down, _pulses(random, 60 * hours * random.uniform(0.6, 1.2), watts, on, off, 0.25)]
        return cycles * _noise(random, len(cycles), 0.015) + fan

    return _household(random, session, _between(random, 0.5, 2), WARM_HOURS, _standby(random, 40))


def inverter(random: Generator) -> np.ndarray:
    """An air conditioner that pulls the room down, and then ticks over for hours."""
    watts, hours, drift = _between(random, 500, 1600), random.uniform(4, 18), _between(random, 0.002, 0.2)
    low = _between(random, 0.15, 0.45)

    def session() -> np.ndarray:
        ticking = _noise(random, 60 * hours * random.uniform(0.6, 1.2), drift, 30) * low * random.uniform(0.8, 1.3)
        return watts * np.r_[np.ones(int(random.uniform(15, 70))), ticking]

    return _household(random, session, _between(random, 0.5, 2), WARM_HOURS, _standby(random, 15))


def heater(random: Generator) -> np.ndarray:
    """A tank that tops up after its rests, and heats for long after showers."""
    watts, rest = _between(random, 600, 4500), _between(random, 20, 700)
    top_ups = _thermostat(random, watts, random.uniform(3, 10), rest, 0.2) * (random.random() < 0.8)
    if random.random() < 0.35:  # On a timer: it heats through once a day, and then tops up until its hours are over.
        heating, hours = _between(random, 50, 200), random.uniform(1, 12)

        def day() -> np.ndarray:
            return np.r_[
                np.full(int(heating * random.uniform(0.6, 1.4)), watts), _pulses(random, 60 * hours, watts, 6, 20, 0.3)
            ]

        return _household(random, day, 1.5, ((0.5, 1, 2, 4, 23), 0.2), _standby(random, 2))
    minutes = _between(random, 20, 110)
    showers = _household(
        random, lambda: _means([(minutes * random.uniform(0.3, 1.7), watts)]), 2, ((1, 7, 7.5, 19, 21), 1.0), 0.0
    )
    return np.maximum(top_ups, showers) * _noise(random, MINUTES, 0.008) + _standby(random, 2)


def washing_machine(random: Generator) -> np.ndarray:
    """A drum that tumbles, heats early unless it is fed hot water, and spins at its end."""
    motor, spin, rough = _between(random, 50, 260), _between(random, 280, 700), _between(random, 0.08, 0.7)
    element, length = _one_of(random, 0, *[random.uniform(1600, 2400)] * 5), _between(random, 30, 130)
    caught_resting = _one_of(random, 0, 0, 0, 1 / 3)  # By a sensor that samples, and gives no mean.
    drying = _one_of(random, 0, 0, 0, random.uniform(600, 1700))  # Of a washer-dryer.

    def drum(minutes: float) -> np.ndarray:
        turning = motor * _noise(random, minutes, rough)
        return turning * (random.random(len(turning)) > caught_resting)

    def wash() -> np.ndarray:
        minutes = length * random.uniform(0.7, 1.3)
        heat = drum(random.uniform(5, 28)) + element * (random.random() < 0.9)
        reheat = drum(random.uniform(1, 5)) + element * (random.random() < 0.3)
        rinse = np.r_[np.full(2, 12.0), drum(minutes / 7), np.full(random.integers(3), 0.6 * spin)]
        last = spin * np.linspace(random.uniform(0.4, 1), 1, random.integers(4, 11))
        if drying and random.random() < 0.35:
            last = np.r_[last, drying * _noise(random, random.uniform(60, 170), rough / 10), drum(6)]
        return np.r_[
            drum(random.uniform(3, 12)), heat, drum(minutes / 4), reheat, drum(minutes / 5), rinse, rinse, last
        ]

    return _household(random, wash, _between(random, 0.25, 1.3), ANY_TIME, _standby(random, 4))


def dishwasher(random: Generator) -> np.ndarray:
    """A pump, and an element that heats for the wash and again for the last rinse."""
    pump, element = _one_of(random, *[(_between(random, 20, 160), random.uniform(1500, 2500))] * 4, (220, 950))
    first, heat, between, again = (_between(random, *span) for span in ((2, 35), (7, 28), (8, 70), (6, 24)))
    middle, drying, arms = (
        _one_of(random, 0, 0, 4),
        _one_of(random, 0, random.uniform(10, 40)),
        _between(random, 0.01, 0.3),
    )
    fan = _one_of(random, 1, 1, random.uniform(4, 20))

    def stage(minutes: float, watts: float = 0.0) -> np.ndarray:
        return (watts + pump * _noise(random, minutes * random.uniform(0.85, 1.15), arms))[: None if minutes else 0]

    def wash() -> np.ndarray:
        drain = np.full(random.integers(1, 4), random.uniform(0, 20))
        main = np.r_[stage(first), drain, stage(heat, element), stage(between / 2), drain, stage(middle, element)]
        return np.r_[main, stage(between / 2), drain, stage(again, element), stage(2), np.full(int(drying), fan), 20]

    return _household(random, wash, _between(random, 0.25, 1.3), ((9, 13, 16, 19, 21, 23), 1.5), _standby(random, 3))


def dryer(random: Generator) -> np.ndarray:
    """A drum with an element on a thermostat, with a heat pump, or with a gas flame. It ends by cooling down."""
    motor, length = random.uniform(130, 300), _between(random, 40, 120)
    element, on, off = _between(random, 1500, 5000), _between(random, 1.5, 10), _between(random, 0.4, 3)
    heat_pump, tumbles = random.random() < 0.5, random.random() < 0.5
    if random.random() < 0.15:
        element, heat_pump, tumbles, motor = 0.0, False, True, 1.3 * motor
    compressor, warm_up = random.uniform(300, 800), min(1, random.uniform(0.6, 1.2))
    flicker = _between(random, 0.0005, 0.04)

    def load() -> np.ndarray:
        minutes = int(length * random.uniform(0.6, 1.4))
        if heat_pump:
            heat = compressor * np.minimum(1, np.linspace(warm_up, 2 - warm_up, int(1.4 * minutes)))
        else:
            steady = int(minutes * random.uniform(0.1, 0.9))
            heat = np.r_[np.full(steady, element), _pulses(random, minutes - steady, element, on, off)]
        curve = np.r_[0, heat, np.zeros(random.integers(1, 12))] + motor
        creases = _pulses(random, random.uniform(5, 60), motor, 0.25, 4) if tumbles else []
        return np.r_[curve * _noise(random, len(curve), flicker), creases]

    return _household(random, load, _between(random, 0.2, 1), ANY_TIME, _standby(random, 3))


def entertainment(random: Generator) -> np.ndarray:
    """A TV whose power holds or dips with the picture, often with boxes on the same plug."""
    watts, picture, length = _between(random, 35, 260), _between(random, 0.003, 0.15), _between(random, 40, 240)
    second = _one_of(random, 1, 1, random.uniform(0.3, 1.5))

    def watch() -> np.ndarray:
        scenes = _noise(random, length * _between(random, 0.3, 2), picture, 2)
        return watts * _one_of(random, 1, 1, second) * np.minimum(scenes, 1 + picture / 2)

    habit, standby = _one_of(random, EVENING, EVENING, LEISURE, LEISURE, ANY_TIME), _standby(random, 45)
    if random.random() < 0.15:  # A set-top box alone hardly sleeps.
        standby, second, habit = random.uniform(8, 30), 1, EVENING
        watts = standby * random.uniform(0.25, 0.6)
    return _household(random, watch, _between(random, 0.8, 6), habit, standby)


def computer(random: Generator) -> np.ndarray:
    """A desktop or a laptop: a level with bursts of work on top. A laptop first charges its battery."""
    laptop, length = random.random() < 0.5, _between(random, 120, 540)
    idle, work = _between(random, *((8, 35) if laptop else (35, 160))), _between(random, 0.08, 0.6)

    def session() -> np.ndarray:
        minutes = int(length * _between(random, 0.4, 1.5))
        busy = _noise(random, minutes, 0.9, 25) * random.exponential(work, minutes) / 2
        charge = random.uniform(15, 50) * np.clip(2 - np.arange(minutes) / random.uniform(10, 60), 0, 1)
        return idle * (1 + np.minimum(busy, 2)) + charge * (laptop and random.random() < 0.6)

    habit = _one_of(random, OFFICE, OFFICE, ANY_TIME, LEISURE)
    return _household(random, session, _between(random, 1, 3), habit, _standby(random, 6))


def monitor(random: Generator) -> np.ndarray:
    """A steady screen in office hours, which sleeps in breaks."""
    watts, length, flicker = _between(random, 13, 65), _between(random, 70, 420), _between(random, 0.002, 0.025)

    def session() -> np.ndarray:
        return watts * _noise(random, length * _between(random, 0.3, 1.5), flicker)

    return _household(random, session, 700 / length, OFFICE, _standby(random, 2))


def printer(random: Generator) -> np.ndarray:
    """A laser printer, which stays ready between jobs of seconds."""
    watts = random.uniform(350, 800)
    habit, ready = _one_of(random, OFFICE, ANY_TIME), random.uniform(6, 25)
    return _household(
        random, lambda: _means([(_between(random, 0.3, 2), watts)]), _between(random, 0.7, 8), habit, ready
    )


def kitchen(random: Generator) -> np.ndarray:
    """A kettle, toaster or microwave; or a coffee machine, which keeps warm for a while."""
    watts, length = _between(random, 750, 3000), _between(random, 1, 6)
    warm = _one_of(random, 0, 0, _between(random, 15, 180))
    on, off = _between(random, 0.05, 0.4), _between(random, 1, 6)

    def use() -> np.ndarray:
        heating = _means([(random.random(), 0), (length * _between(random, 0.5, 1.8), watts)])
        return np.r_[heating, _pulses(random, warm, min(watts, 1300), on, off)] if warm else heating

    watts_in_use = _household(random, use, _between(random, 0.6, 8), MEALS, _standby(random, 7))
    if random.random() < 0.3:  # A lamp or a second appliance on the same plug.
        other = _between(random, 15, 500)
        watts_in_use += _household(random, lambda: other * _noise(random, _between(random, 2, 15), 0.3), 1, MEALS, 0.0)
    return watts_in_use


def always_on(random: Generator) -> np.ndarray:
    """A router, a server or a pump that never stops, some with busy spells."""
    watts = _between(random, 2, 130)
    busy = watts * _one_of(random, 0, random.uniform(0.1, 0.8))
    spells = _household(
        random, lambda: np.full(int(_between(random, 10, 120)), busy), 1.5, ((2, 3, 4, 12, 20), 2), watts
    )
    spells += _household(random, lambda: np.array([watts * random.uniform(0, 0.8)]), 5, ANY_TIME, 0.0)
    return spells * _noise(random, MINUTES, _between(random, 0.002, 0.06))


def lamp(random: Generator) -> np.ndarray:
    """A lamp or a fan: one level, and no standby."""
    watts, length = _between(random, 5, 90), _between(random, 30, 300)
    habit = _one_of(random, EVENING, EVENING, LEISURE, ANY_TIME)
    return _household(random, lambda: watts * _noise(random, length * _between(random, 0.3, 2), 0.004), 1.3, habit, 0.0)


def pulsing(random: Generator) -> np.ndarray:
    """A sump pump, a fish tank's heater or a water boiler. Watts can't tell these apart."""
    on = _between(random, 0.2, 2.2)
    off = max(2 * on, _between(random, 2, 200))
    return _thermostat(random, _between(random, 30, 1300), on, off, _between(random, 0.05, 0.6)) + _standby(random, 3)


def charger(random: Generator) -> np.ndarray:
    """A battery, from a phone's to a car's: a steady charge, and then less and less."""
    watts, length, taper = _between(random, 6, 3500), _between(random, 50, 300), int(_between(random, 12, 70))

    def charge() -> np.ndarray:
        return watts * np.r_[_noise(random, length * random.uniform(0.5, 1.5), 0.005), np.geomspace(0.95, 0.1, taper)]

    return _household(random, charge, _between(random, 0.4, 1.2), ((9, 17, 19, 22), 1.5), _standby(random, 3))


def cooker(random: Generator) -> np.ndarray:
    """A slow cooker, a bread maker, an iron or a room heater: an element that heats up, and then cycles."""
    watts, on, off = _between(random, 150, 2200), _between(random, 0.5, 6), _between(random, 0.6, 9)
    heat_up, length = _between(random, 3, 60), _between(random, 25, 300)
    dough = _means([(20, 120), (random.uniform(60, 110), 0)]) if watts < 900 and random.random() < 0.4 else []

    def use() -> np.ndarray:
        return np.r_[dough, np.full(int(heat_up), watts), _pulses(random, length, watts, on, off)]

    return _household(random, use, _between(random, 0.3, 1.2), ANY_TIME, _standby(random, 2))


def unused(random: Generator) -> np.ndarray:
    """A plug whose appliance has not been used yet."""
    return np.full(MINUTES, _standby(random, 1.2))


# Each entry gives as many examples, so a design that varies widely is listed more often.
APPLIANCES: dict[Kind, tuple[Callable[[Generator], np.ndarray], ...]] = {
    Kind.FRIDGE: (fridge,) * 4,
    Kind.AIR_CONDITIONER: (air_conditioner, air_conditioner, inverter),
    Kind.HEATER: (heater,) * 3,
    Kind.WASHING_MACHINE: (washing_machine,) * 2,
    Kind.DISHWASHER: (dishwasher,) * 2,
    Kind.DRYER: (dryer,) * 3,
    Kind.ENTERTAINMENT: (entertainment,) * 3,
    Kind.COMPUTER: (computer,) * 2,
    Kind.MONITOR: (monitor,) * 2,
    Kind.PRINTER: (printer,) * 2,
    Kind.KITCHEN: (kitchen,) * 2,
    Kind.ALWAYS_ON: (always_on,) * 2,
    Kind.PUMP: (pulsing,) * 2,
    Kind.OTHER: (lamp, charger, cooker, unused),
}


def as_reported(random: Generator, watts: np.ndarray) -> np.ndarray:
    """Return what a cheap plug makes of the power. It may skip small changes, be slow, noisy or coarse, or glitch."""
    match random.integers(10):
        case 0:
            steps = np.log(watts + 10) // _between(random, 0.03, 0.15)
            return watts[np.maximum.accumulate(np.arange(len(watts)) * (np.diff(steps, prepend=0) != 0))]
        case 1:
            return np.repeat(watts[:: (every := int(_between(random, 2, 11)))], every)[: len(watts)]
        case 2:
            return watts * (watts > 5) if watts.max() > 50 else watts
        case 3:
            return np.maximum(0, watts + random.normal(0, _between(random, 0.1, 0.8), len(watts)) * (watts > 0))
        case 4:
            return watts + (random.random(len(watts)) < 0.0001) * random.uniform(0, 600, len(watts))
        case 5:
            return np.floor(watts / 2.2 + random.random(len(watts))) * 2.2
    return watts
