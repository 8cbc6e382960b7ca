package dev.scrubjay.fault.internal.drift;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.table.Column;
import dev.scrubjay.memory.internal.spi.table.CsvTable;
import java.time.Duration;

/** The ages in the rows of one table. They carry their unit, or the heading does. */
final class AgeColumn {
    static final Column AGE = Column.required("age *", "time *");

    private final CsvTable table;
    private final String unit;

    /** Rows of one age mostly come together, and there may be millions. */
    private String lastText = "";

    private Duration last = Duration.ZERO;

    AgeColumn(CsvTable table) {
        this.table = table;
        unit = table.heading(AGE)
                .replaceFirst("(?i)^(age|time)[^\\p{L}\\p{N}]*(in\\s+)?", "")
                .replaceAll("\\p{Pe}", "");
    }

    /** Returns the age of the present row. */
    Duration read() {
        String text = table.text(AGE);
        if (!text.equals(lastText)) {
            String whole = unit.isEmpty() || Character.isLetter(text.charAt(text.length() - 1))
                    ? text
                    : table.exact(AGE) + " " + unit;
            last = table.parse(AGE, cell -> aboveZero(Units.duration(whole, true)));
            lastText = text;
        }
        return last;
    }

    private static Duration aboveZero(Duration age) {
        if (age.isZero()) {
            throw new InputException(
                    "an age must be above zero, since cells move with its logarithm; give the time from"
                            + " the write to the first read, such as 1 s");
        }
        return age;
    }
}
