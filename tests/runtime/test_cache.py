from core.runtime.cache import MEGABYTE, Memory


def test_memory_is_bounded_in_bytes_and_forgets_the_least_used():
    memory = Memory(1, len)
    for key in "abc":
        memory.put(key, bytes(MEGABYTE // 3))
        memory.get("a")
    memory.put("huge", bytes(2 * MEGABYTE))
    assert [key for key in ("a", "b", "c", "huge") if memory.get(key)] == ["a", "c"]
