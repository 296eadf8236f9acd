"""Values as bytes. A case is in nearly every message, so each process packs and unpacks it only once."""

import hashlib
import io
import pickle
from typing import Any

from ..case.model import Case
from ..optimize.results import Flow, Plan
from ..runtime.cache import Memory

_packed_cases: Memory[bytes] = Memory(32, len)
_cases: Memory[Case] = Memory(64, lambda case: case.footprint)


def pack(value: object) -> bytes:
    """`pickle.loads` undoes it."""
    _Packer(stream := io.BytesIO()).dump(value)
    return stream.getvalue()


def digest(value: object) -> bytes:
    """The same for two values only if they are alike in everything, and far smaller than either."""
    namer = _Namer(stream := io.BytesIO())
    # Otherwise the bytes would depend on which equal parts happen to be one object.
    namer.fast = True
    namer.dump(value)
    return hashlib.sha256(stream.getvalue()).digest()


class _Namer(pickle.Pickler):
    def reducer_override(self, value: object) -> Any:
        if isinstance(value, Plan):
            # The rest follows from these and the case, which is always named beside it.
            return tuple, ((value.request, value.decision),)
        return (str, (value.identity,)) if isinstance(value, Case) else NotImplemented


class _Packer(pickle.Pickler):
    def reducer_override(self, value: object) -> Any:
        if type(value) is Flow:
            # A result can hold a million, and a frozen dataclass's own way is several times slower.
            return Flow, (value.center, value.place, value.tonnes, value.arrives)
        if not isinstance(value, Case):
            return NotImplemented
        name = value.identity
        _cases.put(name, value)
        return _unpack_case, (name, _packed_cases.recall(name, lambda: pickle.dumps(value)))


def _unpack_case(name: str, packed: bytes) -> Case:
    return _cases.recall(name, lambda: pickle.loads(packed))
