"""True pipes, piles and strata, written down in the many ways that people write them."""

import csv
from dataclasses import dataclass

import numpy as np

from metro_profile.formats.tables.typed import read_table

from .surveys import ArrayRaster, at, layer, path, point

FOOT = 0.3048
LANGUAGES = ("en", "zh", "fr", "de", "es", "ja")
ENCODINGS = {"zh": "gb18030", "ja": "cp932"}
# One spelling for each language. `{}` is where the end goes.
WORDS = {
    "invert": (
        "{}_invert",
        "{}管底标高",
        "Cote radier {}",
        "Sohlhöhe {}",
        "Cota solera {}",
        "{}管底高",
    ),
    "crown": (
        "Crown level {}",
        "{}管顶高程",
        "Génératrice supérieure {}",
        "Scheitelhöhe {}",
        "Cota clave {}",
        "{}管頂高",
    ),
    "cover": (
        "DepthOfCover{}",
        "{}覆土深度",
        "Couverture {}",
        "Überdeckung {}",
        "Recubrimiento {}",
        "{}土被り",
    ),
    "invert_depth": (
        "{} depth to invert",
        "{}管底埋深",
        "Profondeur radier {}",
        "Sohltiefe {}",
        "Profundidad solera {}",
        "{}管底深さ",
    ),
    "depth": ("depth {}", "{}埋深", "Profondeur {}", "Tiefe {}", "Profundidad {}", "{}深さ"),
    "level": ("{} elevation", "{}高程", "Cote {}", "Kote {}", "Cota {}", "{}標高"),
    "ground": (
        "{} ground level",
        "{}地面高程",
        "Cote TN {}",
        "Geländehöhe {}",
        "Cota terreno {}",
        "{}地盤高",
    ),
    "start": ("Upstream", "起点", "amont", "oben", "inicial", "上流"),
    "end": ("Downstream", "终点", "aval", "unten", "final", "下流"),
    "node": ("{} node", "{}点号", "Regard {}", "Schacht {}", "Pozo {}", "{}人孔番号"),
    "diameter": ("Diam", "管径", "Diamètre", "Nennweite", "Diámetro", "呼び径"),
    "head": ("Cut-off level", "桩顶标高", "Cote arase", "Pfahlkopf", "Cota cabeza", "杭頭標高"),
    "toe": ("Toe level", "桩底标高", "Cote pointe", "Pfahlfuß", "Cota punta", "杭先端標高"),
    "toe_depth": (
        "Toe depth",
        "桩端深度",
        "Profondeur pointe",
        "Tiefe Pfahlspitze",
        "Profundidad punta",
        "杭先端深度",
    ),
    "bottom": ("bottom", "底标高", "Cote fond", "Unterkante", "Cota fondo", "下端標高"),
    "length": ("Pile length", "桩长", "Longueur pieu", "Pfahllänge", "Longitud pilote", "杭長"),
    "hole": ("Borehole", "孔号", "Sondage", "Bohrung", "Sondeo", "孔番"),
    "from": (
        "Depth from",
        "层顶深度",
        "Profondeur toit",
        "Tiefe von",
        "Profundidad desde",
        "上端深度",
    ),
    "to": ("Depth to", "层底深度", "Profondeur mur", "Tiefe bis", "Profundidad hasta", "下端深度"),
    "top_level": ("Top elevation", "层顶标高", "Cote toit", "Kote OK", "Cota techo", "上端標高"),
    "base_level": ("Base elevation", "层底标高", "Cote mur", "Kote UK", "Cota muro", "下端標高"),
    "thickness": ("Thickness", "层厚", "Épaisseur", "Mächtigkeit", "Espesor", "層厚"),
    "text": ("Remarks", "岩性描述", "Lithologie", "Beschreibung", "Descripción", "土質名"),
    "peat": ("peat", "泥炭", "tourbe", "Torf", "turba", "腐植土"),
}


@dataclass(frozen=True)
class Truth:
    chainage: float
    bottom: float
    top: float


class Writer:
    """One seeded site, whose inputs share a language. With `dirty`, they have faults too."""

    def __init__(self, seed, folder, dirty):
        self.random, self._folder, self.dirty = np.random.default_rng(seed), folder, dirty
        self.language = self.pick(*LANGUAGES)
        self._base, self._rise = self.pick(4, 12, 40, 40, 150, 900), self.random.uniform(0, 3)
        self.dem = ArrayRaster(self.ground)

    def ground(self, x, y):
        return self._base + self._rise * (x / 1000 + y / 200)

    def pick(self, *options):
        return options[self.random.integers(len(options))]

    def chance(self, share):
        return self.random.random() < share

    def word(self, key, end=""):
        index = LANGUAGES.index(self.language)
        return WORDS[key][index].format(WORDS[end][index] if end else "").strip(" _")

    def _heading(self, name, unit):
        return self.pick(f"{name} ({unit})", f"{name}_{unit}", f"{name} [{unit}]") if unit else name

    def written(self, name, rows, units, shapes=None):
        """`rows` are in metres. `units` has the true unit of each measure, and the one shown."""
        factors = {"m": 1, "ft": FOOT, "mm": 1e-3, "in": 0.0254}
        rows = [
            {
                key: round(value / factors[units[key][0]], 3)
                if isinstance(value, float) and key in units
                else value
                for key, value in row.items()
            }
            for row in rows
        ]
        shown = {key: units.get(key, ("", ""))[1] for key in rows[0]}
        if shapes and (shapes[0].has_z or self.chance(0.5)):
            names = {key: self._heading(key, unit) for key, unit in shown.items()}
            values = ({names[key]: value for key, value in row.items()} for row in rows)
            return layer(*zip(shapes, values, strict=True), name=name)
        two_rows = any(shown.values()) and self.chance(0.5)
        comma = self.language in ("fr", "de", "es")
        lines = (
            [list(shown), list(shown.values())]
            if two_rows
            else [[self._heading(*pair) for pair in shown.items()]]
        )
        lines = [line + ["wkt" * (not n)] * bool(shapes) for n, line in enumerate(lines)]
        for index, row in enumerate(rows):
            cells = [
                f"{v:.2f}".replace(".", ".,"[comma]) if isinstance(v, float) else v
                for v in row.values()
            ]
            lines.append(cells + ([shapes[index].wkt] if shapes else []))
        file = self._folder / f"{name}.csv"
        encoding = self.pick("utf-8", "utf-8-sig", ENCODINGS.get(self.language, "cp1252"))
        with file.open("w", encoding=encoding, newline="") as stream:
            csv.writer(stream, delimiter=",;"[comma]).writerows(lines)
        return read_table(file)

    def _height_units(self, keys):
        """Metres, or feet that are written on every column or on only one."""
        if self.chance(0.7):
            return {key: ("m", self.pick("m", "")) for key in keys}
        said = keys if self.chance(0.5) else [self.pick(*keys)]
        return {key: ("ft", "ft" * (key in said)) for key in keys}

    def pipes(self):
        count, random = self.random.integers(1, 7), self.random
        size_unit = self.pick("mm", "mm", "m", "in")
        usual = (8, 12, 24, 36, 48, 72) if size_unit == "in" else (150, 300, 450, 600, 1200, 2000)
        sizes = random.choice(usual, count) * (0.0254 if size_unit == "in" else 1e-3)
        xs, ys = 150 + 300 * np.arange(count), (-30.0, 50.0)
        depths = (
            sizes[:, None]
            + random.uniform(0.8, 12, (count, 1))
            + random.uniform(0, 0.6, (count, 2))
        )
        grounds = np.array([[self.ground(x, y) for y in ys] for x in xs])
        inverts = grounds - depths
        values = {
            "invert": inverts,
            "crown": inverts + sizes[:, None],
            "cover": depths - sizes[:, None],
            "invert_depth": depths,
            "depth": depths - self.pick(0, 1) * sizes[:, None],
            "level": inverts + self.pick(0, 0.5, 1) * sizes[:, None],
            "ground": grounds,
        }
        kinds = list(random.choice(list(values)[:-1], random.integers(1, 3), replace=False))
        in_z, on_nodes = self.chance(0.2), self.chance(0.2)
        on_nodes &= not in_z
        kinds = kinds[: self.pick(0, 1)] if in_z else kinds
        if self.chance(0.3) or not kinds:
            # The ground, sometimes under a name that says only "level".
            key = "level" if "level" not in kinds and self.chance(0.5) else "ground"
            values[key] = grounds
            kinds.append(key)
        rows = [{"id": f"P{n}", "year": 1990 + n} for n in range(count)]
        nodes = [{"id": f"N{n}.{e}"} for n in range(count) for e in (0, 1)]
        for n, e, kind in ((n, e, kind) for n in range(count) for e in (0, 1) for kind in kinds):
            end = ("start", "end")[e]
            if on_nodes:
                nodes[2 * n + e][self.word(kind)] = float(values[kind][n, e])
                rows[n][self.word("node", end)] = f"N{n}.{e}"
            else:
                rows[n][self.word(kind, end)] = float(values[kind][n, e])
        holders = nodes if on_nodes else rows
        heights = [key for key, value in holders[0].items() if isinstance(value, float)]
        units = self._height_units(heights)
        if self.dirty and count > 2:
            redundant = sum(values[kind] is not grounds for kind in kinds) > 1
            self._spoil(self.pick(*holders), heights, units, redundant)
        for row, size in zip(rows, sizes, strict=True):
            row[self.word("diameter")] = (
                float(size)
                if size_unit == "m"
                else round(size / (0.0254 if size_unit == "in" else 1e-3))
            )
        units[self.word("diameter")] = ("m", self.pick(size_unit, ""))
        factor = FOOT if units[heights[0]][0] == "ft" else 1
        shapes = [
            path(*((x, y, *[invert / factor] * in_z) for y, invert in zip(ys, own, strict=True)))
            for x, own in zip(xs, inverts, strict=True)
        ]
        inputs = {
            "pipelines": self.written(
                "pipes", rows, units, None if on_nodes and self.chance(0.5) else shapes
            )
        }
        if on_nodes:
            places = [point(x, y) for x in xs for y in ys]
            inputs["pipe_nodes"] = self.written("nodes", nodes, units, places)
        middles = inverts @ (5 / 8, 3 / 8)
        return inputs, [
            Truth(x, low, low + size) for x, low, size in zip(xs, middles, sizes, strict=True)
        ]

    def _spoil(self, row, heights, units, redundant):
        """A slip that leaves the true value in the cell, or that another column makes up for."""
        key = self.pick(*heights)
        if redundant:
            row[key] = self.pick(row[key] + 10, row[key] - 10, None, "?", -1, 0, -9999, "see plan")
        else:
            value = row[key] / (FOOT if units[key][0] == "ft" else 1)
            row[key] = self.pick("approx. {:.2f}", "{:.2f} (est)", "~{:.2f}").format(value)

    def piles(self):
        count, random = self.random.integers(1, 6), self.random
        xs = 200 + 350 * np.arange(count)
        grounds = self.ground(xs, 3)
        heads = grounds - random.uniform(0.5, 4, count)
        toes = heads - random.uniform(8, 45, count)
        columns = self.pick(
            {"head": heads, "toe": toes},
            {"head": heads, "length": heads - toes},
            {"head": heads, "bottom": heads - 1.5, "toe": toes},
            {"head": heads, "toe_depth": grounds - toes},
            {"toe_depth": grounds - toes},
            {"toe": toes, "ground": grounds},
            {"head": heads, "toe": toes, "length": heads - toes},
        )
        if self.dirty and "toe" in columns and self.chance(0.3):
            datum = self.pick(50, 100)
            columns = {
                k: v + datum * (k in ("head", "toe", "bottom", "ground"))
                for k, v in columns.items()
            }
        rows = [
            {"name": f"Pile {n}"} | {self.word(k): float(v[n]) for k, v in columns.items()}
            for n in range(count)
        ]
        units = self._height_units(list(rows[0])[1:])
        rows = [row | {"diameter_mm": 900} for row in rows]
        written = self.written("foundations", rows, units, [point(x, 3) for x in xs])
        return {"obstacles": written}, list(map(Truth, xs, toes, heads))

    def strata(self):
        count, random = self.random.integers(1, 5), self.random
        xs = 200 + 450 * np.arange(count)
        keys = self.pick(
            *(("from", "to"), ("to",), ("thickness",), ("from", "thickness"), ("to", "thickness")),
            *(("top_level", "base_level"), ("top_level", "to"), ("to", "base_level")),
        )
        rows, truths = [], []
        for n, x in enumerate(xs):
            depths = np.concatenate([[0], np.cumsum(random.uniform(1, 9, 4))]).round(2)
            collar, peat = self.ground(x, 8), random.integers(3)
            truths.append(Truth(x, collar - depths[peat + 1], collar - depths[peat]))
            for index, (top, base) in enumerate(zip(depths, depths[1:], strict=False)):
                every = {"from": top, "to": base, "thickness": base - top}
                every |= {"top_level": collar - top, "base_level": collar - base}
                text = self.word("peat") if index == peat else "xx"
                row = {"id": len(rows) + 1, self.word("hole"): f"BH{n}", self.word("text"): text}
                rows.append(row | {self.word(key): float(every[key]) for key in keys})
        if keys != ("thickness",):
            random.shuffle(rows)
        units = self._height_units([self.word(key) for key in keys])
        holes = [
            {"id": n + 1, self.word("hole"): f"bh {n}", "x": at(x)[0], "y": at(x, 8)[1]}
            for n, x in enumerate(xs)
        ]
        if self.chance(0.7):
            for hole, x in zip(holes, xs, strict=True):
                hole[self.word("ground")] = float(self.ground(x, 8))
        inputs = {
            "boreholes": self.written("holes", holes, {}),
            "strata": self.written("logs", rows, units),
        }
        return inputs | {"avoid_words": self.word("peat")}, truths
