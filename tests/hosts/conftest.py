import contextlib
import multiprocessing
import os
import shutil
import venv
from concurrent.futures import ProcessPoolExecutor

import pytest

from tests.support import xlwings_server
from tests.support.libreoffice import running_calc
from zcalc.hosts.excel import build_addin
from zcalc.hosts.libreoffice.install import Profile, install


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test sees or changes the settings of whoever runs it."""
    folder = tmp_path / "Zoë Müller"
    folder.mkdir()
    for name in ("APPDATA", "LOCALAPPDATA", "USERPROFILE", "XDG_CONFIG_HOME"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("HOME", str(folder))
    return folder


@pytest.fixture
def windows(home, monkeypatch):
    """The folders of a Windows account. Gives the add-in's place."""
    (home / "Roaming").mkdir()
    for name, folder in (
        ("USERPROFILE", home),
        ("APPDATA", home / "Roaming"),
        ("LOCALAPPDATA", home / "Local"),
    ):
        monkeypatch.setenv(name, str(folder))
    return home / "Roaming/Microsoft/Excel/XLSTART/zcalc.xlam"


@pytest.fixture(scope="session")
def addin():
    return build_addin({"INTERPRETER_WIN": r"C:\Users\Zoë Müller\env\Scripts\python.exe"})


@pytest.fixture(scope="session")
def server():
    """Runs a function of `xlwings_server` in the server's process."""
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, context, initializer=xlwings_server.start) as process:
        yield lambda function, *arguments: process.submit(function, *arguments).result()


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """A LibreOffice profile with the functions, to be copied and never started."""
    profile = Profile(tmp_path_factory.mktemp("installed"))
    install(profile)
    return profile


@pytest.fixture
def profile(installed, tmp_path):
    return Profile(shutil.copytree(installed.root, tmp_path / "profile"))


@pytest.fixture(scope="session", params=["from the desktop", "from a virtual environment"])
def shared_calc(request, tmp_path_factory):
    first = "/usr/bin"
    if "virtual" in request.param:
        first = tmp_path_factory.mktemp("venv") / "bin"
        venv.create(first.parent, symlinks=True)
    profile = Profile(tmp_path_factory.mktemp("calc") / "Zoë & Co's 100% profile")
    install(profile)
    with contextlib.ExitStack() as running:
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("PATH", str(first), prepend=os.pathsep)
            calc = running.enter_context(running_calc(profile.root))
        yield calc


@pytest.fixture
def calc(shared_calc):
    shared_calc.open()
    return shared_calc
