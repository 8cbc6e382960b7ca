"""Tests what the Python file adds to the C library."""

import importlib.util
import io
import os
import signal
import subprocess
import sys
import tempfile
import unittest
from datetime import timedelta
from pathlib import Path

import scrubjay
from scrubjay import AddressError, InputError, Memory, Status

STUDY: dict[str, object] = {
    "memory": {"words": 64, "code": "hsiao:32"},
    "faults": [{"type": "strike", "rate": "1e-3 /cell/day"}],
    "mission": timedelta(days=5),
    "trials": 200,
    "sweep": {"memory.code": ["hsiao:32", "none:32"]},
}


class MemoryTest(unittest.TestCase):
    def setUp(self) -> None:
        self.ram = Memory("hsiao:64", 4096, {"base-address": 0xFFFF_FFFF_0000_0000})
        self.base = self.ram.info.base_address
        self.addCleanup(self.ram.close)

    def test_values_are_unsigned_and_never_cut(self) -> None:
        self.assertEqual(self.base, 0xFFFF_FFFF_0000_0000)
        self.ram.write_value(self.base, (1 << 64) - 2, 8)
        self.assertEqual([self.ram.read_value(self.base, size) for size in (1, 8)], [254, (1 << 64) - 2])
        self.assertRaises(InputError, self.ram.write_value, self.base, 256, 1)
        self.assertRaises(InputError, self.ram.write_value, self.base, -1)
        self.assertRaises(AddressError, self.ram.read_value, self.base + (1 << 64))
        self.assertRaises(IndexError, self.ram.read, self.base + 4095, 2)
        self.assertRaises(TypeError, self.ram.write, self.base, 5)
        self.assertEqual(self.ram.read_word(0), (1 << 64) - 2)

    def test_takes_any_buffer_and_gives_bytes(self) -> None:
        self.ram.write(self.base + 3, bytearray(b"a\0b"))
        self.ram.poke(self.base + 6, memoryview(b"xcxd")[1::2])
        self.assertEqual(self.ram.read(self.base + 3, 5), b"a\0bcd")
        self.assertEqual(self.ram.peek(self.base + 5, 0), b"")

    def test_wide_words_and_codewords_are_ints(self) -> None:
        with Memory("hsiao:128", 64) as wide, Memory.raw(137, 4) as cells:
            wide.write_word(1, 1 << 127 | 5)
            wide.write_word(1, 1 << 70 | 2, mask=1 << 70 | 1)
            self.assertEqual(wide.read_word(1), 1 << 127 | 1 << 70 | 4)
            cells.write_codeword(3, 1 << 136)
            cells.strike(cells.cell_of(3, 63), columns=2)
            self.assertEqual(cells.read_codeword(3), 1 << 136 | 3 << 63)

    def test_an_uncorrectable_word_raises_unless_told_not_to(self) -> None:
        self.ram.flip_bits(1, 0, 1)
        self.assertRaises(scrubjay.UncorrectableError, self.ram.read_word, 1)
        self.ram.strict = False
        self.assertEqual((self.ram.read_word(1), self.ram.last_status), (3, Status.UNCORRECTABLE))
        self.assertEqual((self.ram.counters().uncorrectable, self.ram.counters().silent_reads), (2, -1))
        self.assertIsNone(self.ram.log()[0].cell)

    def test_a_listener_hears_and_its_exception_comes_out(self) -> None:
        heard: list[scrubjay.Event] = []
        self.ram.on_error(heard.append)
        self.ram.add_defect(self.ram.cell_of(2, 9), 1)
        self.ram.advance(timedelta(microseconds=3))
        self.ram.read_word(2)
        self.assertEqual(heard, self.ram.log())
        self.assertEqual((heard[0].time_nanos, heard[0].kind, heard[0].cell), (3000, "corrected", (0, 0, 2 * 72 + 9)))
        self.ram.on_error(lambda event: 1 // 0)
        self.assertRaises(ZeroDivisionError, self.ram.read_word, 2)
        self.ram.on_error(None)
        self.assertEqual(self.ram.read_word(2), 0)

    def test_restores_from_checkpoints_streams_and_files(self) -> None:
        self.ram.write_word(0, 1)
        stream = io.BytesIO()
        with tempfile.TemporaryDirectory() as folder, self.ram.checkpoint() as checkpoint:
            file = Path(folder, "état.snapshot")
            self.ram.save_snapshot(file)
            self.ram.save_snapshot(stream)
            self.assertEqual(stream.getvalue(), file.read_bytes())
            stream.write(b"the host's own")
            stream.seek(0)
            sources: list["scrubjay.Checkpoint | Path | io.BytesIO"] = [checkpoint, file, stream]
            for source in sources:
                self.ram.write_word(0, 2)
                self.ram.restore(source)
                self.assertEqual(self.ram.read_word(0), 1)
        self.assertEqual(stream.read(), b"the host's own")
        self.assertRaisesRegex(InputError, "closed", self.ram.restore, checkpoint)
        stream.close()
        self.assertRaisesRegex(ValueError, "closed file", self.ram.save_snapshot, stream)

    def test_a_closed_memory_is_refused(self) -> None:
        self.ram.close()
        self.assertRaisesRegex(InputError, "closed", self.ram.read_word, 0)


class StudyTest(unittest.TestCase):
    def test_rows_have_the_swept_keys_and_numbers(self) -> None:
        rows = scrubjay.run_study(settings=STUDY)
        self.assertEqual([(row["memory.code"], row["trials"]) for row in rows], [("hsiao:32", 200), ("none:32", 200)])
        # Ten flips are expected, and with no code any one of them is a failure.
        self.assertEqual(rows[1]["failure.p"], 1.0)

    @unittest.skipUnless(importlib.util.find_spec("pandas"), "pandas is not installed")
    def test_pandas_takes_the_rows(self) -> None:
        frame = importlib.import_module("pandas").DataFrame(scrubjay.run_study(settings=STUDY))
        types = [str(frame[column].dtype) for column in ("trials", "failure.p", "precisionMet")]
        self.assertEqual(types, ["int64", "float64", "bool"])

    def test_ctrl_c_cancels(self) -> None:
        # A shell's background job starts with Ctrl-C ignored.
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt):
            scrubjay.run_study(
                None, {**STUDY, "trials": 10**9}, lambda done, points: signal.raise_signal(signal.SIGINT)
            )

    def test_a_bad_key_is_named(self) -> None:
        with self.assertRaisesRegex(InputError, "mision"):
            scrubjay.run_study(None, {**STUDY, "mision": "1 d"})


class ProcessTest(unittest.TestCase):
    def test_a_missing_library_or_jvm_is_an_exception(self) -> None:
        for variable in ("SCRUBJAY_LIBRARY", "SCRUBJAY_JAVA_HOME"):
            program = [sys.executable, "-B", "-c", "import scrubjay; scrubjay.Memory('hsiao:8', 8)"]
            done = subprocess.run(program, env={**os.environ, variable: "absent"}, capture_output=True, text=True)
            self.assertRegex(done.stderr, f"JvmError: .*absent.*{variable}")
