package dev.scrubjay.trace.internal;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.table.LineReader;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the accesses of an address trace of any length, for one thread. It allocates nothing per access.
 * Empty lines and {@code #} comments are passed over; anything else that does not fit the form is an
 * {@link InputException} that names the line.
 */
public final class TraceReader implements AutoCloseable {
    private static final int MAX_LINE_LENGTH = 4096;
    private static final List<String> READS = List.of("R", "READ");
    private static final List<String> WRITES = List.of("W", "WRITE");
    private static final List<String> LOADS = List.of("LD");
    private static final List<String> STORES = List.of("ST");
    // DRAMsim3 takes every other word for a read, even W or a misspelt WRITE, so those are refused here.
    private static final List<String> DRAMSIM_WRITES = List.of("WRITE", "P_MEM_WR", "BOFF");
    private static final List<String> DRAMSIM_READS = List.of("READ", "IFETCH", "P_MEM_RD", "P_FETCH", "P_LOCK_RD");

    private final Path file;
    private final LineReader lines;
    private final Fields fields = new Fields();
    private final TraceForm form;
    private boolean unread;
    private long address;
    private boolean write;
    private long cycle = -1;
    private long writeBack = -1;

    private TraceReader(Path file, LineReader lines, @Nullable TraceForm given) {
        this.file = file;
        this.lines = lines;
        unread = nextLine();
        if (!unread) {
            throw new InputException(
                    file + ": the trace has no accesses; write one to a line, as in " + TraceForm.describeAll());
        }
        form = given != null ? given : detect();
    }

    /** Opens a trace, telling its form from its first access. */
    public static TraceReader open(Path file) {
        return open(file, null);
    }

    /** Opens a trace of a given form, or of any if that is null. A trace with no accesses is refused. */
    public static TraceReader open(Path file, @Nullable TraceForm form) {
        LineReader lines = new LineReader(file, MAX_LINE_LENGTH);
        try {
            return new TraceReader(file, lines, form);
        } catch (RuntimeException e) {
            lines.close();
            throw e;
        }
    }

    private TraceForm detect() {
        int count = fields.count();
        if (fields.isOneOf(0, LOADS) || fields.isOneOf(0, STORES)) {
            return TraceForm.LOAD_STORE;
        } else if (count == 1 ? fields.hasHexPrefix(0) : count == 2 && isReadOrWrite(1)) {
            return TraceForm.RAMULATOR;
        } else if (count > 1 && !fields.hasHexPrefix(0) && fields.number(0, 10) >= 0 && fields.number(1, 10) >= 0) {
            return TraceForm.RAMULATOR_CPU;
        } else if (count == 3 && fields.number(0, 16) >= 0 && fields.number(1, 16) < 0) {
            return TraceForm.DRAMSIM3;
        }
        throw error("cannot tell the form of the trace from this line; the forms are " + TraceForm.describeAll()
                + ", and a comment starts with #");
    }

    /** Moves to the next access, and returns false at the end of the trace. */
    public boolean next() {
        if (writeBack >= 0) {
            address = writeBack;
            write = true;
            writeBack = -1;
            return true;
        } else if (!unread && !nextLine()) {
            return false;
        }
        unread = false;
        switch (form) {
            case RAMULATOR -> {
                expectFields(1, 2);
                address = number(0, 16, "address");
                write = fields.count() == 2 && operation(1, READS, WRITES);
            }
            case LOAD_STORE -> {
                expectFields(2, 2);
                write = operation(0, LOADS, STORES);
                address = decimalAddress(1);
            }
            case RAMULATOR_CPU -> {
                expectFields(2, 3);
                number(0, 10, "count of instructions");
                address = decimalAddress(1);
                write = fields.isOneOf(2, WRITES);
                writeBack = fields.count() == 2 || isReadOrWrite(2) ? -1 : decimalAddress(2);
            }
            case DRAMSIM3 -> {
                expectFields(3, 3);
                address = number(0, 16, "address");
                write = operation(1, DRAMSIM_READS, DRAMSIM_WRITES);
                cycle = number(2, 10, "cycle");
            }
        }
        return true;
    }

    /** Returns the form, as given or detected. */
    public TraceForm form() {
        return form;
    }

    /** Returns the byte address, 0 to 2^63 - 1. */
    public long address() {
        return address;
    }

    /** Returns whether the access writes. */
    public boolean isWrite() {
        return write;
    }

    /** Returns the cycle as the file has it, which may be less than the one before; -1 if the form has none. */
    public long cycle() {
        return cycle;
    }

    /** Returns the number of the access's line, from 1. */
    public long line() {
        return lines.number();
    }

    /** Returns a refusal of this line. The message gives the cause and the remedy. */
    public InputException error(String message) {
        return new InputException(file + ":" + line() + ": " + message);
    }

    private boolean nextLine() {
        while (lines.next()) {
            fields.split(lines.text());
            if (fields.count() > 0) {
                return true;
            }
        }
        return false;
    }

    private void expectFields(int least, int most) {
        if (fields.count() < least || fields.count() > most) {
            throw error("the line has too " + (fields.count() < least ? "few" : "many") + " fields for the form "
                    + form.describe() + "; keep one form to a file");
        }
    }

    private boolean isReadOrWrite(int field) {
        return fields.isOneOf(field, READS) || fields.isOneOf(field, WRITES);
    }

    private boolean operation(int field, List<String> reads, List<String> writes) {
        boolean writing = fields.isOneOf(field, writes);
        if (!writing && !fields.isOneOf(field, reads)) {
            throw error(fields.quoted(field) + " is not an operation of the form " + form.describe() + "; use "
                    + String.join(", ", reads) + " to read and " + String.join(", ", writes) + " to write");
        }
        return writing;
    }

    private long decimalAddress(int field) {
        // Ramulator 1 reads a leading zero as octal and Ramulator 2 as decimal; the writer may have meant hexadecimal.
        if (fields.hasLeadingZero(field)) {
            throw error("the leading zero leaves the base of " + fields.quoted(field)
                    + " in doubt; remove it for decimal, or write 0x for hexadecimal");
        }
        return number(field, 10, "address");
    }

    private long number(int field, int radix, String what) {
        long value = fields.number(field, radix);
        if (value < 0) {
            throw error(fields.quoted(field) + " is not a valid " + what + " in the form " + form.describe()
                    + "; write a whole number below 2^63, in "
                    + (radix == 16 ? "hexadecimal" : "decimal or with 0x"));
        }
        return value;
    }

    @Override
    public void close() {
        lines.close();
    }
}
