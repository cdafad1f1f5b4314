"""Tables as Markdown and CSV files."""

import re
from pathlib import Path

import pandas as pd


def _column(values: pd.Series) -> list[str]:
    """Show a column with the same number of decimals throughout: about three figures of its typical value."""
    values = values.infer_objects()
    if not pd.api.types.is_numeric_dtype(values):
        return ["–" if pd.isna(value) else str(value) for value in values]
    known = values.dropna().astype(float)
    size = known.abs().median()
    decimals = 0 if (known % 1 == 0).all() or size >= 1000 else 1 if size >= 10 else 2 if size > 1 else 3
    return ["–" if pd.isna(value) else f"{value:z.{decimals}f}" for value in values]


def markdown(title: str, table: pd.DataFrame) -> str:
    """Return a heading and the table, with the index as its first column."""
    columns = [[str(table.index.name or ""), *map(str, table.index)]]
    columns += [[str(name), *_column(values)] for name, values in table.items()]
    widths = [max(3, *map(len, column)) for column in columns]
    rows = [
        [row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:], strict=True)]
        for row in zip(*columns, strict=True)
    ]
    rows.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    return f"## {title}\n\n" + "".join(f"| {' | '.join(row)} |\n" for row in rows)


def write(part: str, tables: dict[str, pd.DataFrame], out: Path) -> str:
    """Write a part's tables to one Markdown file and a CSV file each, and return the Markdown."""
    text = "\n".join(markdown(title, table) for title, table in tables.items())
    (out / f"{part}.md").write_text(text, encoding="utf-8")
    for title, table in tables.items():
        table.to_csv(out / f"{re.sub(r'\W+', '-', title.lower()).strip('-')}.csv")
    return text
