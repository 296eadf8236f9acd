"""The names in the built-in cases. They are stored in English, and shown in any language."""

from ..wording.i18n import Text

# The cases' own, and then their scenarios' by id.
_NAMES = {
    "": (
        Text("Hurricane Odile, Baja California Sur (2014)"),
        Text("Odile with centers on the peninsula (illustrative)"),
        Text("Odile with the ferry closed for days (illustrative)"),
    ),
    "S1": (
        Text("Whole peninsula"),
        Text("Whole peninsula, ferry closed"),
        Text("Whole peninsula, ferry closed 3 days"),
    ),
    "S2": (
        Text("Tip of the peninsula"),
        Text("Tip of the peninsula, San José warehouse lost"),
        Text("Tip of the peninsula, ferry closed 3 days"),
    ),
    "S3": (
        Text("Mazatlán and Puerto Vallarta"),
        Text("Mazatlán and Puerto Vallarta, Mazatlán warehouse damaged"),
        Text("Mazatlán and Puerto Vallarta, Mazatlán cut off for a day"),
    ),
    "S4": (
        Text("Gulf coast of the peninsula"),
        Text("Gulf coast, La Paz warehouse flooded"),
        Text("Gulf coast, ferry closed 2 days"),
    ),
    "S5": (
        Text("Head of the gulf"),
        Text("Head of the gulf, a fifth of donations missing"),
    ),
    "odile": (
        Text("Odile as it happened"),
        Text("Odile's demand, ferry closed, San José warehouse lost"),
        Text("Odile's demand, ferry closed 3 days"),
    ),
}


def shown_name(name: str, scenario: str = "") -> str:
    """A case's or a scenario's name in the reader's language. One that a user gave stays as typed."""
    return next((str(each) for each in _NAMES.get(scenario, ()) if each.template == name), name)
