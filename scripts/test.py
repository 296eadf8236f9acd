"""Install what is missing, a browser included, and run the tests. Other arguments go to pytest.

With --quick, leave out the browser and the tests marked slow.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from environment import ROOT, install, python

# Whole files, in the order of tests/conftest.py. Left to itself, xdist would keep the longest for last.
TWO_WORKERS = ("--numprocesses=2", "--dist=loadfile", "--no-loadscope-reorder")
QUICK = ("--ignore=tests/browser", "-m", "not slow")


def provide_browser() -> None:
    """Use the Chromium on the PATH, or else Debian's, or else Playwright's own download."""
    if os.environ.get("ACOPIO_BROWSER") or shutil.which("chromium"):
        return
    is_debian = shutil.which("apt-get") and "ID=debian" in Path("/etc/os-release").read_text()
    if is_debian and os.geteuid() == 0:
        subprocess.check_call(["apt-get", "update", "-qq"])
        subprocess.check_call(["apt-get", "install", "-qq", "--no-install-recommends", "chromium"])
    elif python("-m", "playwright", "install", "--with-deps", "chromium"):
        sys.exit("No browser could be installed. Set ACOPIO_BROWSER to the path of Chromium, Chrome or Edge.")


def main(arguments: list[str]) -> int:
    # The tests import a small part of the libraries, and Python compiles that as it goes.
    install(ROOT / "tests" / "requirements.txt", "--no-compile")
    if "--quick" in arguments:
        arguments = [*QUICK, *(each for each in arguments if each != "--quick")]
    else:
        provide_browser()
    # The workers already fill the cores, and idle BLAS threads spin.
    for variable in "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS":
        os.environ.setdefault(variable, "1")
    # Or every server and worker that the tests start compiles the code again.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    return python("-m", "pytest", *TWO_WORKERS, *arguments)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
