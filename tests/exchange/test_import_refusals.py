"""A file that cannot be read faithfully is refused, with the element and the cause."""

import re

import pytest

from metro_profile.errors import InputError
from support.exchange import import_text, imported, rows, sample

UNSYMMETRIC = '<UnsymParaCurve lengthIn="10" lengthOut="700">2200 12</UnsymParaCurve>'
PLAIN_VPI = "<PVI>2200.000000 12.000000</PVI>"


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"clothoid"', '"radioid"', 'line 7, Spiral: The type "radioid" is not supported'),
        ("</CoordGeom>", "<IrregularLine/></CoordGeom>", "IrregularLine: This element is not"),
        ("</CoordGeom>", "<Chain>1 2</Chain></CoordGeom>", "Chain: This element is not"),
        ("</CoordGeom>", "</CoordGeom><Offset/>", "Offset: LandXML 1.2 has no such"),
        (PLAIN_VPI, UNSYMMETRIC, "UnsymParaCurve: It reaches far past"),
        ('<Curve rot="ccw"', '<Curve rot="cw"', "Curve: Its points miss"),
        ('"clothoid" rot="ccw"', '"clothoid" rot="cw"', "Spiral: Its points miss"),
        ('<Curve rot="ccw"', "<Curve", "The attribute rot is missing"),
        (' radius="500.000000"', ' radius="550"', "Curve: Its points miss"),
        ('radiusEnd="500.000000"', 'radiusEnd="1e-200"', "more than a full circle"),
        ('length="400.000000"', 'length="401"', "Line: Its points miss"),
        ('length="400.000000"', 'length="400,0"', '"400,0" is not a number'),
        ('staStart="1000.000000"', 'staStart="NaN"', '"NaN" is not a number'),
        ('staStart="1000.000000"', 'staStart="9000"', "lies off the alignment"),
        (PLAIN_VPI, "<PVI>2200</PVI>", "Two numbers"),
        (PLAIN_VPI, "<PVI>1700 12</PVI>", "must rise, but do not after 1,800.00"),
        ("<PVI>1000.000000 20.000000</PVI>", "", "cannot start or end with a curve"),
        ('<Metric linearUnit="meter"/>', "", "does not state its Units"),
        ('"meter"', '"chain"', 'The unit "chain" is not known'),
        ("Alignments>", "Parcels>", "holds no alignment"),
        ("</LandXML>", "", "not well-formed"),
        ("LandXML", "kml", "is not LandXML: its first element is kml"),
        ("UTF-8", "ASCII", "cannot be read as ASCII"),
        ("UTF-8", "rot13", "cannot be read as ROT13"),
    ],
)
def test_refusals(tmp_path, old, new, words):
    assert old in sample()
    with pytest.raises(InputError, match=re.escape(words)):
        import_text(tmp_path, sample().replace(old, new))


def test_a_missing_element_is_a_gap(tmp_path):
    with pytest.raises(InputError, match=r"Spiral: It starts 295\.520 m from"):
        import_text(tmp_path, re.sub("<Curve.*?</Curve>", "", sample(), flags=re.S))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('length="1500.000000"', 'length="1490"', "length is 1,490.000 m, but the geometry gives"),
        ("<Curve ", '<Curve staStart="1501" ', "staStart is 1,501.000 m"),
        ('length="400.000000"', 'length="400.02"', "miss its length, radius or rot by 0.020 m"),
        ('CircCurve length="100.000000"', 'CircCurve length="80"', "the radius gives 99.997 m"),
        ('ParaCurve length="90.000000"', 'ParaCurve length="720"', "overlaps the next"),
    ],
)
def test_contradictions_that_leave_the_track_clear_are_warnings(tmp_path, old, new, words):
    assert words in " ".join(import_text(tmp_path, sample().replace(old, new)).warnings)


def test_the_line_can_be_had_without_a_profile_that_is_refused(tmp_path):
    outcome = import_text(tmp_path, sample().replace(PLAIN_VPI, UNSYMMETRIC), SKIP_PROFILE=True)
    assert rows(outcome, "OUTPUT_ALIGNMENT")[0]["end_chainage"] == pytest.approx(2500)
    assert rows(outcome, "OUTPUT_VPIS") == []


def test_what_is_not_imported_is_named(tmp_path):
    assert "Cant" in import_text(tmp_path, sample(extra="<Cant/>")).messages[-1]


@pytest.mark.parametrize(
    "declaration", ['[<!ENTITY n "Depot">]', '[<!ENTITY n SYSTEM "{}">]', 'SYSTEM "{}"']
)
def test_entities_are_not_expanded(tmp_path, declaration):
    other = tmp_path / "name.txt"
    other.write_text("Depot")
    doctype = f"<!DOCTYPE LandXML {declaration.format(other.as_uri())}>\n<LandXML "
    with pytest.raises(InputError, match="has a DOCTYPE"):
        import_text(tmp_path, sample().replace("<LandXML ", doctype).replace("Línea 2", "&n;"))


def test_a_crs_is_never_taken_for_a_file_to_open(tmp_path):
    text = sample().replace('epsgCode="4547"', 'ogcWktCode="+init=epsg:4547"')
    assert import_text(tmp_path, text).tables["OUTPUT_ALIGNMENT"].crs is None


def test_a_missing_file(tmp_path):
    with pytest.raises(InputError, match="absent.xml cannot be read"):
        imported(tmp_path / "absent.xml")
