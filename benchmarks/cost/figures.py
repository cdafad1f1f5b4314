"""Measured figures and their bars."""

from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class Figure:
    """One measurement, which should be `at_most` its bar."""

    name: str
    value: float
    at_most: float
    unit: str

    @property
    def holds(self) -> bool:
        """Whether it is within the bar."""
        return self.value <= self.at_most


@dataclass(slots=True)
class Finding:
    """A part's figures, and the table that they were taken from. Its first row is the header."""

    figures: list[Figure]
    table: list[list[str]]
    notes: list[str] = field(default_factory=list)


def markdown(table: list[list[str]]) -> str:
    """Return a table as text."""
    return "\n".join(f"| {' | '.join(row)} |" for row in (table[0], ["---"] * len(table[0]), *table[1:]))
