import pytest

from core.jobs.call import Call, Share
from core.jobs.policy import Policy, available_cores
from core.wording.problems import InputError

POLICY = Policy(cores=2, extra=1, quick=2, grace=2)


def running_since(moment, **options):
    call = Call(**options)
    call.started_at = moment
    return call


def test_a_batch_takes_the_cores_and_leaves_the_extra_worker():
    share = Share()
    batch, newcomer = [Call(share=share) for _ in range(5)], Call()
    assert POLICY.to_start(batch, []) == batch[:2]
    assert POLICY.to_start([*batch[2:], newcomer], batch[:2]) == [newcomer]


def test_the_share_that_has_waited_longest_goes_first():
    recent, neglected = Call(share=Share(served_at=9)), Call(share=Share(served_at=1))
    assert POLICY.to_start([recent, neglected], [Call(), Call()]) == [neglected]


def test_slow_work_never_takes_the_last_worker():
    slow = Call(share=Share(slow=True))
    assert POLICY.to_start([slow], [Call()]) == [slow]
    assert POLICY.to_start([slow], [Call(), Call()]) == []


def test_only_new_work_evicts_and_only_once_all_the_rest_is_slow():
    running = [running_since(0), running_since(5), running_since(3)]
    assert POLICY.to_evict([Call()], running, now=7) is running[1]
    assert POLICY.to_evict([Call()], running, now=6) is None
    assert POLICY.to_evict([Call()], running[:2], now=7) is None
    assert POLICY.to_evict([Call(share=Share(slow=True))], running, now=7) is None


def test_the_limit_counts_from_the_start_and_a_checkpoint_shortens_the_grace():
    call = running_since(100, time_limit=10)
    assert POLICY.kill_at(call) == 114
    call.checkpoint = b"plan"
    assert POLICY.kill_at(call) == 112


def test_the_number_of_cores_can_be_set(monkeypatch):
    monkeypatch.setenv("ACOPIO_CORES", "7")
    assert Policy().size == 9
    for wrong in "0", "many", "1000":
        monkeypatch.setenv("ACOPIO_CORES", wrong)
        with pytest.raises(InputError, match="from 1 to 64"):
            available_cores()
