"""The colours that the map, the charts and the PDF share. They stay apart for colour-blind readers."""

from dataclasses import dataclass

from ..wording.i18n import Text

PRIMARY = "#0B6477"
PRIMARY_LIGHT = "#8FC1CC"
TEXT = "#1F2D3A"
MUTED = "#5B6B79"
GRID = "#DFE5EA"
WHITE = "#FFFFFF"

DELIVERED = PRIMARY
UNMET = "#E69F00"
SURPLUS = PRIMARY_LIGHT
ALERT = "#A4161A"
STORM = "#7B3294"
STORM_LIGHT = "#E6D3F0"
CENTER = "#22364A"
FLOW = "#3F7F93"
BY_SEA = "#1D4ED8"

SEA = "#DDEBF1"
LAND = "#FAF9F5"
COAST = "#A3B8C2"
BORDER = "#D8D5CB"

# For series with no meaning of their own, after Okabe and Ito.
SERIES = (PRIMARY, UNMET, "#56B4E9", "#CC79A7", "#009E73", "#D55E00", MUTED)


@dataclass(frozen=True, slots=True)
class ShareClass:
    """A band of the share of need met. A `crossed` band is also told by a cross, not by colour alone."""

    label: Text
    colour: str
    crossed: bool = False


ALL_MET = ShareClass(Text("All"), PRIMARY)
MOST_MET = ShareClass(Text("Half or more"), "#7CC4E8")
SOME_MET = ShareClass(Text("A quarter to half"), "#FBE08A")
LITTLE_MET = ShareClass(Text("Under a quarter"), "#E8871E")
NOTHING_MET = ShareClass(Text("Nothing"), ALERT, crossed=True)
SHARE_CLASSES = (ALL_MET, MOST_MET, SOME_MET, LITTLE_MET, NOTHING_MET)


def share_class(share_met: float) -> ShareClass:
    """The band for a share from 0 to 1, allowing for the solver's rounding."""
    share = round(share_met, 6)
    if share >= 1:
        return ALL_MET
    if share >= 0.5:
        return MOST_MET
    if share >= 0.25:
        return SOME_MET
    return LITTLE_MET if share > 0 else NOTHING_MET
