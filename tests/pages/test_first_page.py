"""What the server makes ready before the first tab asks."""

import jinja2
import pytest

from core.jobs.runner import Task
from core.optimize.solve import solve
from core.report.map import web
from pages.ui.entrance import example
from pages.ui.server import first_page
from pages.ui.session import FIRST_REQUEST
from pages.ui.tickets import runner


def test_the_examples_plan_and_map_are_not_made_again(monkeypatch):
    first_page.draw_the_example()
    monkeypatch.delattr(web, "payload")
    ticket = runner().claim(Task(solve, (example(), FIRST_REQUEST), FIRST_REQUEST.time_limit))
    assert (
        "acopio.show" in web.plan_map(example(), ticket.call.result(timeout=0).response).get_root().render()
    )


def test_templates_wait_for_their_first_use_only_while_folium_loads():
    with first_page.templates_compiled_on_use():
        sound = jinja2.Template("[[ 6 * 7 }}", variable_start_string="[[")
        broken = jinja2.Template("{{")
    assert sound.render() == "42"
    with pytest.raises(jinja2.TemplateSyntaxError):
        broken.render()
    with pytest.raises(jinja2.TemplateSyntaxError):
        jinja2.Template("{{")
