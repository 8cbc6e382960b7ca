package dev.scrubjay.replay;

import com.carrotsearch.hppc.LongArrayList;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.table.Column;
import dev.scrubjay.memory.internal.spi.table.CsvTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns a log's file into readings, sorted by cycle and address, with no address twice in a cycle. */
final class BeamLogReader {
    static final int MAX_ROWS = 2_000_000;
    private static final int ADDRESS_BITS = 40;
    private static final int ALIGNED_ROWS_TO_SUSPECT = 8;
    private static final String COUNT_WORDS =
            "if they count words, call the column address and leave out --byte-addresses";
    private static final Column ADDRESS =
            numeral(true, "address", "addr", "word address", "byte address", "logical address", "adr", "location");
    private static final Column READ = numeral(
            true,
            "read",
            "content",
            "stored data",
            "word",
            "data",
            "value",
            "actual",
            "observed",
            "read data",
            "data read",
            "read value",
            "value read",
            "readback");
    // Optional to the table alone, for the sake of headers that leave out its name.
    private static final Column EXPECTED = numeral(
            false,
            "expected",
            "pattern",
            "written",
            "golden",
            "reference",
            "expected data",
            "expected value",
            "value expected",
            "written data",
            "data written");
    private static final Column CYCLE = Column.optional(
            "cycle", "round", "read cycle", "cycle number", "cycle no", "round number", "iteration", "loop");
    private static final Pattern SURELY_NO_CYCLE =
            Pattern.compile("(?i)(note|comment|remark|bit|flip|error)s?|index|id|no\\.?|#|row|mask|xor|unnamed.*");

    private final Path file;
    private final BeamLogFormat format;
    private final Numerals addresses = Numerals.addresses(ADDRESS_BITS);
    /** Row i's read value is at 2i and its expected value at 2i + 1. */
    private final Numerals values;

    private final LongArrayList lines = new LongArrayList();
    private final LongArrayList cycles = new LongArrayList();
    private final List<String> warnings = new ArrayList<>();
    private int addressBase;
    private int dataBase;
    private boolean hasCycles;
    private boolean byteAddresses;

    BeamLogReader(Path file, BeamLogFormat format) {
        this.file = file;
        this.format = format;
        values = Numerals.data(format.deviceBits);
    }

    private static Column numeral(boolean needed, String... names) {
        return new Column(
                Stream.of("", " hex", " dec", " decimal")
                        .flatMap(base -> Arrays.stream(names).map(name -> name + base))
                        .toList(),
                needed);
    }

    BeamLog read() {
        readCells();
        settleBases();
        List<Reading> readings = new ArrayList<>(lines.size());
        for (int row = 0; row < lines.size(); row++) {
            long expected = value(values, 2 * row + 1, dataBase, row, EXPECTED);
            long flips = expected ^ value(values, 2 * row, dataBase, row, READ);
            readings.add(new Reading(lines.get(row), cycles.get(row), address(row), expected, flips));
        }
        noteOddities(readings);
        List<Reading> distinct = distinct(readings);
        return new BeamLog(format.deviceBits, lines.size(), distinct, warnings);
    }

    private void readCells() {
        String named = format.cycleColumn;
        boolean ignoreCycles = "none".equalsIgnoreCase(named);
        Column cycle = named == null || ignoreCycles ? CYCLE : Column.required(named);
        try (CsvTable table = CsvTable.open(file, ADDRESS, READ, EXPECTED, cycle)) {
            checkColumns(table, cycle);
            hasCycles = table.has(cycle) && !ignoreCycles;
            byteAddresses = format.byteAddresses
                    || table.heading(ADDRESS).toLowerCase(Locale.ROOT).contains("byte");
            if (byteAddresses && format.deviceBits % 8 != 0) {
                throw table.error("addresses cannot count bytes in a device of " + format.deviceBits + "-bit words; "
                        + COUNT_WORDS);
            }
            addressBase = statedBase(table, format.addressBase, ADDRESS, ADDRESS);
            dataBase = statedBase(table, format.dataBase, READ, EXPECTED);
            while (table.next()) {
                if (lines.size() == MAX_ROWS) {
                    throw table.error("the log is over the limit of " + MAX_ROWS + " rows; split it between cycles");
                }
                table.parse(ADDRESS, addresses::add);
                table.parse(READ, values::add);
                table.parse(EXPECTED, values::add);
                cycles.add(hasCycles ? table.whole(cycle, 0, Long.MAX_VALUE) : 0);
                lines.add(table.line());
            }
        }
    }

    private void checkColumns(CsvTable table, Column cycle) {
        String order = "address, read, expected";
        if (table.completeHeader()) {
            warn("the header has three names over four columns; they are taken as " + order + ", cycle");
        } else if (!table.has(EXPECTED)) {
            throw table.error("no column holds the value that was written; add one called expected or pattern");
        } else if (!table.hasHeader() && cycle.needed()) {
            throw table.error("--cycle-column names a heading, and the log has no header; add one: " + order + ", "
                    + cycle.name());
        } else if (!table.hasHeader()) {
            warn("the log has no header; its columns are taken as " + order + (table.has(cycle) ? ", cycle" : ""));
        }
        for (String heading : table.otherHeadings()) {
            if (!table.has(cycle)
                    && format.cycleColumn == null
                    && !SURELY_NO_CYCLE.matcher(heading).matches()) {
                throw table.error("no column is called cycle or round, and '" + heading + "' could number the read"
                        + " cycles; give its heading with --cycle-column, or --cycle-column none");
            }
        }
    }

    /** Returns the base given as an option or in headings such as {@code Address (hex)}. */
    private static int statedBase(CsvTable table, int given, Column first, Column second) {
        int one = baseIn(table.heading(first));
        int other = baseIn(table.heading(second));
        if (one != other && one != BeamLogFormat.DETECT && other != BeamLogFormat.DETECT) {
            throw table.error("the read and expected values are in different bases; write both in one");
        }
        return given != BeamLogFormat.DETECT ? given : Math.max(one, other);
    }

    private static int baseIn(String heading) {
        String lower = heading.toLowerCase(Locale.ROOT);
        return lower.contains("hex") ? 16 : lower.contains("dec") ? 10 : BeamLogFormat.DETECT;
    }

    private void settleBases() {
        if (addressBase == BeamLogFormat.DETECT) {
            addressBase = addresses.firstOpen() < 0 ? 10 : addresses.evidentBase();
        }
        if (addressBase == BeamLogFormat.DETECT && values.hasMarkedHex() && addresses.looksDecimal()) {
            addressBase = 10;
            warn("addresses are taken as decimal, as the log marks its hexadecimal with 0x; if they are not, give"
                    + " --address-base 16");
        } else if (addressBase == BeamLogFormat.DETECT) {
            throw doubt(addresses, addresses.firstOpen(), ADDRESS, "10 or 16");
        }
        if (dataBase == BeamLogFormat.DETECT) {
            dataBase = values.firstOpen() < 0 ? 10 : values.evidentBase();
        }
        if (dataBase == BeamLogFormat.DETECT) {
            int index = values.firstOpen();
            throw doubt(values, index / 2, index % 2 == 0 ? READ : EXPECTED, "2, 10 or 16");
        }
        int rounded = dataBase == 10 ? values.firstRounded() : -1;
        if (rounded >= 0) {
            throw error(
                    rounded / 2,
                    rounded % 2 == 0 ? READ : EXPECTED,
                    "'" + values.cell(rounded) + "' seems rounded"
                            + " to a spreadsheet's 15 digits; go back to the original log, or write the values with 0x");
        }
    }

    private InputException doubt(Numerals numerals, int row, Column column, String bases) {
        return error(
                row,
                column,
                "'" + numerals.cell(numerals.firstOpen()) + "' could be decimal or hexadecimal, and"
                        + " the log does not show which; give " + numerals.baseOption() + " " + bases);
    }

    private long address(int row) {
        long address = value(addresses, row, addressBase, row, ADDRESS);
        int step = byteAddresses ? format.deviceBits / 8 : 1;
        if (address % step != 0) {
            throw error(
                    row,
                    ADDRESS,
                    "0x" + Long.toHexString(address) + " is not the first byte of a " + format.deviceBits
                            + "-bit word; " + COUNT_WORDS);
        }
        return address / step;
    }

    private long value(Numerals numerals, int index, int base, int row, Column column) {
        try {
            return numerals.value(index, base);
        } catch (InputException e) {
            throw error(row, column, String.valueOf(e.getMessage()));
        }
    }

    private void noteOddities(List<Reading> readings) {
        if (readings.isEmpty()) {
            warn("the log has no rows");
        } else if (!hasCycles) {
            warn("the log has no cycles, so all its flips are taken to be in the memory at once");
        }
        for (int row = 1; row < readings.size(); row++) {
            if (cycles.get(row) < cycles.get(row - 1)) {
                warn("cycles are out of order from line " + lines.get(row) + "; rows with the same number are taken"
                        + " as one cycle, so replay separate runs separately");
                break;
            }
        }
        List<Reading> unchanged =
                readings.stream().filter(reading -> reading.flips() == 0).toList();
        if (!unchanged.isEmpty()) {
            warn("rows that show no flip: " + unchanged.size() + ", the first on line "
                    + unchanged.get(0).line());
        }
        int step = format.deviceBits % 8 == 0 ? format.deviceBits / 8 : 1;
        if (step > 1
                && !byteAddresses
                && readings.size() >= ALIGNED_ROWS_TO_SUSPECT
                && readings.stream().allMatch(reading -> reading.address() % step == 0)) {
            warn("every address is a multiple of " + step + "; if they count bytes, give --byte-addresses");
        }
    }

    private List<Reading> distinct(List<Reading> readings) {
        readings.sort(Comparator.comparingLong(Reading::cycle).thenComparingLong(Reading::address));
        List<Reading> distinct = new ArrayList<>(readings.size());
        long firstRepeat = Long.MAX_VALUE;
        Reading last = null;
        for (Reading reading : readings) {
            if (last == null || last.cycle() != reading.cycle() || last.address() != reading.address()) {
                distinct.add(reading);
                last = reading;
            } else if (last.expected() == reading.expected() && last.flips() == reading.flips()) {
                firstRepeat = Math.min(firstRepeat, reading.line());
            } else {
                throw new InputException(file + ":" + reading.line() + ": line " + last.line() + " gives other values"
                        + " for this address" + (hasCycles ? " in the same cycle" : ", and the log has no cycles")
                        + "; put the two reads in different cycles, or keep one row");
            }
        }
        if (distinct.size() < readings.size()) {
            warn("rows that repeat another of their cycle, and add no flips: " + (readings.size() - distinct.size())
                    + ", the first on line " + firstRepeat);
        }
        return distinct;
    }

    private void warn(String warning) {
        warnings.add(file + ": " + warning);
    }

    private InputException error(int row, Column column, String message) {
        return new InputException(file + ":" + lines.get(row) + ": column " + column.name() + ": " + message);
    }
}
