"""Ways to run the plugin in the real QGIS, and a small site to run it on."""

import json
import os
import shutil
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import numpy as np
from osgeo import gdal, osr
from qgis.core import QgsFeature, QgsGeometry, QgsProcessingFeedback, QgsVectorLayer
from qgis.PyQt.QtCore import QCoreApplication

from .paths import ROOT

LAYER_OUTPUTS = [
    f"OUTPUT_{name}"
    for name in ("PROFILE", "VPIS", "STATIONS", "SHAFTS", "RESTRICTED", "CHECKS", "SPEED", "STUDY")
]
# A transverse Mercator that is true to scale along its meridian, which the small line follows.
GRID = "+proj=tmerc +lat_0=0 +lon_0=9 +k=1 +x_0=0 +y_0=0 +ellps=WGS84 +units=m +no_defs"
LENGTH = 1500.0


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings = []

    def pushWarning(self, text):
        self.warnings.append(text)


def as_text(parameters):
    return {key: str(v) if isinstance(v, Path) else v for key, v in parameters.items()}


def run(algorithm, feedback=None, context=None, **parameters):
    import processing

    name = f"metroprofile:{algorithm}"
    return processing.run(name, as_text(parameters), feedback=feedback, context=context)


def run_and_load(algorithm, **parameters):
    import processing

    return processing.runAndLoadResults(f"metroprofile:{algorithm}", as_text(parameters))


def rows(layer):
    from metro_profile.processing_algorithms.adapters.variants import plain

    layer = QgsVectorLayer(str(layer)) if isinstance(layer, str | Path) else layer
    assert layer.isValid()
    names = layer.fields().names()
    return [dict(zip(names, map(plain, f.attributes()), strict=True)) for f in layer.getFeatures()]


def memory(kind, fields, features, name="layer", crs=GRID):
    """`fields` is like "name:string top:double"; each feature is WKT or None, then its values."""
    from metro_profile.processing_algorithms.adapters.geodesy import qgis_crs

    layer = QgsVectorLayer("&field=".join([f"{kind}?index=no", *fields.split()]), name, "memory")
    layer.setCrs(qgis_crs(crs))
    for wkt, *values in features:
        feature = QgsFeature(layer.fields())
        feature.setAttributes(values)
        if wkt:
            feature.setGeometry(QgsGeometry.fromWkt(wkt))
        assert layer.dataProvider().addFeature(feature)
    return layer


def plane(x, y):
    """The ground of the small site. Bilinear sampling gives a plane back exactly."""
    return 50 + 0.004 * y + 0.01 * x


def write_dem(path, geotransform=(-205, 10, 0, 1705, 0, -10), size=(41, 191), **band):
    """`band` may hold kind, scale, offset, nodata, unit, and `edit`, which changes the cells."""
    column, row = np.meshgrid(np.arange(size[0]) + 0.5, np.arange(size[1]) + 0.5)
    x0, xc, xr, y0, yc, yr = geotransform
    cells = plane(x0 + xc * column + xr * row, y0 + yc * column + yr * row)
    cells = (cells - band.get("offset", 0)) / band.get("scale", 1)
    band.get("edit", lambda cells: None)(cells)
    dataset = gdal.GetDriverByName("GTiff").Create(
        str(path), *size, 1, band.get("kind", gdal.GDT_Float64)
    )
    dataset.SetGeoTransform(geotransform)
    crs = osr.SpatialReference()
    crs.ImportFromProj4(GRID)
    dataset.SetSpatialRef(crs)
    target = dataset.GetRasterBand(1)
    target.WriteRaster(0, 0, *size, cells.tobytes(), buf_type=gdal.GDT_Float64)
    for key, setter in (
        ("scale", target.SetScale),
        ("offset", target.SetOffset),
        ("nodata", target.SetNoDataValue),
        ("unit", target.SetUnitType),
    ):
        if key in band:
            setter(band[key])
    dataset.FlushCache()
    return path


def small_line(folder):
    line = memory("LineString", "", [(f"LineString(0 0, 0 {LENGTH})",)], "line")
    return {"ALIGNMENT": line, "DEM": write_dem(folder / "dem.tif")}


def small_site(folder, names=("South", "North")):
    """The inputs of `evaluate`: a tunnel 20 m deep between two stations."""
    stations = [("Point(0 100)", names[0]), ("Point(0 1400)", names[1])]
    vpis = [(None, 0.0, 30.0), (None, 300.0, 30.0), (None, 1200.0, 36.0), (None, LENGTH, 36.0)]
    return small_line(folder) | {
        "STATIONS": memory("Point", "name:string", stations, "stations"),
        "PROFILE": memory("None", "chainage:double elevation:double", vpis, "vpis"),
    }


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while QCoreApplication.processEvents() or not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.01)


def command(job, folder, **parameters):
    """Run a job through the other door."""
    link = folder / "package" / "metro_profile"
    if not link.exists():
        link.parent.mkdir()
        link.symlink_to(ROOT)
    flags = [f"--{key.lower().replace('_', '-')}={value}" for key, value in parameters.items()]
    done = subprocess.run(
        [sys.executable, "-m", "metro_profile.standalone", job, *flags],
        env=os.environ | {"PYTHONPATH": str(link.parent), "LC_ALL": "C.UTF-8", "LANGUAGE": "en"},
        cwd=folder,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr


class Installation:
    def __init__(self, folder):
        built = subprocess.run(
            [sys.executable, ROOT / "scripts" / "build_zip.py", folder],
            check=True,
            capture_output=True,
            text=True,
        )
        self.zip = Path(built.stdout.strip())
        self.folder = folder
        self.plugins = folder / "profiles" / "default" / "python" / "plugins"
        with zipfile.ZipFile(self.zip) as archive:
            archive.extractall(self.plugins)
        inherited = ("PYTHONPATH", "PYTHONHOME", "VIRTUAL_ENV", "QGIS_PLUGINPATH", "LANGUAGE")
        self.environment = {k: v for k, v in os.environ.items() if k not in inherited} | {
            "PATH": f"{Path(sys.base_prefix) / 'bin'}{os.pathsep}{os.environ['PATH']}",
            "QGIS_CUSTOM_CONFIG_PATH": str(folder),
            "QT_QPA_PLATFORM": "offscreen",
            "LC_ALL": "C.UTF-8",
        }
        enabled = self.qgis_process("plugins", "enable", "metro_profile")
        assert enabled.returncode == 0, enabled.stdout + enabled.stderr

    @staticmethod
    def program(name):
        """Debian's wrappers add a flag that qgis_process rejects."""
        return shutil.which(f"{name}.bin") or shutil.which(name) or name

    def start(self, *arguments, **environment):
        return subprocess.Popen(
            [self.program("qgis_process"), *arguments],
            env=self.environment | environment,
            cwd=self.folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )

    def qgis_process(self, *arguments, **environment):
        process = self.start(*arguments, **environment)
        output = process.communicate(timeout=600)
        return subprocess.CompletedProcess(arguments, process.returncode, *output)

    @staticmethod
    def arguments(algorithm, parameters):
        pairs = [f"{key}={value}" for key, value in parameters.items()]
        return ["run", f"metroprofile:{algorithm}", "--", *pairs]

    def run(self, algorithm, **parameters):
        return self.qgis_process(*self.arguments(algorithm, parameters))

    def summary(self, algorithm, folder, **parameters):
        done = self.run(algorithm, **parameters, SUMMARY=folder / "summary.json")
        assert done.returncode == 0, done.stderr
        return json.loads((folder / "summary.json").read_text("utf-8"))
