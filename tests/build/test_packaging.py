"""The wheel holds all that the two commands need, and they work away from the checkout."""

import os
import subprocess
import sys
import urllib.request
import zipfile
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder

from crewline_build.cache import read_tree
from tests.paths import ROOT


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(folder), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder / "installed")
    return folder / "installed"


@pytest.mark.parametrize(
    "package", ["solver/crewline", "webapp/crewline_web", "build/crewline_build"]
)
def test_the_wheel_has_every_file(installed, package):
    assert read_tree(installed / Path(package).name).keys() == read_tree(ROOT / package).keys()


def test_the_solver_needs_no_other_package(installed):
    case = ROOT / "tests" / "cases" / "transsib.json"
    # -S leaves out site-packages, and with it Panel.
    command = [sys.executable, "-S", "-c", "from crewline.cli import main; main()", "solve", case]
    done = subprocess.run([*command, "--json"], cwd=installed, capture_output=True, check=True)
    assert b"0.45" in done.stdout


def test_serve_builds_the_site_from_the_wheel(installed):
    command = [sys.executable, "-c", "from crewline_build.cli import main; main()"]
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with subprocess.Popen(
        [*command, "serve", "--port", "0"],
        cwd=installed,
        env=os.environ | {"TMPDIR": str(installed.parent)},
        stdout=subprocess.PIPE,
        text=True,
    ) as server:
        try:
            address = server.stdout.readline().split()[3]
            assert address.startswith("http://127.0.0.1:")
            with direct.open(address) as page:
                assert b'data-state="loading"' in page.read()
        finally:
            server.terminate()
