"""The case format, declared once. Reading, writing and the dashboard's editors all follow it.

Start at `tables`. A new optional column is one entry there, a new setting one in `settings`, and each is one
field, with its default, in `case.model`.
"""

from .header_words import CENTER_WORDS
from .past_track import PAST_TRACK, RADII
from .settings import FORMAT, SETTINGS
from .stock_and_observed import OBSERVED, STOCK
from .tables import DEMAND, LONG_DEMAND, MAX_PLACES, TABLES

__all__ = [
    "CENTER_WORDS",
    "DEMAND",
    "FORMAT",
    "LONG_DEMAND",
    "MAX_PLACES",
    "OBSERVED",
    "PAST_TRACK",
    "RADII",
    "SETTINGS",
    "STOCK",
    "TABLES",
]
