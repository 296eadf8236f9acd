import pytest

from core.case.files.reading import read_case
from tests.support.case_files import SAMPLE, Files


def pytest_collection_modifyitems(items):
    """Long files first, so that the workers end together on short ones."""
    slow = {item.path for item in items if item.get_closest_marker("slow")}
    items.sort(key=lambda item: (item.path.parent.name != "browser", item.path not in slow))


@pytest.fixture(scope="session")
def odile():
    return read_case("odile")


@pytest.fixture
def files():
    return Files()


@pytest.fixture(scope="session")
def sample():
    return read_case(SAMPLE / "folder")
