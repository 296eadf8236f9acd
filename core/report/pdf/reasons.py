"""Why these centers, and why places go short."""

from reportlab.platypus import Flowable

from ...case.model import Case
from ...optimize.results import Plan
from ...wording.i18n import _
from ..why.centers import basis, why_each_open
from ..why.reasons import Reasons
from ..why.shortages import why_short
from .decision import bullets
from .document import section


def why_sections(case: Case, plan: Plan, reasons: Reasons) -> list[Flowable]:
    note = basis(plan) if reasons.reversals else _("The dashboard's Why tab says what closing each would do.")
    return [
        *section(_("Why these centers"), bullets(why_each_open(case, plan, reasons.reversals)), note),
        *section(
            _("Why places go short"),
            bullets([why_short(case, plan.request, each) for each in reasons.shortages]),
        ),
    ]
