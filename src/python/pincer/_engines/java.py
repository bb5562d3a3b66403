"""Finds Java and the jar, and says how to start them."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from pincer._errors import PincerError

_OLDEST = 17
_JAR = Path(__file__).parent.parent / "pincer.jar"

#: Those of the launcher, which says why.
FLAGS = (
    "-Xlog:disable",
    "-Xlog:all=warning,cds*=off:stderr",
    "-XX:+IgnoreUnrecognizedVMOptions",
    "-XX:MaxInlineLevel=6",
    "-XX:FreqInlineSize=100",
    "-XX:InlineSmallCode=1000",
    "-XX:Tier4InvocationThreshold=15000",
    "-XX:Tier4MinInvocationThreshold=2000",
    "-XX:Tier4CompileThreshold=50000",
    "-XX:Tier4BackEdgeThreshold=120000",
)

#: For a study of a second or two, which is over before the optimising compiler could pay.
BRIEF_FLAGS = (
    "-XX:TieredStopAtLevel=1",
    "-XX:Tier3InvocationThreshold=500",
    "-XX:Tier3BackEdgeThreshold=6000",
    "-Dsun.reflect.inflationThreshold=10000",
)


def find_java() -> str:
    home = os.environ.get("JAVA_HOME")
    if home:
        found = shutil.which("java", path=os.path.join(home, "bin"))
        where = f"JAVA_HOME ({home}) holds none: point it at one"
    else:
        # A notebook often runs without its conda environment on the PATH.
        found = shutil.which("java") or shutil.which("java", path=os.path.join(sys.prefix, "bin"))
        where = "none is on the PATH: install one, or set JAVA_HOME"
    if not found:
        raise PincerError(f"Pincer needs Java {_OLDEST} or later, but {where}.")
    return found


def check_version(java: str) -> None:
    """Asked only once a start has failed, since asking takes a start of its own."""
    said = subprocess.run([java, "-version"], capture_output=True, errors="replace", check=False)
    version = re.search(r'version "(?:1\.)?(\d+)', said.stderr)
    if not version or int(version[1]) < _OLDEST:
        found = f"is Java {version[1]}" if version else "does not run"
        raise PincerError(
            f"Pincer needs Java {_OLDEST} or later, but {java} {found}: install a newer one, or"
            " set JAVA_HOME."
        )


def find_classes() -> str:
    classes = os.environ.get("PINCER_CLASSPATH")
    if classes:
        return os.pathsep.join(map(os.path.abspath, classes.split(os.pathsep)))
    if not _JAR.is_file():
        raise PincerError(
            f"{_JAR} is missing: install the package with pip, or set PINCER_CLASSPATH."
        )
    return str(_JAR)


def environment() -> dict[str, str]:
    """In the plain C locale, Java 17 can open no file whose name is not ASCII."""
    settings = dict(os.environ)
    locale = settings.get("LC_ALL") or settings.get("LC_CTYPE") or settings.get("LANG") or "C"
    if sys.platform == "linux" and locale in ("C", "POSIX"):
        settings["LC_ALL"] = "C.UTF-8"
    return settings


class ClassArchive:
    """Ready-parsed classes, which shorten every start. The first solve leaves them in the cache."""

    def __init__(self, java: str, classes: str, scratch: Path) -> None:
        self._draft = scratch / "classes.jsa"
        self._file = _archive_file(java, classes)

    def flags(self) -> list[str]:
        if self._file is None:
            return []
        if self._file.exists():
            return [f"-XX:SharedArchiveFile={self._file}"] if self._file.stat().st_size else []
        # Without -Xbatch, an archive can keep methods from being compiled; see the launcher.
        return ["-Xbatch", f"-XX:ArchiveClassesAtExit={self._draft}"]

    def give_up(self) -> None:
        """Some JVMs will not start when asked to record. An empty archive remembers that."""
        self._draft.touch()
        self.keep()
        self._file = None

    def keep(self) -> None:
        """Replaces the archives of earlier builds. If that fails, it costs only time."""
        if self._file is None or not self._draft.exists():
            return
        partial = self._file.with_suffix(f".{self._draft.parent.name}")
        with suppress(OSError):
            for earlier in self._file.parent.glob(self._file.name.partition("-")[0] + "-*"):
                earlier.unlink()
            shutil.move(self._draft, partial)
            partial.replace(self._file)


def _archive_file(java: str, classes: str) -> Path | None:
    """Named after the places of Java and the jar, and then after their builds."""
    files = [Path(java).resolve(), *map(Path, classes.split(os.pathsep))]
    if "-Xshare:off" in os.environ.get("JAVA_OPTS", "") or not all(map(Path.is_file, files)):
        return None
    try:
        folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "pincer")
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except (OSError, RuntimeError):
        return None
    builds = [(file.stat().st_size, file.stat().st_mtime_ns) for file in files]
    place, build = (
        hashlib.sha256(repr(part).encode()).hexdigest()[:12] for part in (files, builds)
    )
    return folder / f"{place}-{build}.jsa" if os.access(folder, os.W_OK) else None
