"""Adding the cell functions to a LibreOffice profile, and taking them out again."""

import json
import os
import re
import sys
from importlib.resources import files
from pathlib import Path

from zcalc.errors import InputError
from zcalc.files import write_atomic
from zcalc.hosts.launch import python_command
from zcalc.hosts.libreoffice import basic
from zcalc.hosts.libreoffice.program import find_soffice, run_headless

#: Seconds after which one call is given up, so that Calc does not stay frozen.
TIME_LIMIT = 300

_ENTRY = f' <library:element library:name="{basic.MODULE}"/>\n'.encode()
_LISTED = re.compile(rb' ?<library:element\s+library:name="%s"\s*/>\r?\n?' % basic.MODULE.encode())
_END = b"</library:library>"


class Profile:
    """The folder that holds LibreOffice's `user` folder, and zcalc's files in it."""

    def __init__(self, root: Path | None = None) -> None:
        root = (root or _usual_profile()).absolute()
        self.root = root.parent if root.name == "user" and (root / "basic").is_dir() else root
        # Calc looks for cell functions in the library Standard only.
        self.index = self.root / "user" / "basic" / "Standard" / "script.xlb"
        self.module = self.index.with_name(f"{basic.MODULE}.xba")
        self.folder = self.root / "user" / "zcalc"
        self.bridge = self.folder / "bridge.py"
        self.settings = self.folder / "settings.json"

    def has_own_module(self) -> bool:
        return self.module.is_file() and basic.HEADING.encode() in self.module.read_bytes()

    def is_installed(self) -> bool:
        return (
            self.has_own_module() and self.index.is_file() and bool(_LISTED.search(self.index.read_bytes()))
        )

    def is_current(self) -> bool:
        """LibreOffice lays a module out afresh when it saves the library, so only the names are compared."""
        names = re.compile(rb"Function (\w+)").findall
        same_bridge = self.bridge.is_file() and self.bridge.read_bytes() == _bridge()
        return same_bridge and names(self.module.read_bytes()) == names(basic.module_file())

    def interpreter(self) -> str | None:
        try:
            return str(json.loads(self.settings.read_bytes())["command"][0])
        except (OSError, ValueError, LookupError, TypeError):
            return None


def _usual_profile() -> Path:
    if sys.platform == "win32":
        return Path(os.environ.get("APPDATA") or Path.home() / "AppData/Roaming", "LibreOffice", "4")
    if sys.platform == "darwin":
        return Path.home() / "Library/Application Support/LibreOffice/4"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "libreoffice", "4")


def _bridge() -> bytes:
    return files(__package__).joinpath("bridge.py").read_bytes()


def install(profile: Profile) -> list[Path]:
    """Write one Basic module and one folder, and list the module in its library. Returns what was written."""
    _refuse_if_running(profile)
    if not profile.index.is_file():
        _create(profile)
    namesakes = [path for path in profile.index.parent.glob("*.xba") if path.stem.lower() == basic.MODULE]
    if namesakes and not profile.has_own_module():
        raise InputError(f"{namesakes[0]} is a macro module of your own; rename it, as zcalc needs its name")
    index = profile.index.read_bytes()
    if not _LISTED.search(index):
        # A library with no modules is one empty element.
        index = re.sub(rb"(<library:library\s[^>]*)/>", rb"\1>\n" + _END, index)
        if index.count(_END) != 1:
            raise InputError(f"{profile.index} is not a list of Basic modules; repair LibreOffice's profile")
        index = index.replace(_END, _ENTRY + _END)
    settings = {"command": python_command("zcalc.hosts.libreoffice.worker"), "time_limit": TIME_LIMIT}
    profile.folder.mkdir(exist_ok=True)
    write_atomic(profile.settings, json.dumps(settings, indent=2).encode())
    write_atomic(profile.bridge, _bridge())
    write_atomic(profile.module, basic.module_file())
    write_atomic(profile.index, index)  # last, so that the library never lists a module that is not there
    return [profile.module, profile.folder]


def uninstall(profile: Profile) -> list[Path]:
    """Returns what was removed."""
    removed = []
    if profile.has_own_module():
        _refuse_if_running(profile)
        if profile.index.is_file():
            write_atomic(profile.index, _LISTED.sub(b"", profile.index.read_bytes()))
        profile.module.unlink()
        removed.append(profile.module)
    for path in (profile.bridge, profile.settings):
        if path.is_file():
            path.unlink()
            removed.append(path)
    if profile.folder.is_dir() and not any(profile.folder.iterdir()):
        profile.folder.rmdir()
    return removed


def _create(profile: Profile) -> None:
    """LibreOffice fills a profile at its first start, and would then overwrite the library."""
    soffice = find_soffice()
    if soffice is None:
        raise InputError(f"LibreOffice was not found, nor its profile {profile.root}; see libreoffice.org")
    run_headless(soffice, profile.root, ["--terminate_after_init"], timeout=120)
    if not profile.index.is_file():
        raise InputError(
            f"LibreOffice made no macro library in {profile.root}; start it once, then try again"
        )


def _refuse_if_running(profile: Profile) -> None:
    lock = profile.root / ".lock"
    if lock.exists():
        raise InputError(
            f"LibreOffice is running and could undo the change; close it (if it is closed, delete {lock})"
        )
