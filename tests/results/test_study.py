import json
from dataclasses import fields, replace

import pytest

from metro_profile.errors import InputError
from metro_profile.optimizer.evaluation import evaluate
from metro_profile.optimizer.site import Structure
from metro_profile.optimizer.solution import Objective
from metro_profile.results.study import Study, study_from_json, study_to_json
from support.results import DIP, LEVEL, solved, survey


@pytest.fixture(scope="module")
def text():
    solution = replace(solved(DIP, LEVEL), objective=Objective.ENERGY)
    return study_to_json(Study.of(solution, survey().route, survey().footprints))


def test_a_study_comes_back_whole(text):
    study, original = study_from_json(text), survey()
    for field in fields(study.site):
        if field.name != "ground":
            assert getattr(study.site, field.name) == getattr(original.site, field.name)
    assert study.site.stations[0].structure is Structure.UNDERGROUND
    assert study.objective is Objective.ENERGY
    assert study.existing.elevation.tolist() == [-30, -30]
    assert (study.route.crs, study.route.x.tolist()) == ("EPSG:32631", original.route.x.tolist())
    assert all(a.equals(b) for a, b in zip(study.footprints, original.footprints, strict=True))
    assert evaluate(study.site, study.design, study.profile).annual_total == solved().annual_total


@pytest.mark.parametrize("length", [0, 254])
def test_a_study_cut_short_by_a_shapefile_is_refused(text, length):
    with pytest.raises(InputError, match="cut short"):
        study_from_json(text[:length])


def test_a_newer_study_is_refused(text):
    with pytest.raises(InputError, match="newer version"):
        study_from_json(json.dumps({**json.loads(text), "format_version": 3}))
