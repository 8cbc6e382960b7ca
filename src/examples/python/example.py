"""A first memory, and a study."""

from datetime import timedelta

import scrubjay


def first_memory() -> None:
    with scrubjay.Memory("ip-daec:32", 4 << 20, {"scrub": {"policy": "patrol", "period": "1 h"}}) as ram:
        ram.write_value(0x100, 0xCAFEBABE)
        ram.shift_level(ram.cell_of(0x40, 2), -3)  # cell 2 of word 0x40, at byte 0x100
        assert ram.read_value(0x100) == 0xCAFEBABE
        assert ram.last_status == scrubjay.Status.CORRECTED
        ram.advance(timedelta(hours=1))
        print(ram.read(0x100, 4).hex(), [event.found_by for event in ram.log()])  # bebafeca ['read', 'scrub']


def study() -> None:
    rows = scrubjay.run_study(
        settings={
            "memory": {"size": "64 KiB", "code": "hsiao:32"},
            "faults": [{"type": "strike", "rate": "1e-7 /cell/day"}],
            "mission": "7 y",
            "scrub.policy": "patrol",
            "sweep": {"scrub.period": ["1 h", "1 d"]},
        }
    )  # pandas.DataFrame(rows) has the columns "scrub.period", "failure.p", "failure.low" and so on
    for row, days in zip(rows, (1 / 24, 1)):
        # Two of a word's 39 cells are hit within one period, for each word and period of the mission.
        theory = 16384 * (7 * 365.25 / days) * (39 * 38 / 2) * (1e-7 * days) ** 2
        failure = row["failure.p"]
        print(f"patrol every {row['scrub.period']}: failure {failure:.3g}, and {theory:.3g} by theory")
        # The default precision is 5% at 1.96 standard deviations, so this allows about four.
        assert isinstance(failure, float) and abs(failure / theory - 1) < 0.1


if __name__ == "__main__":
    first_memory()
    study()
