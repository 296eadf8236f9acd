"""Food parcels weigh what the user says they do."""

from collections.abc import Iterator
from contextlib import contextmanager

from ..sheets.unit_conversion import ParcelWeightError
from ..wording.i18n import Text
from .questions import Question, QuestionError


@contextmanager
def asking_about_parcels(sheet: str | None) -> Iterator[None]:
    try:
        yield
    except ParcelWeightError as error:
        text = Text("The list counts food parcels. How many kg does one weigh?")
        raise QuestionError(Question("parcel_kg", text, "--parcel-kg KG"), sheet) from error
