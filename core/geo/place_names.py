"""One spelling for the many ways in which people write a town or a region."""

import re

from ..sheets.cell import words

_IN_FULL = {
    "cd": "ciudad",
    "dr": "doctor",
    "ft": "fort",
    "gral": "general",
    "mt": "mount",
    "pto": "puerto",
    "st": "saint",
    "sta": "santa",
    "ste": "sainte",
    "sto": "santo",
}
_KIND_OF_TOWN = re.compile(
    r"^(heroica )?(ciudad de|ciudad|(city|town|municipality) of|municipio de|heroica) | (city|municipality)$"
)
_KINDS_OF_REGION = (
    "county|departamento|departement|department|district|division|edo|estado|municipality|municipio|parish|"
    "parroquia|prefecture|province|provincia|region|state"
)
_KIND_OF_REGION = re.compile(rf"^({_KINDS_OF_REGION})( of| del| de| du)? | ({_KINDS_OF_REGION})$")


def spelling(name: str) -> str:
    """Without case, accents, punctuation or abbreviations: “St. Ann’s Bay” is “saint anns bay”."""
    return " ".join(_IN_FULL.get(word, word) for word in words(re.sub("['’‘ʻ]", "", name)))


def without_kind(spelt: str) -> str:
    """“tacloban city” and “city of tacloban” are “tacloban”."""
    return _KIND_OF_TOWN.sub("", spelt)


def short_form(spelt: str) -> str:
    """As a town is called day to day: “atoyac de alvarez” is “atoyac”."""
    return re.split(" del? ", without_kind(spelt))[0]


def region_spelling(name: str) -> str:
    """“St. Ann Parish” and “Parish of Saint Ann” are “saint ann”."""
    return _KIND_OF_REGION.sub("", spelling(name))
