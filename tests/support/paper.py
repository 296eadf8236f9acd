"""The published case and plans of Rivera-Morales et al. (2024)."""

import csv
from pathlib import Path

PAPER = Path(__file__).parents[1] / "paper"
ROWS = list(csv.DictReader((PAPER / "plans.csv").read_text(encoding="utf-8").splitlines()))
