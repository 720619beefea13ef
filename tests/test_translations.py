"""Every marked text is translated, and the translation reaches the user."""

import html
import re
import runpy
import zipfile
from string import Formatter
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

from metro_profile import i18n
from metro_profile.jobs.catalogue import JOBS
from metro_profile.optimizer.design import SECTIONS, Service, section_keys
from metro_profile.results.wording import FIELD_WORDS
from metro_profile.standalone.command import main
from support.paths import ROOT
from support.results import example, flags

script = SimpleNamespace(**runpy.run_path(str(ROOT / "scripts" / "update_translations.py")))
CHINESE = ROOT / "i18n" / "metro_profile_zh_CN.ts"
each_catalogue = pytest.mark.parametrize(
    "path", sorted(CHINESE.parent.glob("*.ts")), ids=lambda path: path.stem
)
HINT = "run scripts/update_translations.py, and translate what it leaves unfinished"


@pytest.fixture(autouse=True)
def english_afterwards():
    yield
    i18n.set_language("en")


@pytest.fixture(scope="module")
def texts():
    return script.all_texts()


def placeholders(text):
    return sorted(
        (name, spec, conversion or "")
        for _, name, spec, conversion in Formatter().parse(text)
        if name is not None
    )


def identifiers(text):
    """What users must type as it stands: design keys, fields, parameters and flags."""
    words = re.sub(r"\{.*?\}", " ", text)
    return set(re.findall(r"(?:\w+\.)?\w*_\w+|--[a-z-]+|\b[A-Z]{6,}\b", words, re.ASCII))


@each_catalogue
def test_no_text_is_missing_obsolete_or_unfinished(path, texts):
    catalogue = ElementTree.parse(path).getroot()
    listed = {message.findtext("source") for message in catalogue.iter("message")}
    assert len(texts) > 900
    assert texts - listed == set(), HINT
    assert listed - texts == set(), HINT
    assert script.unfinished(catalogue) == [], HINT


@each_catalogue
def test_placeholders_and_identifiers_are_kept(path):
    pairs = i18n.read_catalogue(path).items()
    assert [(a, b) for a, b in pairs if placeholders(a) != placeholders(b)] == []
    assert [(a, b) for a, b in pairs if identifiers(a) - identifiers(b) - {"ASSUMED"}] == []


def test_the_chinese_is_marked_as_model_translated():
    assert "Model-translated" in ElementTree.parse(CHINESE).findtext("extra-provenance")


def test_texts_that_are_translated_by_name_are_marked(texts):
    shown = [text for job in JOBS for text in (job.label, job.group, job.help)]
    for job in JOBS:
        for item in (*job.parameters, *job.outputs):
            shown += [item.label, getattr(item, "help", "")]
        shown += [text for p in job.parameters for text in p.choices.values()]
    for kind in (*SECTIONS.values(), Service):
        shown += section_keys(kind).values()
    shown += [word for words in FIELD_WORDS.values() for word in words]
    presets = {"gb50157", "gb50157-v1", "wang-2022", "sun-2020", "A1", "A3"}
    assert set(shown) - texts - presets - {""} == set()


def test_literals_are_found_under_any_name():
    code = """
from .i18n import tr, translatable as _
LABEL = _("One")
tr("Two " "parts").format(), i18n.tr("Three"), tr(LABEL), tr(job.names[key]), other("Four")
"""
    assert set(script.marked_texts(code)) == {"One", "Two parts", "Three"}


@pytest.mark.parametrize(
    "call",
    [
        'tr(f"Zone {name}")',
        'tr("Zone " + name)',
        'tr("Zone %s" % name)',
        'tr("Zone {}".format(name))',
        'tr("zone".title())',
        'tr("yes" if on else "no")',
        'tr({1: "One"}[key])',
        'tr(text="Zone")',
        "translatable(name)",
    ],
)
def test_a_text_that_cannot_be_extracted_is_refused(call):
    with pytest.raises(script.UnextractableError, match="module.py:1"):
        list(script.marked_texts(call, "module.py"))


def test_an_update_keeps_drops_and_adds():
    old = ElementTree.fromstring(
        """<TS language="de"><extra-provenance>Mine</extra-provenance><context>
        <message><source>Zone &lt;</source><translation>Bereich</translation></message>
        <message><source>Gone</source><translation>Weg</translation></message>
        </context></TS>"""
    )
    content = script.updated(old, {"Zone <", "New"})
    new = ElementTree.fromstring(content)
    pairs = [(m.findtext("source"), m.findtext("translation")) for m in new.iter("message")]
    assert pairs == [("New", ""), ("Zone <", "Bereich")]
    assert script.unfinished(new) == ["New"]
    assert (new.get("language"), new.findtext("extra-provenance")) == ("de", "Mine")
    assert script.updated(new, ["New", "Zone <"]) == content


def test_an_error_is_in_chinese(capsys):
    inputs = flags(**example("alignment", "dem", "stations"))
    assert main(["optimize", *inputs, "--set", "geometry.max_grade=1", "--language", "zh_CN"]) == 2
    assert capsys.readouterr().err.startswith("错误：未知的设计参数 ")


def test_checks_and_the_report_are_in_chinese(tmp_path, capsys, texts):
    report = tmp_path / "report.html"
    inputs = flags(**example(), report=report, set="geometry.max_gradient_permille=10")
    assert main(["evaluate", *inputs, "--language", "zh_CN"]) == 0
    broken = r"里程 [\d,.]+ 至 [\d,.]+ m 的坡段坡度为 [\d.]+‰，最大坡度为 10‰。"
    assert re.search(broken, "".join(capsys.readouterr()))
    page = report.read_text(encoding="utf-8")
    assert '<html lang="zh-Hans">' in page
    assert re.search(broken, page)
    # The readings give inputs, fields and meanings as READ_AS takes them.
    before, _, readings = page.partition(i18n.tr("How the columns were read"))
    readings, _, after = readings.partition("</table>")
    page = before + re.sub(">[a-z_]+<", "><", readings) + after
    shown = {html.unescape(text).strip() for text in re.findall(r">([^<>]+)<", page)}
    assert {"纵断面图", "变坡点", "轨面标高 (m)", "管线", "站站停（顺里程）"} <= shown
    assert shown & texts == set()


def test_a_chinese_drawing_names_a_chinese_font(tmp_path):
    ezdxf = pytest.importorskip("ezdxf")
    inputs = flags(**example("alignment", "profile"), output=tmp_path / "a.dxf")
    assert main(["export", *inputs, "--language", "zh_CN"]) == 0
    assert ezdxf.readfile(tmp_path / "a.dxf").styles.get("METRO-PROFILE").dxf.font == "simhei.ttf"


def test_the_plugin_holds_the_translation(tmp_path):
    """tests/standalone/test_packaging.py does the same for the wheel."""
    build = runpy.run_path(str(ROOT / "scripts" / "build_zip.py"))["build"]
    with zipfile.ZipFile(build(tmp_path)) as archive:
        assert archive.read(f"metro_profile/i18n/{CHINESE.name}") == CHINESE.read_bytes()
