"""The flags that answer what the dashboard would ask about a list."""

import argparse
from dataclasses import fields
from math import inf
from typing import Any

from ..intake.questions import Answers
from ..wording.i18n import Text
from ..wording.problems import InputError


def add_answers(parser: argparse.ArgumentParser, *, locates: bool = True) -> None:
    add = parser.add_argument
    add(
        "--column",
        action="append",
        default=[],
        metavar="FIELD=HEADER",
        help="the header or letter of the column that holds a field, or none",
    )
    add("--sheet", metavar="NAME", help="the sheet to read, where several would do")
    add("--parcel-kg", type=_weight, metavar="KG", help="the weight of one food parcel")
    add("--add-up", action="store_true", help="add up the rows that name the same place")
    if locates:
        add("--skip-unlocated", action="store_true", help="go on without places that cannot be found")


def answers_of(options: argparse.Namespace) -> Answers:
    from ..intake.extra_columns import FIELDS

    given: dict[str, Any] = {
        each.name: value for each in fields(Answers) if (value := getattr(options, each.name, None))
    }
    columns = {}
    for choice in options.column:
        name, equals, header = map(str.strip, choice.partition("="))
        if not equals or name.rpartition(".")[2] not in FIELDS:
            message = Text(
                "--column takes FIELD=HEADER, not “{given}”. The fields are: {fields}.",
                given=choice,
                fields=", ".join(FIELDS),
            )
            raise InputError([message])
        columns[name] = header
    given |= {"columns": columns, "regions": tuple(getattr(options, "region", None) or ())}
    return Answers(**given)


def _weight(text: str) -> float:
    if not 0 < (kg := float(text)) < inf:
        raise argparse.ArgumentTypeError("give a weight above 0")
    return kg
