"""Writing a file so that it is either whole or untouched."""

import os
import secrets
import shutil
import stat
from pathlib import Path

from zcalc.errors import InputError


def write_atomic(path: Path, data: bytes) -> None:
    """Replace `path` with `data` in one step. A failure or an interruption leaves the old file whole."""
    target = Path(os.path.realpath(path))
    if target.is_dir():
        raise InputError(f"cannot write {path}: it is a folder; give a file name")
    if not target.parent.is_dir():
        raise InputError(f"cannot write {path}: the folder {path.parent} does not exist")
    if target.exists() and not target.stat().st_mode & stat.S_IWUSR:  # a rename would not mind
        raise InputError(f"cannot write {path}: it is read-only; use another name")
    _refuse_if_open(target)
    draft = target.with_name(f".zcalc-{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except PermissionError:
        raise InputError(
            f"cannot write {path}: it is locked (open in Excel?) or read-only; close it or use another name"
        ) from None
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from None
    finally:
        draft.unlink(missing_ok=True)


def _refuse_if_open(target: Path) -> None:
    """Office programs mark an open workbook with a file beside it; only Windows also locks it."""
    if not target.exists():
        return
    for program, marker in (("Excel", f"~${target.name}"), ("LibreOffice", f".~lock.{target.name}#")):
        if os.path.lexists(target.parent / marker):
            raise InputError(
                f"cannot write {target.name}: it is open in {program} and locked; close it or use another "
                f"name (if it is not open, delete {marker})"
            )
