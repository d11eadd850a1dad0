import gzip
import io
import re
import tarfile

import pytest

from crewline_build import tools
from crewline_build.archives import OPENPYXL_PARTS, PANEL_PARTS
from crewline_build.cache import read_tree
from crewline_build.cli import main
from crewline_build.parts import PARTS
from crewline_build.server import SiteServer
from crewline_build.site import SINGLE_FILE, site_files


@pytest.fixture(scope="module")
def files():
    return site_files()


def test_a_second_build_runs_no_tool_and_gives_the_same_bytes(files, tmp_path, monkeypatch):
    for tool in ("pip", "npm", "node"):
        monkeypatch.delattr(tools, tool)
    assert main(["build", "--out", str(tmp_path)]) == 0
    assert read_tree(tmp_path) == files


def test_the_downloads_keep_to_their_sizes(files):
    hosted = [content for name, content in files.items() if name != SINGLE_FILE]
    assert sum(len(gzip.compress(content, 6)) for content in hosted) <= 12_000_000
    assert len(files[SINGLE_FILE]) <= 17_000_000


@pytest.mark.parametrize("document", ["index.html", SINGLE_FILE])
def test_the_policy_names_no_origin(files, document):
    policy = re.search(r'Security-Policy" content="([^"]+)"', files[document].decode())[1]
    assert policy.startswith("default-src 'none';")
    sources = {source for rule in policy.split("; ") for source in rule.split()[1:]}
    assert {source for source in sources if not source.startswith("'")} == {"blob:", "data:"}


def test_every_bundled_part_has_its_notice_in_the_site_and_in_the_single_file(files):
    titles = [f"{name} {PARTS[name].version}" for name in (*PANEL_PARTS, *OPENPYXL_PARTS)]
    for title in (*titles, "Pyodide", "CPython", "Libraries inside BokehJS and Panel"):
        assert f"\n{title}\n".encode() in files["licences.txt"]
        assert f"\n{title}\n".encode() in files[SINGLE_FILE]


def test_modules_that_only_some_files_need_are_bundled(files):
    (stdlib,) = (content for name, content in files.items() if name.startswith("assets/stdlib."))
    with tarfile.open(fileobj=io.BytesIO(stdlib)) as archive:
        names = set(archive.getnames())
    rare = "encodings/cp1251 encodings/cp1252 encodings/cp437 encodings/utf_16 _strptime difflib"
    rare += " encodings/gb18030 encodings/cp932 encodings/cp949"
    assert {f"{module}.pyc" for module in rare.split()} <= names


def test_the_hosted_address_reaches_both_documents_as_text():
    built = site_files("https://example.org/a</script>/")
    for document in ("index.html", SINGLE_FILE):
        assert rb'"baseUrl": "https://example.org/a\u003c/script>/"' in built[document]


@pytest.mark.parametrize(
    "arguments",
    [
        ["build", "--base-url", "example.org/crewline"],
        ["build", "--base-url", "https://example.org/#plan"],
        ["build", "--base-url", "https://[example"],
        ["serve", "--port", "70000"],
    ],
)
def test_a_bad_option_is_named(arguments, capsys):
    with pytest.raises(SystemExit) as ended:
        main(arguments)
    assert ended.value.code == 2
    assert f"{arguments[-1]!r} is not" in capsys.readouterr().err


def test_a_port_in_use_is_explained(tmp_path, capsys):
    with SiteServer(tmp_path, 0) as other:
        assert main(["serve", "--port", str(other.server_port)]) == 2
    assert "Choose another with --port" in capsys.readouterr().err
