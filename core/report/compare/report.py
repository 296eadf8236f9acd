"""What a comparison has to say, in the current language, ready for the page or for print."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import pandas as pd

from ...case.model import Case
from ...optimize.results import Response
from ...wording.units import in_shown_units
from ..map.scene import Scene


@dataclass(frozen=True, eq=False)
class Listing:
    """`name` is that of its CSV file. The `csv_only` columns are for programs, not for readers.

    A `file_only` listing is neither shown nor printed.
    """

    name: str
    title: str
    frame: pd.DataFrame
    note: str | None = None
    csv_only: tuple[str, ...] = ()
    file_only: bool = False


@dataclass(frozen=True)
class Series:
    """A figure is None where there is no plan. `proven` runs beside `figures`."""

    name: str
    figures: Sequence[float | None]
    proven: Sequence[bool]

    def times(self, factor: float) -> "Series":
        return replace(self, figures=[None if each is None else factor * each for each in self.figures])


@dataclass(frozen=True)
class Lines:
    """Figures against one input. Each of `marks` is a value of that input, with its label.

    If `stepped`, the values stand at even steps, since on a true scale most would crowd at one end.
    """

    title: str
    axis: str
    values: Sequence[float]
    series: Sequence[Series]
    marks: Sequence[tuple[float, str]] = ()
    stepped: bool = False

    @property
    def positions(self) -> list[float]:
        return [self.position(value) for value in self.values]

    def position(self, value: float) -> float:
        return self.values.index(value) if self.stepped else value

    @property
    def top(self) -> float:
        """The end of the figures' axis, which leaves room for the marks' labels."""
        highest = max(figure or 0.0 for series in self.series for figure in series.figures)
        return (1.05 + 0.12 * len(self.marks)) * highest or 1.0

    def in_units(self) -> "Lines":
        """From the stored units that its titles name to the tab's."""
        (title, up), (axis, along) = in_shown_units(self.title), in_shown_units(self.axis)
        values, marks = (
            [along * value for value in self.values],
            [(along * at, name) for at, name in self.marks],
        )
        return Lines(title, axis, values, [each.times(up) for each in self.series], marks, self.stepped)


@dataclass(frozen=True)
class Bars:
    title: str
    labels: Sequence[str]
    series: Sequence[Series]

    def in_units(self) -> "Bars":
        """From the stored unit that its title names to the tab's."""
        title, factor = in_shown_units(self.title)
        return Bars(title, self.labels, [each.times(factor) for each in self.series])


@dataclass(frozen=True)
class Heat:
    """`labels` and `shades` have a list for each row. A shade runs from 0 to 1, the worst; None is blank."""

    title: str
    note: str
    rows: list[str]
    columns: list[str]
    labels: list[list[str]]
    shades: list[list[float | None]]


@dataclass(frozen=True, eq=False)
class Report:
    """`case` gives the currency, the timezone and the name under the title. The first `leading` listings
    come before the pictures, and the rest after them. `notes` are the small print. `planned` stands above
    everything, with the Plan page's own figures. `timeline` has the responses to chart against the hours.
    """

    name: str
    title: str
    case: Case
    headline: str
    context: str = ""
    findings: Sequence[str] = ()
    warnings: Sequence[str] = ()
    charts: Sequence[Lines | Bars] = ()
    listings: Sequence[Listing] = ()
    scene: Scene | None = None
    leading: int = 0
    heat_maps: Sequence[Heat] = ()
    notes: Sequence[str] = ()
    planned: str = ""
    timeline: Mapping[str, Response] | None = None


def present(sentences: Iterable[str | None]) -> list[str]:
    return [sentence for sentence in sentences if sentence]
