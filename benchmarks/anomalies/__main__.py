"""Print how well inserted faults are caught, and how often untouched recordings raise an alarm."""

import argparse
from pathlib import Path

from . import SEEDS, run


def main() -> None:
    """Run the benchmark."""
    parser = argparse.ArgumentParser("python -m benchmarks.anomalies", description=__doc__)
    parser.add_argument("--data", type=Path, required=True, help="a folder of recordings with an index.csv")
    parser.add_argument("--seeds", type=int, nargs="+", default=SEEDS, help="of the faults; default: %(default)s")
    arguments = parser.parse_args()
    if not (arguments.data / "index.csv").is_file():
        parser.error(f"{arguments.data} has no index.csv")
    for title, table in run(arguments.data, seeds=arguments.seeds).items():
        print(f"{title}\n{table.round(2).to_string(na_rep='-')}\n")


if __name__ == "__main__":
    main()
