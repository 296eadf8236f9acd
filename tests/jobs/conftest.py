import pytest

from core.jobs.policy import Policy
from core.jobs.pool import Pool
from tests.support.errands import PATIENCE


@pytest.fixture(scope="package")
def pool():
    """So patient that it never kills a worker."""
    with Pool(Policy(cores=2, extra=1, quick=PATIENCE, grace=10 * PATIENCE)) as pool:
        yield pool


@pytest.fixture
def strict_pool():
    with Pool(Policy(cores=1, extra=1, quick=0.1, grace=0.5)) as pool:
        yield pool
