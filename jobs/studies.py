"""The study that a layer holds."""

from ..errors import InputError
from ..geodata import Layer
from ..i18n import tr
from ..results.study import Study, study_from_json

_FIELD = "study"


def read_study(layer: Layer) -> Study:
    field = next((name for name in layer.fields if name.lower() == _FIELD), None)
    if field is None:
        message = tr("{layer} is no study. Give the Study output of a run, or its GeoPackage.")
        raise InputError(message.format(layer=layer.name))
    if (count := layer.count()) != 1:
        message = tr("{layer} holds {count} studies. Select or filter it to one.")
        raise InputError(message.format(layer=layer.name, count=count))
    return study_from_json(str(next(layer.features()).attributes[field]))
