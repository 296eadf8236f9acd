"""Print the tables of docs/backtest.md: python -m scripts.backtest [spread] [odds] [plans]"""

import argparse
from pathlib import Path

import pandas as pd

from core.runtime.resources import ROOT

from . import odds, plans, spread

SHARED = ROOT.parent / "shared"
PARTS = "spread", "odds", "plans"


def markdown(table: pd.DataFrame) -> str:
    rows = [list(table.columns), ["---"] * len(table.columns), *table.to_numpy(dtype=object).tolist()]
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)} (default: all)")
    parser.add_argument("--shared", type=Path, default=SHARED, help="the folder that holds storms/ and geo/")
    options = parser.parse_args()
    if set(options.parts) - set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")
    parts = {"spread": spread.tables, "odds": lambda: odds.tables(options.shared), "plans": plans.tables}
    for part in options.parts or PARTS:
        for title, table in parts[part]().items():
            print(f"{title}\n\n{markdown(table)}\n")


if __name__ == "__main__":
    main()
