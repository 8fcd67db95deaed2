"""Starts the JVM when it is first needed, and turns its exceptions into Python's."""
import atexit
import contextlib
import os
import shlex
import shutil
import threading
from pathlib import Path
from typing import Any, Iterator

import jpype
import jpype.config

from . import _signals
from ._errors import InputError, RunError, StateError

_DEBIAN_JPYPE = Path("/usr/share/java/org.jpype.jar")
_ERRORS = {
    "org.meniscus.api.InputException": InputError,
    "org.meniscus.api.RunException": RunError,
    "java.lang.IllegalStateException": StateError,
    "java.lang.OutOfMemoryError": MemoryError,
}
_starting = threading.Lock()
_owners: list[int] = []


def _library() -> str:
    java = shutil.which("java")
    home = os.environ.get("JAVA_HOME") or (Path(java).resolve().parent.parent if java else "")
    for library in Path(home).glob("*/server/*jvm.*") if home else ():
        return str(library)
    try:
        return str(jpype.getDefaultJVMPath())
    except (ValueError, OSError):
        raise RuntimeError("meniscus needs Java 17 or later; install it, or set JAVA_HOME") from None


def _start() -> None:
    folder = Path(os.environ.get("MENISCUS_JARS") or Path(__file__).parent / "jars")
    jars = sorted(folder.glob("*.jar"))
    if not jars:
        raise RuntimeError(f"{folder} holds no jars; install the package, or name their folder in MENISCUS_JARS")
    if jpype.isJVMStarted():
        for jar in jars:
            jpype.addClassPath(jar)
        return
    # Debian's JPype does not find its own jar.
    if _DEBIAN_JPYPE.exists() and not (Path(jpype.__file__).parent.parent / "org.jpype.jar").exists():
        jars.append(_DEBIAN_JPYPE)
    options = (folder / "jvm.options").read_text().split() + shlex.split(os.environ.get("MENISCUS_JAVA_OPTS", ""))
    with _signals.kept():
        jpype.startJVM(_library(), *options, classpath=[str(jar) for jar in jars], interrupt=False)
    atexit.register(_before_shutdown)


def _before_shutdown() -> None:
    """JPype ends the JVM next, lest its threads call into a Python that is gone. A forked child has no JVM to wait for."""
    jpype.config.onexit = _owners == [os.getpid()]
    _signals.reclaim()


@contextlib.contextmanager
def java() -> Iterator[None]:
    """Surrounds each use of Java."""
    with _starting:
        if not _owners:
            _start()
            _owners.append(os.getpid())
    if _owners != [os.getpid()]:
        raise StateError("the JVM does not survive a fork; use multiprocessing's start method 'spawn'")
    _signals.reclaim()
    try:
        yield
    except jpype.JException as failure:
        kind = _ERRORS.get(str(failure.getClass().getName()))
        raise kind(str(failure.getMessage())) if kind else RuntimeError(f"a fault in Meniscus: {failure.stacktrace()}") from None


def array(values: Any, element: str = "JDouble") -> Any:
    """Copies a contiguous NumPy array of that type in bulk."""
    return jpype.JArray(getattr(jpype, element))(values.reshape(-1) if values.size else 0)
