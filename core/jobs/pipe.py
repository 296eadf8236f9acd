"""What the pool and a worker say to each other, over the worker's standard input and output."""

import struct
from collections.abc import Iterator
from enum import IntEnum, auto
from typing import IO

_HEADER = struct.Struct("!BQ")


class Kind(IntEnum):
    # To the worker.
    RUN = auto()
    STOP = auto()
    # From the worker.
    READY = auto()
    PROGRESS = auto()
    CHECKPOINT = auto()
    CUT_SHORT = auto()
    RESULT = auto()
    ERROR = auto()
    # Never sent: it stands for the end of the stream.
    GONE = auto()


def send(stream: IO[bytes], kind: Kind, body: bytes = b"") -> None:
    stream.write(_HEADER.pack(kind, len(body)))
    stream.write(body)
    stream.flush()


def received(stream: IO[bytes]) -> Iterator[tuple[Kind, bytes]]:
    """Ends when the other process does, even in the middle of a message."""
    while len(header := stream.read(_HEADER.size)) == _HEADER.size:
        kind, length = _HEADER.unpack(header)
        if len(body := stream.read(length)) < length:
            return
        yield Kind(kind), body
