import pytest

from tests.dashboard import Server, Visitor, lasting_profile


@pytest.fixture(scope="package")
def profile(tmp_path_factory):
    with lasting_profile(tmp_path_factory.mktemp("profile")) as context:
        yield context


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("server")) as server:
        yield server
    assert "Traceback" not in server.log.read_text(encoding="utf-8")


@pytest.fixture
def visitor(profile):
    visitor = Visitor(profile.browser, context=profile)
    yield visitor
    visitor.leave()
    assert visitor.outside == []
