"""A real server on loopback and a real Chromium that refuses every outside request."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

from playwright.sync_api import expect, sync_playwright

from core.runtime.resources import ROOT
from core.workspace.store import Store

FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--disable-gpu",
    "--disable-software-rasterizer",
    # Refusing requests through Playwright's routes would turn the browser's cache off.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--no-proxy-server",
]
LAPTOP = {"width": 1366, "height": 768}
PATIENCE_MS = 60_000
expect.set_options(timeout=PATIENCE_MS)


class Server:
    def __init__(self, folder, command=(sys.executable, "-m", "core.cli"), cwd=ROOT, **environment):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"
        self._folder = folder
        self.log = folder / "server.log"
        self._command, self._cwd = [*command, "--port", str(self.port)], cwd
        self._environment = {"ACOPIO_DATA": str(folder), "STREAMLIT_SERVER_HEADLESS": "true", **environment}

    def start(self):
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(
                self._command, cwd=self._cwd, env=os.environ | self._environment, stdout=log, stderr=log
            )
        deadline = time.monotonic() + PATIENCE_MS / 1000
        while time.monotonic() < deadline and self.process.poll() is None:
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", self.port)) == 0:
                    return self
            time.sleep(0.02)
        self.kill()
        raise AssertionError(f"the server did not start:\n{self.log.read_text()}")

    def link_to(self, work):
        """The address of a new workspace that holds `work`."""
        workspace = Store(self._folder / "workspaces.sqlite").create(local=False)
        workspace.keep(work)
        return f"{self.url}/?w={workspace.id}"

    def kill(self):
        if os.name == "nt":
            subprocess.call(["taskkill", "/f", "/t", "/pid", str(self.process.pid)])
        self.process.kill()
        self.process.wait()

    def __enter__(self):
        return self.start()

    def __exit__(self, *error):
        self.kill()


def plain_streamlit(script):
    """A command for `Server`, whose last argument is the port."""
    run = "import sys; from streamlit.web.cli import main; main(['run', sys.argv[1], '--server.port', sys.argv[-1]])"
    return sys.executable, "-c", run, str(script)


def _launch_options():
    return {"executable_path": os.environ.get("ACOPIO_BROWSER") or shutil.which("chromium"), "args": FLAGS}


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(**_launch_options())
        yield browser
        browser.close()


@contextmanager
def lasting_profile(folder):
    """A browser context that keeps its compiled scripts on disk, which halves the work of loading a page."""
    with sync_playwright() as playwright:
        context = playwright.chromium.launch_persistent_context(
            folder, locale="en-US", viewport=LAPTOP, reduced_motion="reduce", **_launch_options()
        )
        yield context
        context.close()


class Visitor:
    """One person's browser. `outside` lists what it was asked to fetch from anywhere else."""

    def __init__(self, browser, locale="en-US", width=LAPTOP["width"], height=LAPTOP["height"], context=None):
        self.context = context or browser.new_context(
            locale=locale, viewport={"width": width, "height": height}
        )
        self.context.set_default_timeout(PATIENCE_MS)
        self.outside = []
        self.context.on("request", self._note)

    def _note(self, request):
        if not request.url.startswith(("http://127.0.0.1:", "data:", "blob:")):
            self.outside.append(request.url)

    def open(self, url):
        page = self.context.new_page()
        page.goto(url)
        return page

    def leave(self):
        """Leave the context to the next visitor."""
        for page in self.context.pages:
            page.close()
        self.context.remove_listener("request", self._note)
        self.context.clear_cookies()
        self.context.clear_permissions()


def settle(page):
    """Wait until the page has been at rest for longer than any widget holds a value back."""
    page.wait_for_function(
        """rest => {
            const resting = document.querySelector("[data-testid=stApp][data-test-script-state=notRunning]");
            rest.polls = resting ? rest.polls + 1 : 0;
            return rest.polls > 5;
        }""",
        arg={"polls": 0},
        polling=50,
    )
    expect(page.get_by_test_id("stException")).to_have_count(0)


def figure(page, label):
    return page.locator(".acopio-figure", has=page.get_by_text(label, exact=True)).locator("b")


def the_map(page):
    return page.frame_locator("iframe[title*=folium]").first


def type_into(page, label, value):
    field = page.get_by_label(label, exact=True)
    field.fill(str(value))
    field.press("Enter")


def edit_cell(page, editor, row, column, value):
    """The grid is a canvas, so the cell is reached with the arrow keys from the top left."""
    grid = page.locator(f".st-key-editor-{editor}")
    field = page.locator("#portal input, #portal textarea")
    # On a busy machine the cell sometimes does not open. Nothing is typed yet, so try again as a user would.
    for _attempt in range(2):
        grid.locator(".dvn-scroller").click(position={"x": 50, "y": 50})
        for key in ["ArrowDown"] * row + ["ArrowRight"] * column + ["Enter"]:
            _next_frames(page)
            page.keyboard.press(key)
        with suppress(AssertionError):
            expect(field).to_be_visible(timeout=10_000)
            break
    field.fill(str(value))
    _next_frames(page)
    field.press("Enter")
    expect(field).to_have_count(0)


def _next_frames(page):
    """The grid takes up a key when it next draws, however long a busy machine takes to get there."""
    page.evaluate("async () => { for (let n = 0; n < 4; n++) await new Promise(requestAnimationFrame); }")


def download(page, button):
    with page.expect_download() as started:
        page.get_by_role("button", name=button).first.click()
    return started.value.path()


def choose(page, label, option):
    """As with a mouse, in a list too long to scroll: a click, a few letters, and a click."""
    page.get_by_role("combobox", name=label).click()
    page.keyboard.type(option[:6])
    page.get_by_role("option", name=option, exact=True).click()


def count_actions(page):
    """A function that gives the clicks, typed fields and uploads from now on, as the browser saw them."""
    page.evaluate(
        """() => {
            window.actions = 0;
            let typedIn = null;
            const listen = (type, heard) => document.addEventListener(type, heard, true);
            listen("pointerdown", () => { window.actions++; typedIn = null; });
            listen("input", ({ target }) => { window.actions += target !== typedIn; typedIn = target; });
        }"""
    )
    return lambda: page.evaluate("window.actions")
