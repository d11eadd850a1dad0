"""Installs the browsers that the tests need, if they are missing. `make test` runs this."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.chromium import HEADLESS_SHELL, system_chromium
from tests.browser.firefox import system_firefox
from tests.browser.webkit import DEBIAN_PACKAGES, has_webkit


def _has_chromium() -> bool:
    if system_chromium(whole=True):
        return True
    with sync_playwright() as playwright:
        return Path(playwright.chromium.executable_path).exists()


def _install_from_debian(*packages: str) -> bool:
    """Only where that needs no password: as root, or on a CI machine."""
    if not shutil.which("apt-get") or (os.geteuid() != 0 and not os.environ.get("CI")):
        return False
    apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "--non-interactive", "apt-get"]
    quiet = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    subprocess.run([*apt, "update", "-qq"], env=quiet)
    install = [*apt, "install", "-qq", "--yes", "--no-install-recommends", *packages]
    return subprocess.run(install, env=quiet).returncode == 0


def main() -> None:
    if not _has_chromium() and not _install_from_debian("chromium"):
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)
    if shutil.which("chromium") and not shutil.which(HEADLESS_SHELL):
        _install_from_debian(HEADLESS_SHELL)  # Without it the tests are only slower.
    if not system_firefox() and not _install_from_debian("firefox-esr"):
        print("Firefox is missing, and its smoke test will say so. Please install it.")
    if sys.platform == "linux" and not has_webkit() and not _install_from_debian(*DEBIAN_PACKAGES):
        print("WebKitGTK's driver or Xvfb is missing, and the smoke test will say so.")


if __name__ == "__main__":
    main()
