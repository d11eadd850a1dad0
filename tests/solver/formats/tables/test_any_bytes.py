"""Whatever comes in, out comes a plan or an error that can be said in both languages."""

import random
from io import BytesIO
from zipfile import ZipFile

from crewline import InputError, solve
from crewline.formats.exports import to_csv, to_xlsx
from crewline.model.schemes import SCHEMES
from tests.solver.drawing.drawn_plans import network, under_way
from tests.solver.formats.tables.making import preview

TABLES = [
    "Site;Km;Work, min;Due;Not before;After\nA;271+519;90;05.03.2027;;\n"
    "B;км 12 пк 3;1:30;5 Mar 2027 17:00;2;A",
    "name,lat,lon,duration,deadline\nBase,55,37,,\nA,55.1,37.2,1,5\nB,55°30′N,37.5,2,9",
    "Site,Work,Due,Yard,A,B\nYard,,,0,1,2\nA,1,10,3,0,-\nB,2,20,5,6,0",
    "site\tout\tback\twork\tdue\nA\t1\t2\t3\t4\nB\t1,5\t\t3\t14:00",
    "from,to,km,one way,speed\nBase,A,1,,\nA,B,2,yes,30",
    "0,1,2\n3,0,4\n5,6,0",
    "Site;Road;Км;ПК;М;To km;Work;Due;Crew;Window from;Window to;Status\n"
    "A;R1;4;2;10;5;1;9;One;2;8;Open\nB;R1;7;;;;1;2027-03-05;Two;2027-03-02 10:00;13:00;Done",
    "Crew,Base,Speed,Pace\nOne,A,40,120%\nTwo,5,,",
    "Site,Date,Closure from,Closure to\nA,2027-03-02,10:00,13:00\nB,2027-03-03,22:00,02:00",
]
PIECES = [
    *"\"',;\t\n\r +-:./0159eх№°\x00\ufeff²",
    *(
        "",
        "1e400",
        "9" * 40,
        "9999-12-31 24:00",
        "0000-00-00",
        "13/00/27",
        "12+50",
        "1,234",
        "Base",
    ),
    *("км 0 пк 10", "Total", "=A1", "crewline=1", "99:99", "1 d", "a" * 200, "03/04/2027", "1/0"),
]
SETTINGS = {
    "scheme": list(SCHEMES),
    "start": ["0", "A", "Base", "55,37", "12+50", "?"],
    "speed": ["60", "0", "1e-30", "5 km/x", "40mph"],
    "length": ["300", "-1"],
    "begin": ["2027-03-01 08:00", "9000-12-31 24:00", "soon"],
    "hours": ["8-17", "25-26", "8-12,10-14", "?"],
    "days": ["mon-fri", "-", ","],
    "holidays": ["2027-03-08", "2027-03-08 10:00", "..", ","],
    "time_unit": ["min", "d"],
    "home": ["daily", "?"],
    "return_by": ["100", "2027-04-01", "?"],
}


def outcome(*files, **settings):
    try:
        shown = preview(*files, **settings)
        for note in shown.findings.notes:
            assert note.render("ru")
        return shown.to_instance()
    except InputError as error:
        assert error.render("en") and error.render("ru")
        return None


def damaged(rng, text, pieces=PIECES):
    for _ in range(rng.randint(0, 4)):
        at = rng.randrange(len(text) + 1)
        text = text[:at] + rng.choice(pieces) + text[at + rng.choice([0, 0, 1, 3, 9]) :]
    return text


def test_random_bytes(rounds=120):
    rng = random.Random(1)
    starts = [b"", b"\xff\xfe", b"\xef\xbb\xbf", b"PK\x03\x04", b"name,km,work,due\n"]
    for _ in range(rounds):
        alphabet = rng.choice([range(256), range(32, 256), b'01,;\n"a'])
        outcome(rng.choice(starts) + bytes(rng.choices(alphabet, k=rng.randrange(200))))


def test_damaged_tables_with_any_settings(rounds=250):
    rng = random.Random(2)
    exports = [to_csv(p, solve(p)).decode() for p in (network(), under_way())]
    plans = 0
    for _ in range(rounds):
        texts = rng.sample(TABLES + exports, rng.choice([1, 1, 2]))
        encoding = rng.choice(["utf-8", "utf-16", "cp1251"])
        files = [damaged(rng, text).encode(encoding, "replace") for text in texts]
        settings = {
            key: rng.choice(texts) for key, texts in SETTINGS.items() if rng.random() < 0.15
        }
        plans += outcome(*files, **settings) is not None
    assert plans > rounds / 50


def test_damaged_workbooks(rounds=50):
    rng = random.Random(3)
    whole = ZipFile(BytesIO(to_xlsx(under_way(), solve(under_way()))))
    pieces = ["", "9", "99999999", "-", "<", '"', "e400", "nan", "</c>", "A"]
    for _ in range(rounds):
        file, victim = (
            BytesIO(),
            rng.choice([*whole.namelist(), *["xl/worksheets/sheet1.xml"] * 20]),
        )
        with ZipFile(file, "w") as archive:
            for name in whole.namelist():
                text = whole.read(name).decode()
                archive.writestr(name, damaged(rng, text, pieces) if name == victim else text)
        outcome(file.getvalue())
