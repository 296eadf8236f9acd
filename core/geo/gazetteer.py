"""Mexican towns by name, from GeoNames (CC BY 4.0)."""

import csv
from dataclasses import dataclass
from functools import cache

from ..resources import DATA
from ..sheets.cell import words

# In the order of GeoNames' codes, from 01.
_STATES = (
    "Aguascalientes, Baja California, Baja California Sur, Campeche, Chiapas, Chihuahua, Coahuila, Colima, "
    "Ciudad de México, Durango, Guanajuato, Guerrero, Hidalgo, Jalisco, Estado de México, Michoacán, "
    "Morelos, Nayarit, Nuevo León, Oaxaca, Puebla, Querétaro, Quintana Roo, San Luis Potosí, Sinaloa, "
    "Sonora, Tabasco, Tamaulipas, Tlaxcala, Veracruz, Yucatán, Zacatecas"
)


@dataclass(frozen=True, slots=True)
class Town:
    name: str
    state: str
    lat: float
    lon: float
    population: float | None


def find_towns(query: str, most: int = 30) -> list[Town]:
    """Towns whose name and state hold every word typed: exact names first, then the largest."""
    wanted = list(words(query))
    found = [
        (name != wanted, -(town.population or 0), position)
        for position, (town, name, text) in enumerate(_towns())
        if all(f" {word}" in text for word in wanted) and any(part.startswith(tuple(wanted)) for part in name)
    ]
    return [_towns()[position][0] for *_rank, position in sorted(found)[:most]]


@cache
def _towns() -> list[tuple[Town, list[str], str]]:
    """Each with the words of its name, and the text to search."""
    states = {f"{code:02}": name for code, name in enumerate(_STATES.split(", "), 1)}
    with (DATA / "geo" / "mexico_towns.csv").open(encoding="utf-8", newline="") as file:
        towns = [
            Town(
                row["name"],
                states.get(row["admin1code"], ""),
                float(row["lat"]),
                float(row["lon"]),
                # GeoNames writes 0 where it has no count.
                float(row["population"]) or None,
            )
            for row in csv.DictReader(file)
        ]
    return [
        (town, list(words(town.name)), " ".join(["", *words(f"{town.name} {town.state}")])) for town in towns
    ]
