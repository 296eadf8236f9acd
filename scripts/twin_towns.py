"""Towns that GeoNames lists twice, as “Iligan” and “Iligan City”. Part of `build_gazetteer.py`.

Neighbours often have like names, or like populations, and are still two towns. So it takes both, or the very
same name close by. A pair in doubt stays two.
"""

import re
from typing import Any

import numpy as np
import pandas as pd
from rapidfuzz import fuzz
from scipy.spatial import KDTree

from core.geo.place_names import spelling, without_kind
from core.geo.sphere import EARTH_RADIUS_KM, vectors
from core.geo.twins import TWINS_KM

Entry = dict[Any, Any]

# The rules were checked against these. Among Europe's close-set villages they would join true neighbours.
CYCLONE_COUNTRIES = (
    "AG AI AS AU AW BB BD BL BM BQ BS BZ CA CK CN CO CR CU CV CW DM DO FJ FM GD GP GT GU HK HN HT ID IN "
    "JM JP KH KI KM KN KP KR KY LA LC LK MF MG MH MM MO MP MQ MS MU MW MX MY MZ NC NF NI NU NZ OM PA PF "
    "PG PH PK PR PW RE SB SC SO SV SX TC TH TK TL TO TT TV TW TZ US VC VE VG VI VN VU WF WS YE YT ZW "
)
SAME_SPOT_KM, SAME_CENTER_KM, NEXT_DOOR_KM, NEAR_KM = 0.3, 1, 2, 8
# Villages are so many that two neighbours often agree in name and count by chance.
TOWN = 10_000
# From this size, “West Gulfport” with the count of Gulfport is no neighbour: the count was copied.
LARGE_TOWN = 30_000
# One entry of a city may stand at its square, and the other far off, in the middle of its municipality.
CITY = 50_000
# The smaller count as a share of the larger: two censuses of one town, or the town and its municipality.
SAME_COUNT, LIKE_COUNT, HALF_COUNT = 0.9, 0.8, 0.5
ONE_NAME_RESPELT = 85
# Words that tell a town from the neighbour that it is named after.
NEIGHBOURS = re.compile(
    r"\b((?:north|south|east|west)\w*|norte|sur|este|oeste|old|new|nuev[oa]|viej[oa]|upper|lower|alt[oa]|"
    r"baj[oa]|arriba|abajo|beach|ejido|estate|heights|hills|lake|park|station|\d+|[ivx]+)\b"
)
# Model-labelled: pairs that the rules miss, the usual name first, and pairs that they would wrongly join.
SAME = {
    ("CA", "Terrebonne", "Saint-Louis-de-Terrebonne"),
    ("CN", "Tongchuan", "Tongchuanshi"),
    ("CN", "Xilinhot", "Xilin Hot"),
    ("IN", "Kurwai", "Korwai"),
    ("IN", "Paramathi Velur", "Velur"),
    ("IN", "Ramagundam", "Rāmgundam"),
    ("IN", "Visakhapatnam", "Rasapūdipalem"),
    ("JP", "Amami", "Naze"),
    ("JP", "Isa", "Ōkuchi-shinohara"),
    ("JP", "Sakuragawa", "Iwase"),
    ("JP", "Kyōtanabe", "Tanabe"),
    ("JP", "Wakayama", "Minato"),
    ("JP", "Sōsa", "Yōkaichiba"),
    ("JP", "Tanba", "Tamba"),
    ("JP", "Tatsuno", "Tatsunochō-tominaga"),
    ("KR", "Gwangyang", "Kwangyang"),
    ("MX", "Ojinaga", "Manuel Ojinaga"),
    ("MZ", "Mocímboa da Praia", "Mocímboa"),
    ("PH", "Bacolod City", "Mansilingan"),
    ("PH", "General Tinio", "Papaya"),
    ("TT", "San Fernando", "Mon Repos"),
    ("US", "Agoura Hills", "Agoura"),
    ("US", "Alton", "Upper Alton"),
    ("US", "Barstow", "Barstow Heights"),
    ("US", "Derry", "Derry Village"),
    ("US", "Rio Rancho", "Enchanted Hills"),
    ("US", "Gold Canyon", "Gold Camp"),
    ("US", "Lealman", "West and East Lealman"),
    ("US", "Marco Island", "Marco"),
    ("US", "Stamford", "North Stamford"),
    ("US", "Old Bridge", "South Old Bridge"),
    ("VN", "Cẩm Phả", "Cẩm Phả Mines"),
}
DIFFERENT = {
    ("CA", "King", "King City"),
    ("HN", "Guarita", "San Juan Guarita"),
    ("IN", "Hājo", "Niz-Hajo"),
    ("MX", "Texcaltitán Xoteapan (Texcaltitán)", "Xoteapan"),
    ("OM", "Madḩā’", "Madḩā’ al Jadīdah"),
    ("US", "Chino", "Chino Hills"),
}


def twins(towns: pd.DataFrame) -> dict[int, int]:
    """The id of each second entry, with that of the entry to keep."""
    towns = towns[towns["countrycode"].isin(CYCLONE_COUNTRIES.split()) & (towns["population"] > 0)]
    merits = {
        "counted": towns["part_of"] == 0,
        "is_seat": towns["kind"].str.match("PPL[AC]"),
        "usual_name": towns["name"].isin([name for _country, name, _twin in SAME]),
        "own_name": towns["spelling"].map(NEIGHBOURS.search).isna(),
    }
    ranked = towns.assign(**merits).sort_values([*merits, "population"], ascending=False, kind="stable")
    entries = ranked.assign(plain=ranked["spelling"].map(without_kind)).to_dict("records")
    at = vectors(ranked["lat"], ranked["lon"]) * EARTH_RADIUS_KM
    tree, kept = KDTree(at), {}
    for position, entry in enumerate(entries):
        if entry["id"] in kept:
            continue
        reach = TWINS_KM if entry["population"] >= TOWN else NEAR_KM
        near = np.array(tree.query_ball_point(at[position], reach))
        later = near[near > position]
        for other, km in zip(later, np.linalg.norm(at[later] - at[position], axis=1), strict=True):
            if entries[other]["id"] not in kept and are_one(entry, entries[other], km):
                kept[entries[other]["id"]] = entry["id"]
    return kept


def are_one(one: Entry, other: Entry, km: float) -> bool:
    pair = {(one["countrycode"], a["name"], b["name"]) for a, b in ((one, other), (other, one))}
    if pair & SAME:
        return True
    if pair & DIFFERENT or governed_apart(one, other):
        return False
    fewer, more = sorted((one["population"], other["population"]))
    if one["plain"] == other["plain"]:
        least = 0 if km <= SAME_CENTER_KM else HALF_COUNT if fewer >= CITY else LIKE_COUNT
        return fewer >= least * more and (km <= NEAR_KM or fewer >= CITY)
    alike = fewer >= SAME_COUNT * more and km <= (NEAR_KM if fewer >= TOWN else NEXT_DOOR_KM)
    return (alike or km <= SAME_SPOT_KM) and names_agree(one, other)


def governed_apart(one: Entry, other: Entry) -> bool:
    if one["countrycode"] != other["countrycode"] or (one["is_seat"] and other["is_seat"]):
        return True
    # A district's code that its region does not have shows that the region is out of date.
    if any(each["admin2"] and not each["district"] for each in (one, other)):
        levels = ["admin2", "admin3"]
    else:
        levels = ["admin1code", "admin2", "admin3"]
    return any(one[level] and other[level] and one[level] != other[level] for level in levels)


def names_agree(one: Entry, other: Entry) -> bool:
    """One name is the other's respelt or spelt out, or GeoNames gives it to both."""
    first, second = sorted((one["plain"], other["plain"]), key=len)
    spelt_out = f" {first} " in f" {second} "
    if NEIGHBOURS.findall(first) != NEIGHBOURS.findall(second):
        fewer, more = sorted((one["population"], other["population"]))
        return spelt_out and fewer >= max(LARGE_TOWN, SAME_COUNT * more)
    return (
        spelt_out
        or fuzz.ratio(first, second) >= ONE_NAME_RESPELT
        or one["spelling"] in map(spelling, other["alternatenames"])
        or other["spelling"] in map(spelling, one["alternatenames"])
    )
