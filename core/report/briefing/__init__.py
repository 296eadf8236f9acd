"""A plan in words, for the page, the PDF and the command line alike. Start at `headline`.

Every string is plain text in the current language. Whoever shows it escapes it.
"""

from .figures import Figure, key_figures
from .headline import Briefing, brief
from .outcome_choices import views
from .question import approach_name, goal_sentence, outcome_sentence
from .warnings import estimate_notes, response_warnings
from .worst_case import exposure_sentence

__all__ = [
    "Briefing",
    "Figure",
    "approach_name",
    "brief",
    "estimate_notes",
    "exposure_sentence",
    "goal_sentence",
    "key_figures",
    "outcome_sentence",
    "response_warnings",
    "views",
]
