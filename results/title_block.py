"""What the user may say of a set of sheets. Forms read this without loading Matplotlib."""

from ..i18n import translatable as _

PAPER_NAMES = ("A1", "A3")
TITLE_FIELDS = {
    "project": _("Project"),
    "drawing_title": _("Drawing title"),
    "drawing_number": _("Drawing number"),
    "revision": _("Revision"),
    "issue_date": _("Date"),
    "drawn_by": _("Drawn by"),
    "checked_by": _("Checked by"),
    "approved_by": _("Approved by"),
}
