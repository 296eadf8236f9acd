import pytest

from core.case.name_lookup import Directory
from core.sheets.references import UnknownReferenceError


def test_a_shortened_name_is_offered_its_town_unless_it_fits_several():
    centers = Directory("center", {"1": "Acapulco de Juárez", "2": "Tecpan de Juárez"})
    with pytest.raises(UnknownReferenceError, match="Did you mean “Acapulco de Juárez”"):
        centers.find("acapulco")
    with pytest.raises(UnknownReferenceError, match=r"add it there\.$"):
        centers.find("Juárez")
