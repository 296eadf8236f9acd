"""Every link, repository path and command module that the manual names exists."""

import re
from importlib.util import find_spec

import pytest

from core.runtime.resources import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FOLDERS = "core", "pages", "data", "scripts", "tests", "docs", ".ci", ".streamlit"
FROM_THE_ROOT = re.compile(rf"(?<![\w/.-])(?:{'|'.join(map(re.escape, FOLDERS))})/[\w/.-]*(?<!\.)")
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def text_of(page):
    return page.read_text(encoding="utf-8")


def links_in(page):
    return [link for link in re.findall(r"\]\(([^)]+)\)", text_of(page)) if "://" not in link]


def anchors_in(page):
    headings = re.findall(r"^#+ (.+)", text_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_links_lead_to_a_file_and_a_heading(page):
    def leads_somewhere(link):
        name, _, anchor = link.partition("#")
        target = (page.parent / name).resolve() if name else page
        return (
            target.is_relative_to(ROOT) and target.exists() and (not anchor or anchor in anchors_in(target))
        )

    assert [link for link in links_in(page) if not leads_somewhere(link)] == []


@each_page
def test_paths_and_commands_exist_in_a_plain_clone(page):
    text = text_of(page)
    missing = [path for path in FROM_THE_ROOT.findall(text) if not (ROOT / path).exists()]
    # A page may give only the end of a path, once it has named the folder.
    missing += [
        end
        for end in re.findall(r"`([\w/]+\.py)`", text)
        if not (ROOT / end).exists() and not any((ROOT / "core").rglob(end))
    ]
    missing += [
        module
        for module in re.findall(r"python -m ([\w.]+\w)", text)
        if "." in module and not find_spec(module)
    ]
    missing += re.findall(r"(?<!\]\()\.\./\S+", text)
    assert missing == []


def test_the_readme_lists_every_page():
    assert {page.relative_to(ROOT).as_posix() for page in PAGES[1:]} <= set(links_in(PAGES[0]))
