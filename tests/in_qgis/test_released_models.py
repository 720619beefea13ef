"""Models that users saved with a release still run."""

import pytest
from qgis.core import QgsApplication, QgsProcessingModelAlgorithm

from support.in_qgis import as_text, rows, small_site
from support.released import RELEASES
from support.results import read_json


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_every_parameter_is_in_the_toolbox(release):
    released = read_json(release / "interface.json")["parameters"]
    for name in released:
        algorithm, parameter = name.split(".")
        found = QgsApplication.processingRegistry().algorithmById(f"metroprofile:{algorithm}")
        assert found.parameterDefinition(parameter) is not None, name
        for own in found.parameterDefinitions():
            is_new = f"{algorithm}.{own.name()}" not in released and not own.isDestination()
            assert not is_new or own.flags() & own.Flag.FlagOptional, (algorithm, own.name())


@pytest.mark.parametrize(
    "path",
    [path for release in RELEASES for path in release.glob("*.model3")],
    ids=lambda p: p.stem,
)
def test_a_stored_model_runs(path, tmp_path):
    import processing

    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(path))
    assert model.validate() == (True, [])
    site = {key: v for key, v in small_site(tmp_path).items() if model.parameterDefinition(key)}
    result = processing.run(model, as_text(site) | {"optimize:OUTPUT_STUDY": "memory:"})
    assert [study["violations"] for study in rows(result["optimize:OUTPUT_STUDY"])] == [0]
