"""Work for the pool's tests. Files are its signals, so that no test depends on how long anything takes."""

import os
import threading
import time
from functools import partial

from core.jobs.batch import fans_out, run_each
from core.runtime.progress import Progress
from core.wording.i18n import Text

PATIENCE = 60


def until(condition, seconds=PATIENCE):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.01)
    return value


def begun(folder):
    """The ids of the processes that have begun an errand in `folder`."""
    return [int(path.name.split("-")[0]) for path in folder.glob("*.begun")]


def release(folder):
    (folder / "go").touch()


def _begin(folder):
    (folder / f"{os.getpid()}-{time.perf_counter_ns()}.begun").touch()


def echo(value, watch):
    return value


def polite(folder, watch):
    """Runs until it is released or stopped."""
    watch.checkpoint(partial(str, "checkpoint"))
    watch.report(Progress(Text("Starting"), 0.5))
    _begin(folder)
    until(lambda: (folder / "go").exists() or watch.stopped, 3 * PATIENCE)
    return "whole" if (folder / "go").exists() else "part"


def deaf(folder, checkpoint, watch):
    """Never looks at its watch, like HiGHS in a long presolve."""
    if checkpoint:
        watch.checkpoint(partial(str, checkpoint))
    _begin(folder)
    # It must outlast any test that waits for it to be killed.
    until((folder / "go").exists, 3 * PATIENCE)
    return "whole"


def meet(folder, value, watch):
    """Ends only if another process runs the same errand at the same time."""
    _begin(folder)
    until(lambda: len(set(begun(folder))) > 1)
    return value


def fail(error, watch):
    raise error


def fail_beyond_pickling(watch):
    raise ValueError("out of tea", threading.Lock())


def die(watch):
    os._exit(1)


def chatter(watch):
    os.write(1, b"a library's banner\n")
    return "heard"


@fans_out
def several(folder, count, watch):
    return run_each(Text("Starting"), polite, [(folder,)] * count, watch)
