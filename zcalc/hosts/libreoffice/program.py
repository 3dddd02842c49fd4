"""Finding LibreOffice and running it without a window, in a profile of its own."""

import contextlib
import os
import shutil
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from zcalc.errors import InputError

#: Settings of one Python that would mislead another: ours and LibreOffice's start each other.
FOREIGN_VARIABLES = ("PYTHONPATH", "PYTHONHOME")


def find_soffice() -> Path | None:
    """LibreOffice's program: on PATH, or in its usual place on Windows, macOS or Linux."""
    for name in ("soffice", "libreoffice"):
        if found := shutil.which(name):
            return Path(found)
    return next((path for path in _usual_places() if path.is_file()), None)


def _usual_places() -> list[Path]:
    if sys.platform == "win32":
        roots = [os.environ.get(name) for name in ("ProgramW6432", "ProgramFiles", "ProgramFiles(x86)")]
        # soffice.com is the console program, which waits for the work to end.
        names = ("soffice.com", "soffice.exe")
        return [Path(root, "LibreOffice", "program", name) for root in roots if root for name in names]
    if sys.platform == "darwin":
        inside = "Applications/LibreOffice.app/Contents/MacOS/soffice"
        return [Path("/", inside), Path.home() / inside]
    return sorted(Path("/opt").glob("libreoffice*/program/soffice"), reverse=True)


def run_headless(soffice: Path, profile: Path, arguments: Sequence[str | Path], timeout: float) -> str:
    """Run LibreOffice to its end and return what it printed. At the time limit it is ended."""
    options = [f"-env:UserInstallation={profile.resolve().as_uri()}", "--headless", "--norestore"]
    with subprocess.Popen(
        [soffice, *options, *arguments],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env={name: value for name, value in os.environ.items() if name not in FOREIGN_VARIABLES},
        start_new_session=True,
    ) as process:
        try:
            output, _ = process.communicate(timeout=timeout)
        except BaseException as error:
            _end_with_children(process)
            if isinstance(error, subprocess.TimeoutExpired):
                raise InputError(f"LibreOffice did not finish within {timeout:g} s and was stopped") from None
            raise
    return output.decode(errors="replace").strip()


def _end_with_children(process: subprocess.Popen[bytes]) -> None:
    """`soffice` only launches the program proper, which would outlive it."""
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True, check=False)
    else:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def convert(
    soffice: Path, profile: Path, files: Sequence[Path], kind: str, folder: Path, timeout: float = 180
) -> list[Path]:
    """Open the files in one start of LibreOffice and save each in `folder` as `kind`, such as "pdf"."""
    arguments: list[str | Path] = ["--convert-to", kind, "--outdir", folder.resolve()]
    output = run_headless(soffice, profile, arguments + [file.resolve() for file in files], timeout)
    results = [folder / f"{file.stem}.{kind}" for file in files]
    if not all(result.is_file() for result in results):
        said = output.splitlines()[-1] if output else "it gave no reason"
        raise InputError(f"LibreOffice wrote no .{kind} file ({said}); is LibreOffice Calc installed?")
    return results
