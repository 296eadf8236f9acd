"""Time 1,000 tracks, then past storms, over a large case: python -m scripts.benchmark.storm [CASE] [FILE ...]"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from core.case.files.reading import read_case
from core.case.model import Case
from core.storm.apply_forecast import with_forecast
from core.storm.impact import Impact
from core.storm.outlook import outlook_for
from core.storm.past_storms import with_past_storms
from core.storm.reading import EXAMPLES, choose, example, list_file

from .cases import CASE_HELP, RECIPES


def peak_memory() -> str:
    if sys.platform == "win32":
        return "not measured on Windows"
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6:.0f} MB"


def opened(source: str) -> Case:
    """Read from files, as a planner's is. Making one up loads the gazetteer, so another process does that."""
    if source not in RECIPES:
        return read_case(source)
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([sys.executable, "-m", f"{__package__}.cases", source, folder], check=True)
        return read_case(folder)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", nargs="?", default="national", help=CASE_HELP)
    parser.add_argument("files", nargs="*", type=Path, help="forecasts (default: Odile's, which are bundled)")
    options = parser.parse_args()
    case = opened(options.case)
    for storm in [choose(list_file(file)).read() for file in options.files] or map(example, EXAMPLES):
        wall, cpu = time.perf_counter(), time.process_time()
        outlook = outlook_for(case, storm, Impact())
        with_forecast(case, outlook)
        print(
            f"{outlook.storm.title}: {outlook.tracks:,} tracks, {len(case.places):,} places "
            f"({int((outlook.odds.p34 > 0).sum()):,} reached), {time.perf_counter() - wall:.1f} s, "
            f"{time.process_time() - cpu:.1f} s of CPU"
        )
    cpu = time.process_time()
    built = with_past_storms(case)
    print(f"Past storms: {built.settings.past_storms:,}, {time.process_time() - cpu:.1f} s of CPU")
    print(f"Peak memory: {peak_memory()}")


if __name__ == "__main__":
    main()
