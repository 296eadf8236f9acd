"""XML read as a stream, with no entities and within the limit of depth."""

import io
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from ...wording.i18n import Text
from ...wording.problems import InputError, Problem
from ..size_limits import check_depth


def elements(name: str, data: bytes) -> Iterator[tuple[bool, Element]]:
    """Each element as it opens (True) and as it closes, with no namespace in its tag."""
    depth = 0
    try:
        for event, element in iterparse(io.BytesIO(data), ("start", "end")):
            opens = event == "start"
            depth += 1 if opens else -1
            if opens:
                check_depth(name, depth)
                element.tag = element.tag.rpartition("}")[2]
            yield opens, element
    except DefusedXmlException as error:
        message = Text("It declares XML entities, which are not read. Export it again, or save it as CSV.")
        raise InputError([Problem(message, name)]) from error
