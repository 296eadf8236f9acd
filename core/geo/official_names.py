"""Whether “City of Iligan” is the town called Iligan. It is, but Quezon City is not the town called Quezon."""

import re
from functools import lru_cache

from .gazetteer import nearest_town, town_table
from .place_names import plain_name, spelling, without_kind
from .sphere import great_circle_km
from .twins import TWINS_KM

_CITY = re.compile(r"\b(city|ciudad|cidade|lungsod|ville)\b")


@lru_cache(maxsize=4096)
def may_be_another_town(written: str, name: str, lat: float, lon: float) -> bool:
    """Of two forms of one name: whether `written` suits another town of the country better than this one."""
    is_city = _says_city(spelling(written))
    if is_city == _says_city(spelling(name)):
        return False
    plain, towns = plain_name(name), town_table(nearest_town(lat, lon).country)
    towns = towns[towns["spelling"].str.contains(plain, regex=False)]
    bearers = sorted(
        (float(great_circle_km(lat, lon, *position)), _says_city(spelt) == is_city)
        for spelt, *position in zip(towns["spelling"], towns["lat"], towns["lon"], strict=True)
        if without_kind(spelt) == plain
    )
    # The gazetteer may call this very town as the list does.
    its_own = [suits for km, suits in bearers[:1] if km <= TWINS_KM]
    return not any(its_own) and any(suits for _km, suits in bearers)


def _says_city(spelt: str) -> bool:
    return bool(_CITY.search(spelt))
