"""Invented prices in the shape of each integration's attributes."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

ZONE = ZoneInfo("Europe/Berlin")
NOW = datetime(2026, 3, 4, 10, tzinfo=ZONE)  # A Wednesday.


def at(hour, minute=0, day=0):
    return (NOW.replace(hour=hour, minute=minute) + timedelta(day)).timestamp()


def slots(day=NOW, minutes=60, zone=ZONE):
    """Return a day's (start, end, price), the price in cents being the hours since midnight less two."""
    midnight = datetime(day.year, day.month, day.day, tzinfo=zone)
    first, last, step = int(midnight.timestamp()), int((midnight + timedelta(1)).timestamp()), minutes * 60
    return [
        (datetime.fromtimestamp(t, zone), datetime.fromtimestamp(t + step, zone), ((t - first) / 3600 - 2) / 100)
        for t in range(first, last, step)
    ]


def matches(curve, expected):
    found = curve.rows()
    return len(found) == len(expected) and all(
        (start, end) == (a.timestamp(), b.timestamp()) and abs(price - p) < 1e-9
        for (start, end, price), (a, b, p) in zip(found, expected, strict=True)
    )


def nordpool_custom(day, factor=1):
    return [{"start": a, "end": b, "value": p * factor} for a, b, p in day]


def epex(day):
    return {"data": [{"start_time": a.isoformat(), "end_time": b.isoformat(), "price_per_kwh": p} for a, b, p in day]}


def octopus(day):
    return {"rates": [{"start": a, "end": b, "value_inc_vat": p} for a, b, p in day]}


def amber(day):
    second = timedelta(seconds=1)
    return [
        {"start_time": (a.astimezone(UTC) + second).isoformat(), "end_time": b.isoformat(), "per_kwh": p}
        for a, b, p in day
    ]


def pvpc(day, prefix="price"):
    return {f"{prefix}_{a.hour:02}h{'_d' * a.fold}": p for a, _, p in day}


FORMATS = {
    "nordpool_custom": lambda day: {
        "raw_today": nordpool_custom(day),
        "raw_tomorrow": [],
        "tomorrow_valid": False,
        "unit": "kWh",
        "price_in_cents": False,
    },
    "energi_data_service": lambda day: {
        "raw_today": [{"hour": a, "price": p * 100} for a, _, p in day],
        "raw_tomorrow": None,
        "tomorrow_valid": False,
        "forecast": [{"hour": day[-1][1], "price": 1}],
        "unit": "kWh",
        "use_cent": True,
    },
    "entsoe": lambda day: {
        "prices": [{"time": str(a), "price": p * 1000} for a, _, p in day],
        "prices_today": [{"time": str(a), "price": p * 1000} for a, _, p in day],
        "unit_of_measurement": "€/MWh",
    },
    "epex_spot": epex,
    "octopus": octopus,
    "frank_energie": lambda day: {"prices": [{"from": a, "till": b, "price": p} for a, b, p in day]},
    "zonneplan older": lambda day: {
        "forecast": [{"datetime": a, "electricity_price": round(p * 1e7)} for a, _, p in day],
        "unit_of_measurement": "€/kWh",
    },
    "zonneplan newer": lambda day: {
        "forecast": [
            {"start_date": a.isoformat(), "end_date": b.isoformat(), "price_tax_included": {"amount": round(p * 1e7)}}
            for a, b, p in day
        ]
    },
    "amber": lambda day: {"forecasts": amber(day), "channel_type": "general"},
    "pvpc": pvpc,
}
