"""`acopio` with no command: its port, and its server from start to stop."""

import errno
import os
import signal
import sys
from contextlib import closing
from http.client import HTTPConnection
from unittest.mock import Mock

import pytest

from core.cli import dashboard
from core.runtime.ports import listen
from tests.dashboard import Server
from tests.support.command_line import run


@pytest.fixture
def taken():
    with listen("127.0.0.1", 0) as listener:
        yield listener.getsockname()[1]


@pytest.mark.parametrize(("flags", "message"), [("--port 70000", "65535"), ("--port {taken}", "or taken")])
def test_a_port_that_cannot_be_opened_is_refused_with_the_cause(capsys, taken, flags, message):
    status, out, err = run(capsys, flags.format(taken=taken))
    assert (status, out) == (2, "")
    assert message in err


def test_an_address_of_another_computer_is_not_called_a_taken_port(capsys, monkeypatch):
    monkeypatch.setattr(dashboard, "listen", Mock(side_effect=OSError(errno.EADDRNOTAVAIL, "")))
    status, _out, err = run(capsys, "--host localhost")
    assert (status, err) == (2, "“localhost” is not an address of this computer. Leave out --host.\n")


def test_a_taken_port_is_passed_over_unless_it_was_asked_for(monkeypatch, taken):
    with listen("127.0.0.1", 0) as listener:
        free = listener.getsockname()[1]
    monkeypatch.setattr(dashboard, "_USUAL_PORTS", [taken, free])
    assert dashboard._free_port("127.0.0.1", None) == free


def get(server, address):
    with closing(HTTPConnection("127.0.0.1", server.port, timeout=60)) as connection:
        connection.request("GET", address)
        response = connection.getresponse()
        return response.status, response.read().decode()


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl+C cannot be sent to one process")
def test_the_server_opens_the_browser_holds_early_requests_logs_no_link_and_stops_quietly(tmp_path):
    browser = tmp_path / "browser"
    browser.write_text('#!/bin/sh\necho "$1" > "$0.opened"\n')
    browser.chmod(0o700)
    with Server(tmp_path, STREAMLIT_SERVER_HEADLESS="false", BROWSER=str(browser)) as server:
        assert get(server, "/_stcore/health") == (200, "ok")
        assert "<title>Acopio</title>" in get(server, "/?w=secret")[1]
        assert get(server, "/storm?w=secret")[0] == 200
        os.kill(server.process.pid, signal.SIGINT)
        assert server.process.wait(timeout=60) == 0
    assert browser.with_suffix(".opened").read_text() == f"{server.url}\n"
    assert server.log.read_text() == f"Acopio is at {server.url}\nKeep this window open. Ctrl+C stops it.\n"


@pytest.mark.slow
def test_a_certificate_in_streamlits_settings_is_never_passed_over_in_silence(tmp_path):
    with Server(tmp_path, STREAMLIT_SERVER_SSL_CERT_FILE="site.pem") as server:
        assert server.process.wait(timeout=60) == 2
    assert "server.sslCertFile" in server.log.read_text()
