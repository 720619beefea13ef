"""A table reads the same however it was typed and saved."""

import zipfile
from dataclasses import astuple

import pytest

from metro_profile.errors import InputError, LimitError
from metro_profile.formats import text
from metro_profile.formats.tables.typed import read_table
from metro_profile.survey.reading.chainages import parse_plus_form
from metro_profile.survey.reading.numbers import parse_number
from support.surveys import surveyed, warned

PLAIN = "name,from,to,bottom,top\ngas main,729,1033.5,-1.4,0.6\n"
ZONE = (729, 1033.5, -1.4, 0.6)


def zones(tmp_path, content, encoding="utf-8"):
    file = tmp_path / "zones.csv"
    file.write_bytes(content.encode(encoding))
    return [astuple(zone)[:5] for zone in surveyed(restricted=read_table(file)).site.zones]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *(("燃气管 é", e) for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        *((name, "gb18030") for name in ("燃气管", "A站", "車站", "淤泥", "管 DN300")),
        *((name, "cp932") for name in ("ガスパイプ", "腐植土", "下水道管")),
        *((name, "cp949") for name in ("가스관", "서울역", "상수도 본관")),
        *((name, "cp1250") for name in ("štěrk", "Łódź", "gyűjtőcsatorna", "přípojka")),
        *((name, "cp1251") for name in ("газ и водопровод", "теплосеть")),
        ("污水幹管 台北車站", "big5"),
        *(
            (name, "cp1252")
            for name in ("Größe", "Mañëlà Søçrîbõ", "ESTAÇÃO", "Hämäläinen", "créée", "Ø300 – süß")
        ),
    ],
)
def test_encodings(tmp_path, name, encoding):
    assert zones(tmp_path, PLAIN.replace("gas main", name), encoding) == [(name, *ZONE)]


@pytest.mark.parametrize(
    "content",
    [
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", ";").replace(".", ","),
        PLAIN.replace(",", "\t").replace(".", ","),
        PLAIN + "Total,729,1033.5,-1.4,0.6\n",
        "sep=;\n" + PLAIN.replace(",", ";"),
        "Zones, line 14\nRevision,3\n\n" + PLAIN + ",,,,\n\n",
        "Zones;;;;\n;;;;\n" + PLAIN.replace(",", ";"),
        ' NAME , From (m),"TO",Bottom Level,top_level\n gas main , 729 ,"1,033.5",−1.4,"0.6"\n',
        "name;from;to;bottom;top\ngas main;729;1.033,5;-1,4;0,6\n",
        "name,from,to,bottom,top\ngas main,CH 0+729,1033.5 m,-1.4 m,600mm\n",
        "name,from,to,bottom,top\n,m,m,mOD,(m AOD)\ngas main,729,1033.5,-1.4,0.6\n",
        "name,from,to,bottom,top\n,m,m,mm,(m)\ngas main,729,1 033.5,-1400,0.6 m\n",
        "名称,起点里程,终点里程,底标高（m）,顶标高\ngas main,K0+729,ZDK1+033.5,-1.4,０.６\n",
        'name,from,to,bottom,top,note\ngas main,729,1033.5,-1.4,0.6,"two\nlines, here"\n',
    ],
)
def test_layouts(tmp_path, content):
    assert zones(tmp_path, content) == [("gas main", *ZONE)]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (
            "name;from;to;bottom;top\na;1,100;1,490;1;2\n",
            r"row 2 \(a\): from is “1,100”, which may",
        ),
        ("name;from;to;bottom;top\na;1.100;1.490;1;2\n", "decimal or a number of thousands"),
        ("name,from,to,bottom,top\n\na,1,2,-1,4,0,6\n", "row 3: there are more cells"),
        ('name,from,to,bottom,top\n"a,1,2,3,4\nb,1,2,3,4\n', "row 2: a quotation mark"),
        ("a,1,2,3,4\nb,1,2,3,4\n", "no header row"),
        ("", "no header row"),
        ("name,from,to,bottom,top\na\0,1,2,3,4\n", "is not text"),
        ("name,from,to,bottom,top\nab\0,1,2,3,4\n", "is not text"),
        ("name,from,to,bottom,top\na,1,2,1e999,4\n", "not a number"),
        ("name,from,to,to,top,bottom\na,1,2,3,4,0\n", "several fields for to"),
    ],
)
def test_ambiguous_or_broken_files_are_refused(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        zones(tmp_path, content)


def test_other_values_settle_what_a_mark_means(tmp_path):
    assert zones(tmp_path, "from;to;bottom;top\n1.100;1.490;1,5;2,250\n")[0][1:] == (
        1100,
        1490,
        1.5,
        2.25,
    )


def test_damaged_text_is_refused_and_a_doubt_is_said(tmp_path):
    with pytest.raises(InputError, match="Save it as UTF-8"):
        zones(tmp_path, PLAIN.replace("gas main", "Noë NÃ¼"), "cp1252")
    for name in ("관", "묘씽좁 군뗑"):
        (tmp_path / "z.csv").write_bytes(PLAIN.replace("gas main", name).encode("cp949"))
        assert "in doubt" in warned(surveyed(restricted=read_table(tmp_path / "z.csv")), "file")


def test_accents_as_macos_stores_them_are_the_same_name(tmp_path):
    assert zones(tmp_path, PLAIN.replace("gas main", "Cite\u0301"))[0][0] == "Cit\xe9"


def test_a_binary_file_is_refused(tmp_path):
    (tmp_path / "x.csv").write_bytes(bytes(range(256)) * 3 + b"\0")
    with pytest.raises(InputError, match="x.csv is not text"):
        read_table(tmp_path / "x.csv")


def test_a_file_beyond_the_limit_is_refused(tmp_path):
    with open(tmp_path / "big.csv", "wb") as file:
        file.truncate(text.MAX_FILE_BYTES + 1)
    with pytest.raises(LimitError, match="the limit is 100 MB"):
        read_table(tmp_path / "big.csv")


@pytest.mark.parametrize(
    ("typed", "metres"),
    [("K12+345.6", 12345.6), ("k0+005", 5), ("-K0+153,1", -153.1), ("12+345", 12345), ("12", None)],
)
def test_chainages(typed, metres):
    assert getattr(parse_plus_form(typed), "value", None) == metres


@pytest.mark.parametrize("typed", ["1.2.3", "12,34,5", "1-2", "1_000", "inf", "3 4", "1.5,3"])
def test_what_is_no_number(typed):
    with pytest.raises(ValueError, match=typed):
        parse_number(typed)


@pytest.fixture
def book():
    book = pytest.importorskip("openpyxl").Workbook()
    book.active.title = "Zones"
    for row in (["Line 14"], [], [None, *PLAIN.split()[0].split(",")], [None, "gas main", *ZONE]):
        book.active.append(row)
    return book


def saved(book, tmp_path, sheet=None):
    book.save(tmp_path / "zones.xlsx")
    return read_table(tmp_path / "zones.xlsx", sheet)


def test_a_workbook_with_a_title_notes_and_merged_cells(book, tmp_path):
    book.active.append([None, None, "K1+500", 1600, 2, "3,5"])
    book.active.merge_cells("B4:B5")
    book.create_sheet("Notes", 0).append(["Levels are in metres."])
    found = surveyed(restricted=saved(book, tmp_path)).site.zones
    assert [astuple(z)[:5] for z in found] == [
        ("gas main", *ZONE),
        ("gas main", 1500, 1600, 2, 3.5),
    ]


def test_of_several_tables_the_sheet_must_be_chosen(book, tmp_path):
    book.copy_worksheet(book.active).title = "Old"
    with pytest.raises(InputError, match="several sheets with a table: Zones, Old"):
        saved(book, tmp_path)
    assert saved(book, tmp_path, "old").rows[0].id == 4
    with pytest.raises(InputError, match="no sheet New"):
        saved(book, tmp_path, "New")


@pytest.mark.parametrize(("value", "style"), [("=1+1", "General"), (45413, "d-mmm"), ("#N/A", "0")])
def test_a_cell_with_no_number_is_not_taken_for_one(book, tmp_path, value, style):
    book.active["F4"], book.active["F4"].number_format = value, style
    with pytest.raises(InputError, match="row 4.*top is .* not a number"):
        surveyed(restricted=saved(book, tmp_path))


def test_a_broken_workbook_or_one_with_entities_is_refused(tmp_path):
    (tmp_path / "text.xlsx").write_text(PLAIN)
    with zipfile.ZipFile(tmp_path / "entity.xlsx", "w") as archive:
        archive.writestr("xl/_rels/workbook.xml.rels", '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>')
        archive.writestr("xl/workbook.xml", "<a/>")
    for name in ("text.xlsx", "entity.xlsx"):
        with pytest.raises(InputError, match="not a readable XLSX"):
            read_table(tmp_path / name)


def test_a_row_with_no_bare_number_is_not_the_header(tmp_path):
    file = tmp_path / "pipes.csv"
    file.write_text('wkt,size,cover\n"LINESTRING (0 0, 1 1)",DN600,unknown\n')
    assert read_table(file).fields == ["wkt", "size", "cover"]
