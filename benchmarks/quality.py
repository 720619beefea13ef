"""How far the default search ends above the best that any setting or attack finds.

`quality SEED...` prints a line of JSON for each mix, with what each rival saves in percent.
"""

import json
import sys
from contextlib import suppress

from ..errors import NoProfileError
from ..optimizer.evaluation import evaluate
from ..optimizer.search import optimize
from ..optimizer.search.problem import Problem
from ..progress import SILENT
from .attack import attacks
from .mixes import mirrored, mirrored_profile, random_mix

# The setting, and whether the line is mirrored.
RIVALS = {
    "thorough": ("search.effort=thorough", False),
    "mirrored, step 35": ("search.step_m=35", True),
    "step 70": ("search.step_m=70", False),
}


def shortfalls(seed: int) -> dict[str, object]:
    """Every profile is checked and priced by `evaluate`, on the line as it was given."""
    mix = random_mix(seed)
    site, design = mix.site, mix.design()
    profiles = {}
    for name, (setting, mirror) in {"default": ("", False), **RIVALS}.items():
        with suppress(NoProfileError):
            found = optimize(mirrored(site) if mirror else site, mix.design(setting))
            profiles[name] = (
                evaluate(site, design, mirrored_profile(found.profile)) if mirror else found
            )
    default, edit, saved = profiles.pop("default", None), "", {}
    if default is not None:
        for name, profile in attacks(Problem(site, design, SILENT), default.profile):
            attacked = evaluate(site, design, profile)
            if not attacked.violations:
                edit, profiles["attack"] = name, attacked
                break
        saved = {
            name: round(100 * (default.annual_total / other.annual_total - 1), 4)
            for name, other in profiles.items()
            if not other.violations
        }
    missed = default is None and bool(profiles)
    return {
        "seed": seed,
        "preset": mix.preset,
        "solved": default is not None,
        "missed": missed,
        "saved": saved,
        "edit": edit,
    }


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        print(json.dumps(shortfalls(int(argument))), flush=True)
