"""Totals among a census's rows: the nation above its states, a state above its municipalities.

Left in, they would count everyone two or three times.
"""

import re
from collections.abc import Sequence

from ..sheets.cell import words
from ..sheets.findings import Findings
from ..sheets.match_columns import Match
from ..sheets.read_rows import Record
from ..wording.i18n import Text
from ..wording.units import Listing

# INEGI also sums its smallest localities in rows of their own.
_TOTAL = re.compile(r"((sub|grand? )?total(es|s)?\b|localidades de (una|dos) viviendas?)|.* (sub)?total$")
# A few rows may add up to their neighbour by chance. Most of a list does not.
_LEAST_SHARE_UNDER_TOTALS = 0.8
_LEAST_ROWS_UNDER_TOTALS = 3

_Group = tuple[Record, Sequence[Record]]


def without_totals(match: Match, records: list[Record], findings: Findings) -> list[Record]:
    """The finest rows. Those with no region take the name of the total that they add up to."""
    totals = [record for record in records if _is_labelled(record)]
    level = [record for record in records if not _is_labelled(record)]
    while groups := _by_sum(level) or _by_sum(level[::-1]) or _by_code(level):
        for total, parts in groups:
            totals.append(total)
            for part in parts if "name" in total.values else ():
                part.values.setdefault("region", total.values["name"])
        under = {id(part) for _total, parts in groups for part in parts}
        level = [record for record in level if id(record) not in under]
    if totals:
        totals.sort(key=lambda record: record.row or 0)
        message = Text(
            "Left out as totals of other rows, so that nobody is counted twice: {names}.",
            names=Listing([str(record.values.get("name", record.row)) for record in totals]),
        )
        findings.warnings.append(match.problem(message))
    left_out = set(map(id, totals))
    return [record for record in records if id(record) not in left_out]


def _is_labelled(record: Record) -> bool:
    return bool(_TOTAL.match(" ".join(words(record.values.get("name", "")))))


def _people(record: Record) -> float:
    return float(record.values.get("population", record.values.get("affected", 0)))


def _by_sum(records: Sequence[Record]) -> list[_Group]:
    """The rows whose people are exactly those of the rows that follow."""
    running = [0.0]
    for record in records:
        running.append(running[-1] + _people(record))
    ends = {people: end for end, people in enumerate(running)}
    groups: list[_Group] = []
    at = 0
    while at < len(records):
        end = ends.get(running[at + 1] + _people(records[at]), 0) if _people(records[at]) else 0
        if end > at + 1:
            groups.append((records[at], records[at + 1 : end]))
        at = max(end, at + 1)
    under = sum(len(parts) for _total, parts in groups)
    covers = under + len(groups) >= _LEAST_SHARE_UNDER_TOTALS * len(records)
    return groups if covers and under >= max(_LEAST_ROWS_UNDER_TOTALS, len(groups) + 1) else []


def _by_code(records: Sequence[Record]) -> list[_Group]:
    """For an extract, where sums fall short: 12 or 12000 stands above 12001 and 12002."""
    codes = ["".join(words(record.values.get("id", ""))) for record in records]
    groups: list[_Group] = []
    for at, code in enumerate(codes):
        stem = code.rstrip("0") if code.endswith("000") else code
        end = at + 1
        while stem and end < len(codes) and codes[end].startswith(stem) and len(codes[end]) > len(stem) + 1:
            end += 1
        parts = records[at + 1 : end]
        if 0 < sum(map(_people, parts)) <= _people(records[at]):
            groups.append((records[at], parts))
    heads = {id(total) for total, _parts in groups}
    return [(total, parts) for total, parts in groups if heads.isdisjoint(map(id, parts))]
