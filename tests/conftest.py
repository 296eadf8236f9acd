import pytest

from core.case.files.reading import read_case
from tests.support.case_files import SAMPLE, Files


@pytest.fixture(scope="session")
def odile():
    return read_case("odile")


@pytest.fixture
def files():
    return Files()


@pytest.fixture(scope="session")
def sample():
    return read_case(SAMPLE / "folder")
