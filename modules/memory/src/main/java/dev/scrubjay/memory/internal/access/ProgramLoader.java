package dev.scrubjay.memory.internal.access;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.LoadedProgram;
import dev.scrubjay.memory.internal.program.Program;
import dev.scrubjay.memory.internal.program.Program.Segment;
import java.nio.file.Path;

/** Writes a program's segments. Those that adjoin are written as one, so that only the ends of a run are partial writes. */
public final class ProgramLoader {
    private static final int WORDS_AT_ONCE = 1024;

    private final HostBus bus;
    private final byte[] buffer;

    /** The buffer holds so many bytes for the offset {@link #start} from the memory's base. */
    private int held;

    private long start;
    private long loaded;

    private ProgramLoader(HostBus bus) {
        this.bus = bus;
        buffer = new byte[WORDS_AT_ONCE * bus.wordBytes()];
    }

    public static LoadedProgram load(HostBus bus, Path file, boolean skipOutside) {
        bus.requireRange(0, 0);
        Program program = Program.read(file);
        long first = bus.base();
        long last = first + bus.bytes() - 1;
        long total = 0;
        for (Segment segment : program.segments()) {
            total += segment.length();
            if (!skipOutside && (isBelow(segment.address(), first) || isBelow(last, segment.last()))) {
                throw new InputException(file + ": its bytes from " + span(segment.address(), segment.last())
                        + " are not all within the memory, from " + span(first, last)
                        + "; set the base address and size, or load only this memory's part");
            }
        }
        ProgramLoader loader = new ProgramLoader(bus);
        for (Segment segment : program.segments()) {
            long from = isBelow(segment.address(), first) ? first : segment.address();
            long to = isBelow(last, segment.last()) ? last : segment.last();
            if (!isBelow(to, from)) {
                loader.write(segment, from - segment.address(), from - first, to - from + 1);
            }
        }
        loader.flush();
        return new LoadedProgram(loader.loaded, total - loader.loaded, program.entry());
    }

    private static boolean isBelow(long address, long other) {
        return Long.compareUnsigned(address, other) < 0;
    }

    private static String span(long first, long last) {
        return "0x" + Long.toHexString(first) + " to 0x" + Long.toHexString(last);
    }

    private void write(Segment segment, long from, long offset, long length) {
        if (offset != start + held) {
            flush();
            start = offset;
        }
        for (long done = 0; done < length; ) {
            // A full buffer ends on a word boundary.
            int room = buffer.length - (int) (start % bus.wordBytes()) - held;
            int count = (int) Math.min(room, length - done);
            segment.copy(from + done, buffer, held, count);
            held += count;
            done += count;
            if (count == room) {
                flush();
            }
        }
    }

    private void flush() {
        if (held > 0) {
            bus.write(start, buffer, 0, held, false);
            start += held;
            loaded += held;
            held = 0;
        }
    }
}
