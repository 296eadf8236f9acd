"""Caches that are bounded in bytes, for entries whose size grows with the case."""

import threading
from collections.abc import Callable, Hashable
from contextlib import suppress
from typing import Generic, TypeVar

from cachetools import LRUCache

Value = TypeVar("Value")

MEGABYTE = 2**20
# An entry's key and bookkeeping, so that tiny entries cannot pile up without end.
_OVERHEAD = 1024


class Memory(Generic[Value]):
    """Forgets the least recently used first. Any thread may use it."""

    def __init__(self, megabytes: float, size_of: Callable[[Value], int]) -> None:
        self._entries: LRUCache[Hashable, Value] = LRUCache(
            megabytes * MEGABYTE, lambda value: size_of(value) + _OVERHEAD
        )
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> Value | None:
        with self._lock:
            return self._entries.get(key)

    def put(self, key: Hashable, value: Value) -> None:
        """A value larger than the whole memory is not kept."""
        with self._lock, suppress(ValueError):
            self._entries[key] = value

    def recall(self, key: Hashable, make: Callable[[], Value]) -> Value:
        value = self.get(key)
        if value is None:
            self.put(key, value := make())
        return value
