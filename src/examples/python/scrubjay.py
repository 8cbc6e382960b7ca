"""Scrubjay, an emulated ECC memory, for Python 3.9 and later. Copy this file into your project.

It needs libscrubjay, which it looks for at SCRUBJAY_LIBRARY, on the loader's path, and through pkg-config. Values are
unsigned ints of any width. An address counts bytes, and a word counts words. scrubjay.h documents each call in full.
"""

from __future__ import annotations

import ctypes
import enum
import functools
import json
import operator
import os
import signal
import subprocess
import threading
import warnings
import weakref
from ctypes import byref, c_char_p, c_int, c_int64, c_size_t, c_ssize_t, c_uint32, c_uint64, c_void_p
from datetime import timedelta
from pathlib import PurePath
from typing import IO, Callable, Iterator, Mapping, NamedTuple, Optional, Sequence, TypeVar, Union

Path = Union[str, PurePath]
Time = Union[int, timedelta]
"""An int counts nanoseconds."""
Settings = Optional[Mapping[str, object]]
"""Keys of a scenario, such as "scrub.period". A value is text, a number, a timedelta, or a list or dict of them."""
Bytes = Union[bytes, bytearray, memoryview]
_Result = TypeVar("_Result")


class Error(Exception):
    """A call failed, and changed nothing."""


class AddressError(Error, IndexError):
    """An address, word, bit or cell is outside the memory."""


class InputError(Error, ValueError):
    """An argument or setting is wrong, a file is missing or damaged, or a handle is closed."""


class JvmError(Error):
    """The library, its jar or a JVM is missing, or the JVM did not start."""


class UncorrectableError(Error):
    """An access met an uncorrectable word. It was made all the same, and the memory can still be used."""


class Status(enum.IntEnum):
    CLEAN = 0
    CORRECTED = 1
    UNCORRECTABLE = 2


class Cell(NamedTuple):
    bank: int
    row: int
    column: int


class Info(NamedTuple):
    base_address: int
    bytes: int
    words: int
    data_bits: int
    codeword_bits: int
    big_endian: int
    bits_per_cell: int
    cells_per_word: int
    interleave: int
    banks: int
    rows_per_bank: int
    columns: int


class Counters(NamedTuple):
    reads: int
    writes: int
    partial_writes: int
    busy_nanos: int
    scrub_reads: int
    scrub_rewrites: int
    strikes: int
    upset_cells: int
    corrected: int
    uncorrectable: int
    poisoned: int
    spared: int
    no_spare_left: int
    dropped: int
    spares_left: int
    off_heap_bytes: int
    silent_reads: int


class Event(NamedTuple):
    time_nanos: int
    word: int
    syndrome: int
    kind: str
    found_by: str
    cell: Cell | None


class Program(NamedTuple):
    loaded_bytes: int
    skipped_bytes: int
    entry: int | None


# ---- The library


class _Cell(ctypes.Structure):
    _fields_ = [("bank", c_int64), ("row", c_int64), ("column", c_int64)]


_ERRORS = {-1: InputError, -2: AddressError, -3: InputError, -6: JvmError}
_KINDS = ("corrected", "uncorrectable", "poisoned", "spared", "no_spare_left")
_FINDERS = ("read", "partial_write", "scrub")
_EXTENTS = {"cell": 0, "row": 1, "column": 2}
_EVENT_FIELDS = 8
_Listener = ctypes.CFUNCTYPE(None, ctypes.POINTER(c_uint64), c_void_p)
_Sink = ctypes.CFUNCTYPE(c_int, c_void_p, c_size_t, c_void_p)
_Source = ctypes.CFUNCTYPE(c_ssize_t, c_void_p, c_size_t, c_void_p)
_Progress = ctypes.CFUNCTYPE(c_int, c_uint64, c_uint64, c_void_p)


def _places() -> Iterator[str]:
    if os.environ.get("SCRUBJAY_LIBRARY"):
        yield os.environ["SCRUBJAY_LIBRARY"]
        return
    yield "libscrubjay.so.1"
    try:
        asked = subprocess.run(["pkg-config", "--variable=libdir", "scrubjay"], capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        return
    yield os.path.join(os.fsdecode(asked.stdout).strip().replace("\\ ", " "), "libscrubjay.so.1")


@functools.lru_cache(maxsize=None)
def _library() -> ctypes.CDLL:
    reasons = []
    for place in _places():
        try:
            library = ctypes.CDLL(place)
        except OSError as error:
            reasons.append(str(error))
        else:
            library.scrubjay_last_error.restype = c_char_p
            library.scrubjay_last_latency_nanos.restype = c_uint64
            return library
    raise JvmError(f"{'; '.join(reasons)}; set SCRUBJAY_LIBRARY to PREFIX/lib/libscrubjay.so.1")


class _Thread(threading.local):
    raised: BaseException | None = None
    """What a callback raised. It cannot pass through C, so it waits for the call to end."""
    status = Status.CLEAN


_thread = _Thread()


def _guarded(work: Callable[[], _Result], on_failure: _Result) -> _Result:
    waiting, _thread.raised = _thread.raised, None
    try:
        return work()
    except BaseException as raised:
        waiting = waiting or raised
        return on_failure
    finally:
        _thread.raised = waiting


def _call(name: str, *arguments: object) -> int:
    status: int = getattr(_library(), "scrubjay_" + name)(*arguments)
    if _thread.raised is not None:
        raised, _thread.raised = _thread.raised, None
        raise raised
    if status < 0:
        raise _ERRORS.get(status, Error)(_library().scrubjay_last_error().decode(errors="replace"))
    return status


def _call_for_text(name: str, *arguments: object) -> str:
    text = c_char_p()
    try:
        _call(name, *arguments, byref(text))
        return (text.value or b"").decode()
    finally:
        _library().scrubjay_free_text(text)


# ctypes would cut a number that does not fit, so each is checked here.
def _unsigned(value: int, bits: int, error: type[Error] = InputError) -> int:
    value = operator.index(value)
    if value < 0 or value >> bits:
        raise error(f"{value:#x} is not an unsigned number of {bits} bits")
    return value


def _signed(value: int, bits: int, error: type[Error] = InputError) -> int:
    if not -(1 << bits - 1) <= operator.index(value) < 1 << bits - 1:
        raise error(f"{value} is out of range")
    return value


def _place(value: int) -> c_uint64:
    return c_uint64(_unsigned(value, 64, AddressError))


def _count(value: int) -> c_uint32:
    return c_uint32(_unsigned(value, 32))


def _cell(cell: Cell) -> _Cell:
    return _Cell(*(_signed(each, 64, AddressError) for each in Cell(*cell)))


def _nanos(time: Time) -> int:
    return _unsigned(time // timedelta(microseconds=1) * 1000 if isinstance(time, timedelta) else time, 64)


def _text(text: Path) -> bytes:
    encoded = os.fsencode(text) if isinstance(text, PurePath) else text.encode(errors="surrogateescape")
    if b"\0" in encoded:
        raise InputError(f"{text!r} has a NUL in it")
    return encoded


def _plain(value: object) -> object:
    """Returns what stands in a scenario for a value that JSON does not have."""
    if isinstance(value, timedelta):
        return f"{_nanos(value)} ns"
    if isinstance(value, PurePath):
        return os.path.abspath(value)
    if hasattr(value, "tolist"):  # one of NumPy's or pandas'
        return value.tolist()
    raise InputError(f"a setting cannot be {value!r}")


def _settings(settings: Settings) -> ctypes.Array[c_char_p]:
    lines = [
        _text(f"{key}={value if isinstance(value, str) else json.dumps(value, default=_plain, ensure_ascii=False)}")
        for key, value in (settings or {}).items()
    ]
    return (c_char_p * (len(lines) + 1))(*lines, None)


def _limbs(value: int, bits: int) -> ctypes.Array[c_uint64]:
    count = (bits + 63) // 64
    value = _unsigned(value, bits)
    return (c_uint64 * count)(*(value >> 64 * i & (1 << 64) - 1 for i in range(count)))


def _event(fields: Sequence[int]) -> Event:
    time, word, syndrome, kind, finder, bank, row, column = fields
    return Event(time, word, syndrome, _KINDS[kind], _FINDERS[finder], None if bank >> 63 else Cell(bank, row, column))


def start(java_home: Path | None = None, class_path: str | None = None, options: str | None = None) -> None:
    """Starts the JVM in a way of your own. Otherwise the first memory or study starts it."""
    _call("start", *(None if each is None else _text(each) for each in (java_home, class_path, options)))


def share_signals() -> None:
    """Call this after installing a handler of faults, as faulthandler.enable() does, while a memory is open."""
    _call("share_signals")


# ---- Memories


def _closer(owner: object, name: str, handle: c_void_p) -> Callable[[], object]:
    """Returns what closes a handle once: when it is called, or when its owner is collected."""
    function, process = getattr(_library(), "scrubjay_" + name), os.getpid()
    closer = weakref.finalize(owner, lambda: os.getpid() == process and function(handle))
    closer.atexit = False
    return closer


class Checkpoint:
    """A snapshot in memory, for Memory.restore."""

    def __init__(self, handle: c_void_p) -> None:
        self._handle = handle
        self._close = _closer(self, "close_checkpoint", handle)

    def close(self) -> None:
        self._close()

    def __enter__(self) -> Checkpoint:
        return self

    def __exit__(self, *raised: object) -> None:
        self.close()


class Memory:
    """An ECC memory. An access that meets an uncorrectable word raises, unless `strict` is set to False."""

    def __init__(self, code: str, size: int = 0, settings: Settings = None) -> None:
        """Opens a memory of a code, such as "hsiao:64", and a size in bytes, or else of the setting "memory.words"."""
        self._open("open", _text(code), c_uint64(_unsigned(size, 64)), _settings(settings))

    @classmethod
    def from_scenario(cls, path: Path, settings: Settings = None) -> Memory:
        return cls.__new__(cls)._open("open_scenario", _text(path), _settings(settings))

    @classmethod
    def raw(cls, codeword_bits: int, words: int, settings: Settings = None) -> Memory:
        """Opens bare cells, for read_codeword and write_codeword."""
        size = c_uint64(_unsigned(words, 64))
        return cls.__new__(cls)._open("open_raw", _count(codeword_bits), size, _settings(settings))

    def _open(self, how: str, *arguments: object) -> Memory:
        self._handle = c_void_p()
        _call(how, *arguments, byref(self._handle))
        self._close = _closer(self, "close", self._handle)
        self._listeners: list[object] = []
        self.strict = True
        self.info = Info(*self._numbers("get_info", len(Info._fields)))
        return self

    def close(self) -> None:
        """Frees the cells. Closing twice is harmless."""
        self._close()

    def __enter__(self) -> Memory:
        return self

    def __exit__(self, *raised: object) -> None:
        self.close()

    def _numbers(self, name: str, count: int, *arguments: object) -> list[int]:
        numbers = (c_uint64 * count)()
        _call(name, self._handle, *arguments, numbers)
        return list(numbers)

    def _access(self, name: str, place: int, *arguments: object) -> None:
        _thread.status = Status(_call(name, self._handle, _place(place), *arguments))
        if _thread.status == Status.UNCORRECTABLE and self.strict:
            raise UncorrectableError(f"the access at {place:#x} met an uncorrectable word")

    def warnings(self) -> list[str]:
        return _call_for_text("get_warnings", self._handle).splitlines()

    @property
    def last_status(self) -> Status:
        """The verdict of this thread's last read or write, of whichever memory."""
        return _thread.status

    @property
    def last_latency_nanos(self) -> int:
        """The latency of the same."""
        return int(_library().scrubjay_last_latency_nanos())

    def read(self, address: int, length: int) -> bytes:
        into = ctypes.create_string_buffer(_unsigned(length, 27))
        self._access("read", address, into, c_size_t(length))
        return into.raw

    def write(self, address: int, data: Bytes) -> None:
        whole = memoryview(data).tobytes()
        self._access("write", address, whole, c_size_t(len(whole)))

    def read_value(self, address: int, size: int = 4) -> int:
        """Reads 1, 2, 4 or 8 bytes in the memory's byte order."""
        value = c_uint64()
        self._access("read_value", address, _count(size), byref(value))
        return value.value

    def write_value(self, address: int, value: int, size: int = 4) -> None:
        self._access("write_value", address, _count(size), c_uint64(_unsigned(value, 8 * size)))

    def _read_wide(self, name: str, word: int, bits: int) -> int:
        limbs = _limbs(0, bits)
        self._access(name, word, limbs, c_size_t(len(limbs)))
        return sum(limb << 64 * i for i, limb in enumerate(limbs))

    def read_word(self, word: int) -> int:
        return self._read_wide("read_limbs", word, self.info.data_bits)

    def write_word(self, word: int, value: int, mask: int | None = None) -> None:
        """Writes a whole word, or by read-modify-write the bits that a mask has."""
        limbs = _limbs(value, self.info.data_bits)
        selected = None if mask is None else _limbs(mask, self.info.data_bits)
        self._access("write_limbs", word, limbs, selected, c_size_t(len(limbs)))

    def read_codeword(self, word: int) -> int:
        return self._read_wide("read_codeword", word, self.info.codeword_bits)

    def write_codeword(self, word: int, value: int) -> None:
        limbs = _limbs(value, self.info.codeword_bits)
        self._access("write_codeword", word, limbs, c_size_t(len(limbs)))

    def peek(self, address: int, length: int) -> bytes:
        """Gives what a read would, and mends, logs, counts and raises nothing."""
        into = ctypes.create_string_buffer(_unsigned(length, 27))
        _call("peek", self._handle, _place(address), into, c_size_t(length))
        return into.raw

    def poke(self, address: int, data: Bytes) -> None:
        whole = memoryview(data).tobytes()
        _call("poke", self._handle, _place(address), whole, c_size_t(len(whole)))

    def initialise(self) -> None:
        _call("initialise", self._handle)

    def load_image(self, address: int, path: Path) -> int:
        return self._numbers("load_image", 1, _place(address), _text(path))[0]

    def load_program(self, path: Path, skip_outside: bool = False) -> Program:
        """Loads ELF or Intel HEX."""
        name = "load_program_part" if skip_outside else "load_program"
        loaded, skipped, has_entry, entry = self._numbers(name, 4, _text(path))
        return Program(loaded, skipped, entry if has_entry else None)

    @property
    def now_nanos(self) -> int:
        return self._numbers("now", 1)[0]

    def advance(self, time: Time) -> None:
        _call("advance", self._handle, c_uint64(_nanos(time)))

    def cell_of(self, word: int, cell_of_word: int) -> Cell:
        return Cell(*self._numbers("cell_of", 3, _place(word), _count(cell_of_word)))

    def flip_bits(self, word: int, *bits: int) -> None:
        array = (c_uint32 * len(bits))(*(_unsigned(bit, 32, AddressError) for bit in bits))
        _call("flip_bits", self._handle, _place(word), array, c_size_t(len(bits)))

    def flip_random_bits(self, word: int, count: int) -> None:
        _call("flip_random_bits", self._handle, _place(word), _count(count))

    def level(self, cell: Cell) -> int:
        return self._numbers("get_level", 1, _cell(cell))[0]

    def shift_level(self, cell: Cell, levels: int) -> None:
        _call("shift_level", self._handle, _cell(cell), c_int(_signed(levels, 32)))

    def strike(self, origin: Cell, columns: int = 1, rows: int = 1, levels: int = -1) -> None:
        _call("strike", self._handle, _cell(origin), _count(columns), _count(rows), c_int(_signed(levels, 32)))

    def add_defect(self, cell: Cell, level: int, extent: str = "cell") -> None:
        """Makes a "cell", or its "row" or "column", read as one level."""
        self._defect("add_defect", cell, level, extent)

    def remove_defect(self, cell: Cell, level: int, extent: str = "cell") -> None:
        self._defect("remove_defect", cell, level, extent)

    def _defect(self, name: str, cell: Cell, level: int, extent: str) -> None:
        if extent not in _EXTENTS:
            raise InputError(f"a defect is of a cell, a row or a column, not {extent!r}")
        _call(name, self._handle, _EXTENTS[extent], _cell(cell), c_int(_signed(level, 32)))

    def scrub_now(self, first_word: int = 0, count: int | None = None) -> Status:
        words = self.info.words - first_word if count is None else count
        return Status(_call("scrub_now", self._handle, _place(first_word), _place(words)))

    def set_scrub_period(self, period: Time) -> None:
        _call("set_scrub_period", self._handle, c_uint64(_nanos(period)))

    def counters(self) -> Counters:
        *unsigned, silent_reads = self._numbers("get_counters", len(Counters._fields))
        return Counters._make([*unsigned, c_int64(silent_reads).value])

    def log(self) -> list[Event]:
        """Returns the entries that are kept, oldest first."""
        kept = c_size_t()
        _call("get_log", self._handle, None, c_size_t(0), byref(kept))
        room = kept.value
        fields = (c_uint64 * (_EVENT_FIELDS * room))()
        _call("get_log", self._handle, fields, c_size_t(room), byref(kept))
        return [_event(fields[_EVENT_FIELDS * i : _EVENT_FIELDS * (i + 1)]) for i in range(min(room, kept.value))]

    def clear_log(self) -> None:
        _call("clear_log", self._handle)

    def on_error(self, listener: Callable[[Event], object] | None) -> None:
        """Sets the one listener. What it raises comes out of the call that found the error, once that is done."""

        def hear(fields: Sequence[int], context: int) -> None:
            _guarded(lambda: listener and listener(_event(fields[:_EVENT_FIELDS])), None)

        wrapper = _Listener(hear) if listener else None
        _call("on_error", self._handle, wrapper, None)
        # The one before is kept too, since it may be the listener that is making this call.
        self._listeners = [*self._listeners[-1:], wrapper] if wrapper else self._listeners

    def save_snapshot(self, to: Path | IO[bytes]) -> None:
        """Saves to a file's name, or to a binary stream."""
        if isinstance(to, (str, PurePath)):
            _call("save_snapshot", self._handle, _text(to))
            return
        stream = to

        def write(address: int, length: int) -> int:
            left = ctypes.string_at(address, length)
            while left:
                left = left[stream.write(left) or 0 :]
            return 0

        sink = _Sink(lambda address, length, _: _guarded(lambda: write(address, length), 1))
        _call("save_stream", self._handle, sink, None)

    def restore(self, source: Checkpoint | Path | IO[bytes]) -> None:
        """Restores a checkpoint, or a snapshot from a file's name or a binary stream."""
        if isinstance(source, Checkpoint):
            _call("restore_checkpoint", self._handle, source._handle)
            return
        if isinstance(source, (str, PurePath)):
            _call("restore_snapshot", self._handle, _text(source))
            return
        stream = source

        def read(address: int, length: int) -> int:
            given = stream.read(length)
            ctypes.memmove(address, given, min(length, len(given)))
            return len(given)

        reader = _Source(lambda address, length, _: _guarded(lambda: read(address, length), -1))
        _call("restore_stream", self._handle, reader, None)

    def checkpoint(self) -> Checkpoint:
        return Checkpoint(c_void_p(self._numbers("take_checkpoint", 1)[0]))


# ---- Studies


def _flattened(prefix: str, fields: Mapping[str, object]) -> Iterator[tuple[str, object]]:
    for key, value in fields.items():
        if isinstance(value, dict):
            yield from _flattened(f"{prefix}{key}.", value)
        else:
            yield prefix + key, value


def run_study(
    scenario: Path | None = None, settings: Settings = None, progress: Callable[[int, int], object] | None = None
) -> list[dict[str, object]]:
    """Runs a study, and returns a row for each point of its sweep, ready for pandas.DataFrame.

    A row has the swept keys, as text, and the fields of `scrubjay run --json` under names such as "failure.p". Look at
    "precisionMet" and "notes". The scenario's warnings are issued as Python's. Without a file, the settings are the
    whole scenario. `progress` hears of the points that are done, and of their number. Ctrl-C cancels the study.
    """

    interrupts: list[int] = []

    def tell(done: int, points: int) -> int:
        if interrupts:
            raise KeyboardInterrupt
        if progress:
            progress(done, points)
        return 0

    # Python would raise KeyboardInterrupt on entering the callback, outside any try, where ctypes drops it.
    on_main = threading.current_thread() is threading.main_thread()
    defers = on_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    listener = _Progress(lambda done, points, _: _guarded(lambda: tell(done, points), 1))
    path, as_json = None if scenario is None else _text(scenario), 1
    if defers:
        signal.signal(signal.SIGINT, lambda number, _: interrupts.append(number))
    try:
        report = json.loads(_call_for_text("run_study", path, _settings(settings), as_json, listener, None))
    finally:
        if defers:
            signal.signal(signal.SIGINT, signal.default_int_handler)
    for line in report["warnings"]:
        warnings.warn(line, stacklevel=2)
    return [{**result.pop("parameters"), **dict(_flattened("", result))} for result in report["results"]]
