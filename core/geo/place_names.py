"""One spelling for the many ways in which people write a town or a region."""

import re

import pandas as pd

from ..sheets.cell import words

# Names this alike, out of 100, may differ by a slip of the hand.
LIKE_A_TYPO = 80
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
_KINDS_BEFORE = (
    "ciudad( de)?|(city|town|municipality) of|(municipio|municipalidad|mpio)( de)?|mun (de|of)|heroica|"
    "(bayan|lungsod) ng|(cidade|commune|ville) de"
)
_KINDS_AFTER = "(city|municipality)( of)?( capital)?|municipio|capital"
_KIND_OF_TOWN = re.compile(rf"^(heroica )?({_KINDS_BEFORE}) | ({_KINDS_AFTER})$")
_FORMAL_ENDING = " del? .*"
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


def plain_name(name: str) -> str:
    """The same for every official form of a name."""
    return without_kind(spelling(name))


def short_form(spelt: str) -> str:
    """As a town is called day to day: “atoyac de alvarez” is “atoyac”."""
    return re.sub(_FORMAL_ENDING, "", without_kind(spelt))


def short_forms(spelt: pd.Series) -> pd.Series:
    return spelt.str.replace(_KIND_OF_TOWN.pattern, "", regex=True).str.replace(
        _FORMAL_ENDING, "", regex=True
    )


def region_spelling(name: str) -> str:
    """“St. Ann Parish” and “Parish of Saint Ann” are “saint ann”."""
    spelt = _KIND_OF_REGION.sub("", spelling(name))
    # “B.C.S.” is “BCS”.
    return spelt.replace(" ", "") if re.fullmatch(r"\w( \w)+", spelt) else spelt
