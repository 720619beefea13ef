"""Tables under the headings of real schemas, each written from the same true pipes, piles and logs.

A column is `heading=value`, where the value is a key of the truth, or else a constant.
"""

import numpy as np
import pytest
from shapely.geometry import box

from metro_profile.errors import InputError
from support.surveys import (
    STRAIGHT,
    ArrayRaster,
    at,
    boxes,
    layer,
    line_only,
    path,
    point,
    warned,
)

GROUNDS = pytest.mark.parametrize("ground", [2.3, 40.0, 1500.0])
PIPES = [(300, 2.1, 0.3), (600, 4.4, 0.6), (900, 8.2, 1.2), (1500, 11.7, 1.8)]  # x, depth, size
PILES = [(300, 0.8, 18.0), (900, 2.0, 24.5), (1500, 1.5, 31.0)]  # x, depth of head, length
LOGS = {300: [0, 1.5, 4.2, 6.8, 20], 900: [0, 2, 25], 1500: [0, 0.8, 9, 12.5, 30]}


def row(columns, truth):
    pairs = (column.strip().split("=") for column in columns.split(","))
    return {heading: truth.get(value, value) for heading, value in pairs}


def pipes(ground, columns, nodes=None, drawn=True):
    rows, manholes, truths = [], [], []
    for x, depth, size in PIPES:
        invert = ground - depth
        truth = {"up": invert + 0.2, "down": invert - 0.2, "mid": invert, "g": ground}
        truth |= {"dup": depth - 0.2, "ddown": depth + 0.2, "d": depth, "cover": depth - size}
        truth |= {"m": size, "mm": size * 1000, "A": f"A{x}", "B": f"B{x}"}
        truth |= {"e": at(x)[0], "nup": at(x, -40)[1], "ndown": at(x, 40)[1]}
        truth["feet"] = "{:.0f}'-{:.2f}\"".format(*divmod(depth / 0.0254, 12))
        rows.append((path((x, -40), (x, 40)) if drawn else None, row(columns, truth)))
        for name, level, y in (("A", truth["up"], -40), ("B", truth["down"], 40)) if nodes else ():
            own = {"id": truth[name], "il": level, "sump": level - 1, "deep": ground - level}
            manholes.append((point(x, y), row(nodes, truth | own)))
        truths.append((x, invert, invert + size))
    inputs = {"pipelines": layer(*rows, name="pipes")}
    return inputs | ({"pipe_nodes": layer(*manholes, name="nodes")} if nodes else {}), truths


def piles(ground, columns, shape=lambda x, head: point(x)):
    rows, truths = [], []
    for x, depth, length in PILES:
        head = ground - depth
        truth = {"head": head, "toe": head - length, "length": length, "d": depth}
        truth |= {"dtoe": depth + length, "cap": depth + 1, "rest": length - 1}
        rows.append((shape(x, head), row(columns, truth | {"roof": ground + 30})))
        truths.append((x, head - length, head))
    return {"obstacles": layer(*rows, name="foundations")}, truths


def logs(ground, columns, holes="hole_id=id, ground_level=g"):
    collars, rows, truths = [], [], []
    for number, (x, cuts) in enumerate(LOGS.items(), 1):
        truth = {"id": f"BH{number}", "g": ground, "number": number}
        collars.append((point(x, 8), row(holes, truth)))
        for index, (top, base) in enumerate(zip(cuts, cuts[1:], strict=False)):
            own = {"top": top, "base": base, "range": f"{top}~{base}", "number": len(rows) + 1}
            own |= {"ftop": top / 0.3048, "fbase": base / 0.3048, "fthick": (base - top) / 0.3048}
            own |= {"level": ground - top, "soil": "peat" if index == 2 else "clay"}
            rows.append(row(columns, truth | own))
            truths += [(x, ground - base, ground - top)] * (index == 2)
    inputs = {"boreholes": layer(*collars, name="holes"), "strata": layer(*rows, crs=None)}
    return inputs | {"avoid_words": "peat"}, truths


def covered(ground, case, slack, **more):
    """The survey, once each truth is seen to lie in a zone that is at most `slack` larger."""
    inputs, truths = case
    survey = line_only(STRAIGHT, dem=ArrayRaster(lambda x, y: ground + 0 * x), **inputs, **more)
    found = boxes(survey)
    for x, bottom, top in truths:
        here = found[(found[:, 0] <= x) & (x <= found[:, 1])]
        spare = np.array([bottom - here[:, 2].min(), here[:, 3].max() - top])
        assert spare.min() >= -0.01 and spare.max() <= slack, (x, spare)
    return survey


@GROUNDS
@pytest.mark.parametrize(
    "columns",
    [
        "invert_sta=up, invert_end=down, diameter_m=mm",
        "invert=mid, NOM_DIA=mm",
        "Invert (m) (m)=mid, DN=mm",
        "DEPTH_FROM_COVER=d, COVER_LEVEL=g, PIPE_HEIGHT=mm, BACKDROP_DIAM=0",
        "cover=g, invert=mid, diameter=mm",
        "profgen=cover, diametre=mm",
        "invert=mid, diameter=mm, road_width=12, level=2, Elevation=0, top_roughness=1.5",
        "invert=mid, diameter=mm, rail_crossing=1, base_map=3, depth_qual=2, invert_drop=0.4",
    ],
)
def test_clean_pipes_are_tight_and_quiet(columns, ground):
    survey = covered(ground, pipes(ground, columns), 0.1)
    assert {warning.rule for warning in survey.site.warnings} <= {"assumed-unit"}


@GROUNDS
@pytest.mark.parametrize(
    ("columns", "nodes", "drawn", "slack"),
    [
        ("FROMMH=A, TOMH=B, DIAMETER=mm", "FACILITYID=id, INVERT=deep, INVERTELEV=il", True, 0.1),
        ("idnini=A, idnterm=B, diametre=mm", "idouvrage=id, z=g, zradier=il", True, 0.1),
        ("FromNode=A, ToNode=B, InOffset=1, Geom1=m", "Name=id, InvertElev=sump", True, 1.1),
        ("QDDH=A, ZDDH=B, QDMS=dup, ZDMS=ddown, GJ=mm", "WTDH=id, DMGC=g", False, 1.9),
        (
            "管线点号=A, 连接点号=B, 埋深=d, 管径=mm",
            "点号=id, 地面高程=g, 井盖尺寸=700",
            False,
            1.9,
        ),
        ("van=A, naar=B, invert=mid, DN=mm", "put=id", False, 0.1),
        ("X1=e, Y1=nup, X2=e, Y2=ndown, invert_1=up, invert_2=down, DN=mm", None, False, 0.1),
        ("zamont=up, zaval=down, nominal_di=mm", None, True, 1.9),
        ("UPSTREAM_I=up, DOWNSTREAM=down, PIPE_DIAME=mm", None, True, 0.1),
        ("high_invert=up, low_invert=down, DN=mm", None, True, 0.25),
        ("invert=up, outfall_level=down, DN=mm", None, True, 2.1),
        ("invert=mid, diameter=300, casing_diameter=mm", None, True, 0.01),
        ("invert=0, depth=d, DN=mm", None, True, 1.9),
        ("level=d, level_type=depth, DN=mm", None, True, 1.9),
        ("invert_depth=feet, DN=mm", None, True, 0.01),
        ("depth_to_i=d, diameter=mm", None, True, 0.01),
        ("us_crown_d=cover, ds_crown_d=cover, diameter=mm", None, True, 0.01),
    ],
)
def test_networks_are_joined_and_read(columns, nodes, drawn, slack, ground):
    covered(ground, pipes(ground, columns, nodes, drawn), slack)


@GROUNDS
@pytest.mark.parametrize(
    "columns", ["bob_begin=up, bob_eind=down, maat=mm", "height=mid, DN=mm", "avgdepth3=d, W=mm"]
)
def test_values_under_headings_that_say_nothing_are_covered_too(columns, ground):
    survey = covered(ground, pipes(ground, columns), 9.5)
    assert {zone.certainty for zone in survey.site.zones} == {"assumed"}


@pytest.mark.parametrize(
    "columns", ["UPELEV=up, DOWNELEV=down, DN=mm", "bob_begin=up, bob_eind=down, DN=mm"]
)
def test_the_suggested_statement_settles_both_ends(columns):
    said = warned(covered(40, pipes(40, columns), 9.5), "pipe-reference").split('"')[1]
    survey = covered(40, pipes(40, columns), 0.25, read_as=said)
    assert not warned(survey, "pipe-reference") + warned(survey, "pipe-level")


def test_coordinates_of_ends_and_offsets_can_be_stated():
    case = pipes(40, "a=e, b=nup, c=e, d=ndown, q=1, DN=mm", "invert=sump", drawn=False)
    meanings = {"a": "x_start", "b": "y_start", "c": "x_end", "d": "y_end", "q": "offset_start"}
    covered(40, case, 1.1, read_as="; ".join(f"pipelines.{f}={m}" for f, m in meanings.items()))


def test_a_placeholder_that_recurs_is_doubted_even_among_true_levels():
    inputs, truths = pipes(2.3, "invert=mid, diameter=mm")
    for feature in inputs["pipelines"].rows[:2]:
        feature.attributes["invert"] = -1
    covered(2.3, (inputs, truths), 4)


def test_gas_pipes_of_round_sizes_are_not_taken_for_centimetres():
    rows = [
        (path((x, -40), (x, 40)), {"cover": 1, "diameter": size, "material": "PE"})
        for x, size in ((300, 20), (600, 40), (900, 50))
    ]
    found = boxes(line_only(STRAIGHT, dem=ArrayRaster(), pipelines=layer(*rows)))
    assert found[:, 3] - found[:, 2] == pytest.approx([0.02, 0.04, 0.05])


def wall(x, head):
    return path((x, -80), (x, 80))


def test_a_wall_is_not_taken_for_a_tube_as_deep_as_it_is_wide():
    inputs, truths = piles(40, "top=head, width=0.8", wall)
    assert "no bottom" in warned(covered(40, (inputs, truths[:2]), 12.01), "obstacle-level")


def test_a_toe_counts_whatever_else_its_heading_says():
    covered(40, piles(40, "top=head, bottom=head, anchor_tip_level=toe, Dia=600"), 30.01)


def test_pile_heads_on_the_datum_of_a_building_are_refused():
    with pytest.raises(InputError, match=r"cut_off would put .* 41 m below the ground"):
        covered(40, piles(40, "cut_off=-1.2, length=length"), 0)


def test_a_toe_of_zero_among_deep_ones_is_doubted():
    inputs, truths = piles(2.3, "top=head, toe=toe")
    inputs["obstacles"].rows[0].attributes["toe"] = 0
    covered(2.3, (inputs, truths), 12.01)


def test_a_pile_with_no_cut_off_may_begin_as_deep_as_the_others():
    inputs, truths = piles(40, "cut_off=head, length=length")
    inputs["obstacles"].rows[0].attributes["cut_off"] = "n/a"
    covered(40, (inputs, truths), 1.21)


def outline(x, head):
    return box(*at(x - 20, -20), *at(x + 20, 20))


@GROUNDS
@pytest.mark.parametrize(
    ("columns", "shape", "slack"),
    [
        ("杭天端(GL-m)=d, 杭先端(GL-m)=dtoe, 杭径=600", None, 0.01),
        ("COL=head, Toe Level=toe, Cage Length=8, Dia=600", None, 0.01),
        ("top=head, bottom=toe, Elevation=0, levels=9", outline, 0.01),
        ("basement_depth=cap, pile_length=rest, height=9", outline, 2.01),
        ("basement_depth=cap, pile_toe=toe, height=45", outline, 2.01),
        ("cut_off=head, pile_depth=length, Dia=600", None, 0.01),
        ("top=head, wall_height=length, width=0.5", wall, 0.01),
        ("roof_level=roof, pile_toe=toe", outline, 32.01),
        ("length=length, diameter=0.6", lambda x, head: point(x, 0, head), 2.01),
    ],
)
def test_foundations_reach_their_toes_without_alarm(columns, shape, slack, ground):
    survey = covered(ground, piles(ground, columns, *filter(None, [shape])), slack)
    assert {warning.rule for warning in survey.site.warnings} <= {"assumed-unit", "obstacle-level"}


@GROUNDS
@pytest.mark.parametrize(
    ("columns", "holes"),
    [
        ("ID=number, BH_NAME=id, from=top, to=base, soil=soil", "ID=number, BH_NAME=id"),
        ("id=number, put=id, from=top, to=base, soil=soil", "id=number, put=id"),
        ("PointID=id, Depth=top, Bottom=base, Description=soil", "PointID=id, Elevation=g"),
        ("id=number, parent=id, from=top, to=base, soil=soil", "id=number, ref=id"),
        ("hole=id, Top=level, Depth to base=base, soil=soil", "hole=id"),
        ("hole=id, Level (m)=level, Thickness (ft)=fthick, soil=soil", "hole=id"),
        ("hole=id, Reduced level=level, soil=soil", "hole=id, GL=g"),
        ("孔号=id, 深度(m)=range, 岩性=soil", "孔号=id, 孔口标高=g"),
        ("ZKBH=id, TCCDSD=base, TCMC=soil", "ZKBH=id, ZKBG=g"),
        ("Sondage=id, de=top, à=base, nature=soil", "Sondage=id"),
        ("Sondage=id, Toit (NGF)=level, Mur (m/TN)=base, nature=soil", "Sondage=id"),
        ("hole=id, From=ftop, To=fbase, Thickness (ft)=fthick, soil=soil", "hole=id"),
    ],
)
def test_logs_are_joined_and_read(columns, holes, ground):
    covered(ground, logs(ground, columns, holes), 0.01, strata_join=0)


def test_a_collar_of_zero_on_low_ground_may_be_true_or_missing():
    case = logs(2.3, "hole=id, from=top, to=base, soil=soil", "hole=id, elevation=0")
    assert boxes(covered(2.3, case, 2.31))[:, 2].min() == pytest.approx(-12.5)
