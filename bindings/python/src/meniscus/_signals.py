"""Shares signals with the JVM. It raises faults as part of its normal work and must see those; all others stay Python's."""
import contextlib
import ctypes
import locale
import signal
import sys
from typing import Iterator

_FAULTS = ("SIGSEGV", "SIGBUS", "SIGFPE", "SIGILL")
_OTHERS = ("SIGINT", "SIGTERM", "SIGPIPE", "SIGXFSZ", "SIGUSR2")
_libc = None if sys.platform == "win32" else ctypes.CDLL(None)
_of_jvm: dict[int, bytes] = {}


def _read(names: tuple[str, ...]) -> dict[int, bytes]:
    actions = {}
    for name in names if _libc else ():
        assert _libc
        room = ctypes.create_string_buffer(256)  # more than any struct sigaction
        _libc.sigaction(getattr(signal, name), None, room)
        actions[int(getattr(signal, name))] = room.raw
    return actions


def _write(actions: dict[int, bytes]) -> None:
    for number, action in actions.items():
        assert _libc
        _libc.sigaction(number, action, None)


@contextlib.contextmanager
def kept() -> Iterator[None]:
    """Surrounds the start of the JVM, which also sets the locale."""
    of_host, in_use = _read(_OTHERS), locale.setlocale(locale.LC_ALL)
    try:
        yield
        _of_jvm.update(_read(_FAULTS))
    finally:
        _write(of_host)
        locale.setlocale(locale.LC_ALL, in_use)


def reclaim() -> None:
    """PETSc or faulthandler may have taken the faults since the last call, and would end the process at the JVM's next one."""
    _write(_of_jvm)
