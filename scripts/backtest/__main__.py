"""Print the tables of docs/backtest.md: python -m scripts.backtest [PART ...] [--nhc FOLDER] [--wind-odds FOLDER]"""

import argparse
from pathlib import Path

import pandas as pd

from . import fit, nhc_odds, odds, plans, spread, tail

PARTS = "spread", "tail", "nhc-odds", "fit", "odds", "plans"


def markdown(table: pd.DataFrame) -> str:
    rows = [list(table.columns), ["---"] * len(table.columns), *table.to_numpy(dtype=object).tolist()]
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}")
    parser.add_argument(
        "--nhc", type=Path, metavar="FOLDER", help="NHC's files, for the odds. docs/backtest.md lists them"
    )
    parser.add_argument(
        "--wind-odds",
        type=Path,
        metavar="FOLDER",
        help="advisories with NHC's own odds, for nhc-odds and fit",
    )
    options = parser.parse_args()
    if set(options.parts) - set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")
    if "odds" in options.parts and not options.nhc:
        parser.error("the odds need --nhc FOLDER. docs/backtest.md says where to get its files")
    if options.nhc and not (odds.best_track_files(options.nhc) and odds.forecast_files(options.nhc)):
        parser.error(f"{options.nhc} must hold hurdat2-*.txt, and a folder called forecasts with files in it")
    if {"nhc-odds", "fit"} & set(options.parts) and not options.wind_odds:
        parser.error("nhc-odds and fit need --wind-odds FOLDER. docs/backtest.md says what it holds")
    if options.wind_odds and not (options.wind_odds / nhc_odds.PAIRS).is_file():
        parser.error(f"{options.wind_odds} must hold {nhc_odds.PAIRS}. docs/backtest.md lists its columns")
    parts = {
        "spread": spread.tables,
        "tail": tail.tables,
        "nhc-odds": lambda: nhc_odds.tables(options.wind_odds),
        "fit": lambda: fit.tables(options.wind_odds),
        "odds": lambda: odds.tables(options.nhc),
        "plans": plans.tables,
    }
    folders = {"nhc-odds": options.wind_odds, "fit": options.wind_odds, "odds": options.nhc}
    for part in options.parts or [each for each in PARTS if folders.get(each, True)]:
        for title, table in parts[part]().items():
            print(f"{title}\n\n{markdown(table)}\n")


if __name__ == "__main__":
    main()
