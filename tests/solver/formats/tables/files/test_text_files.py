"""A file as people really save it gives the same plan as a clean one."""

from fractions import Fraction as F

import pytest

from crewline import InputError, Instance, Line, Site
from crewline.formats.tables.files.delimited import read_block
from tests.solver.formats.tables.making import notes, plan, preview, values

CLEAN = "name,position,duration,deadline\nБуй,449,1.5,18\nГалич,1500.25,2,9\n"
PLAN = Instance(
    Line(), [Site("Буй", F("1.5"), 18, position=449), Site("Галич", 2, 9, position=F("1500.25"))]
)
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251", "cp866", "koi8-r"],
)
def test_encodings(encoding):
    assert plan(CLEAN.encode(encoding)) == PLAN


@pytest.mark.parametrize("encoding", ["cp1252", "cp850", "mac-roman"])
@pytest.mark.parametrize("names", [["Löhne", "Gütersloh"], ["Sérézin", "Côte d'Azur à l'est"]])
def test_western_code_pages_are_told_apart_and_shown(encoding, names):
    shown = preview(f"name,km\n{names[0]},1\n{names[1]},2\n".encode(encoding))
    assert values(shown, "name") == names
    assert shown.findings.questions["encoding"].answer == encoding


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("gbk", ["北京西站", "郑州隧道"]),
        ("gbk", ["北桥", "涵洞"]),
        ("cp932", ["品川", "五反田トンネル"]),
        ("cp949", ["서울역", "대전 터널"]),
        ("cp950", ["臺北車站", "高雄"]),
        ("cp1250", ["Přerov", "Děčín"]),
        ("cp1254", ["Eskişehir", "Polatlı"]),
        ("cp1253", ["Λάρισα", "Αθήνα"]),
    ],
)
def test_other_code_pages(encoding, names):
    assert values(preview(f"name,km\n{names[0]},1\n{names[1]},2".encode(encoding)), "name") == names


@pytest.mark.parametrize(
    "text",
    [
        SEMICOLONS,
        SEMICOLONS.replace("1500", "1 500"),
        SEMICOLONS.replace("1500", "1.500"),
        SEMICOLONS.replace(";", "\t"),
        SEMICOLONS.replace("\n", ";;\n"),
        "sep=;\n" + SEMICOLONS,
        "Culverts, March, 2027\n\n" + SEMICOLONS,
        CLEAN.replace("1500.25", '"1,500.25"'),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r").rstrip(),
        CLEAN.replace("\n", "\n\n,,,\n"),
        CLEAN.replace(",", " ,\u00a0").replace("name", "NAME"),
        CLEAN.replace("Буй", ' "Буй" '),
        CLEAN.replace("\n", ',"a note; with\ntwo lines"\n'),
        "Work sites and deadlines\nBase,282\n" + CLEAN,
        CLEAN + "Total,,3.5,\n\nSigned by the foreman\n",
        CLEAN.replace("Галич", "name,position,duration,deadline\nГалич"),
        CLEAN + "Total,1949.25,3.5,27\n",
        CLEAN.replace("449", "４４９"),
        CLEAN.replace("Буй", ",-,-,\nБуй"),
        CLEAN.replace("Буй", "1,2,3,4\nБуй"),
        "Срок;№;Объект;Вид работ;Позиция;Работа\n"
        "18;1;Буй;очистка;449;1,5\n9;2;Галич;осмотр;1500,25;2",
        CLEAN.partition("\n")[2],
    ],
)
def test_layouts(text):
    assert plan(text.encode(), columns={"details": None}) == PLAN


def test_what_is_left_out_is_said():
    said = notes(preview(CLEAN + "Total,,3.5,\n\nSigned by the foreman\n"))
    assert "4 (Total), 6 (Signed by the foreman)" in said


def test_a_stray_quote_swallows_no_rows():
    shown = preview('name\tkm\n"Old" bridge\t1\n"Mill\t2\nFord\t3\n')
    assert values(shown, "name") == ['"Old" bridge', '"Mill', "Ford"]


@pytest.mark.parametrize("last", ["Ford", 'Pipe 12"'])
def test_an_unclosed_quote_swallows_no_rows_of_a_pasted_block(last):
    rows = [['"Old bridge', "1", ""], ["Mill", "", "2"], [], [last, "3", "4"]]
    assert read_block("\n".join(map("\t".join, rows))) == rows


def test_a_pasted_cell_may_have_several_lines():
    assert read_block('"Old\n""bridge"""\t1\nMill\t2') == [['Old\n"bridge"', "1"], ["Mill", "2"]]


def test_an_unquoted_decimal_comma_is_not_read_as_two_cells():
    with pytest.raises(InputError, match="Row 2: it has more cells than the header"):
        plan(CLEAN.replace("1.5", "1,5"))


@pytest.mark.parametrize(
    ("data", "why"),
    [
        (b"", "empty"),
        (b"name,km,work,due\n", "no rows"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), r"\.xls"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x01", "not a table"),
        (b"<html><table>", "not a table"),
        (CLEAN.encode() * 3 + "я".encode()[:1], "Line 10 .* not utf-8"),
        (b"a" * (10 * 2**20 + 1), "10 MB"),
        (b"name,km,work,due\n" + b"a,1,1,1\n" * 2001, "2,000"),
        (b"name,km,work,due\n" + b"a,1,1,1\n" * 1_000_000, "2,000"),
        (b"a,b\n1,2\n" + b"a," * 20_000, "16,384"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(data, why):
    with pytest.raises(InputError, match=why):
        plan(data)
