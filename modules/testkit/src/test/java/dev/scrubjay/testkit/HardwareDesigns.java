package dev.scrubjay.testkit;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import dev.scrubjay.controller.AddressMap;
import dev.scrubjay.controller.CellPort;
import dev.scrubjay.controller.ErrorSink;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Right controllers with the habits and the limits of hardware. */
final class HardwareDesigns {
    private HardwareDesigns() {}

    /** Keeps the last two stores in a buffer, and answers from there. */
    static class WriteBuffer extends PlainController {
        final Map<Long, long[]> held = new LinkedHashMap<>();

        WriteBuffer(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        void store(long word, long[] data) {
            long[] codeword = code.newCodeword();
            encode(word, data, codeword);
            held.put(word, codeword);
            if (held.size() > 2) {
                long oldest = held.keySet().iterator().next();
                cells.write(oldest, held.remove(oldest));
            }
        }

        @Override
        long[] load(long word) {
            return held.containsKey(word) ? held.get(word).clone() : super.load(word);
        }

        @Override
        public void flush() {
            held.forEach(cells::write);
            held.clear();
        }

        @Override
        public boolean isMemoryless() {
            return false;
        }

        @Override
        public void save(DataOutput out) throws IOException {
            super.save(out);
            out.writeInt(held.size());
            for (Map.Entry<Long, long[]> entry : held.entrySet()) {
                out.writeLong(entry.getKey());
                for (long limb : entry.getValue()) {
                    out.writeLong(limb);
                }
            }
        }

        @Override
        public void restore(DataInput in) throws IOException {
            super.restore(in);
            held.clear();
            for (int count = in.readInt(); count > 0; count--) {
                long[] codeword = code.newCodeword();
                held.put(in.readLong(), codeword);
                for (int i = 0; i < codeword.length; i++) {
                    codeword[i] = in.readLong();
                }
            }
        }
    }

    /** Stores the host's writes at once, and queues the corrections of reads and visits. Reads go to the cells. */
    static class WriteBackQueue extends WriteBuffer {
        WriteBackQueue(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        void dropQueued(long word) {
            held.remove(word);
        }

        @Override
        void store(long word, long[] data) {
            dropQueued(word);
            long[] codeword = code.newCodeword();
            encode(word, data, codeword);
            cells.write(word, codeword);
        }

        @Override
        long[] load(long word) {
            long[] codeword = code.newCodeword();
            cells.read(word, codeword);
            return codeword;
        }

        @Override
        public Status read(long word, long[] data) {
            Status status = super.read(word, data);
            if (status == Status.CORRECTED) {
                super.store(word, data);
            }
            return status;
        }

        @Override
        public void finishScrub() {
            if (pendingWord != NONE) {
                super.store(pendingWord, pendingData);
            }
            pendingWord = NONE;
        }
    }

    /** Keeps word w of 48 at 7w + 3, modulo 48. As 7 · 7 = 1 there, multiplying by 7 again undoes it. */
    static class Scrambled extends PlainController {
        static final int WORDS = 48;
        static final AddressMap MAP = new AddressMap() {
            @Override
            public long cellWordOf(long hostWord) {
                return (7 * hostWord + 3) % WORDS;
            }

            @Override
            public long hostWordOf(long cellWord) {
                return 7 * (cellWord + WORDS - 3) % WORDS;
            }
        };

        Scrambled(Code code, CellPort cells, ErrorSink errors) {
            super(code, through(cells), errors);
        }

        private static CellPort through(CellPort cells) {
            return new CellPort() {
                @Override
                public void read(long word, long[] codeword) {
                    cells.read(MAP.cellWordOf(word), codeword);
                }

                @Override
                public void write(long word, long[] codeword) {
                    cells.write(MAP.cellWordOf(word), codeword);
                }

                @Override
                public boolean replaceWithSpare(long word) {
                    return cells.replaceWithSpare(MAP.cellWordOf(word));
                }
            };
        }

        @Override
        public Optional<AddressMap> addressMap() {
            return Optional.of(MAP);
        }
    }

    /** Has one codeword register for everything, and reads a neighbour ahead while a write is waiting in it. */
    static final class OneScratch extends PlainController {
        private final long[] scratch;

        OneScratch(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
            scratch = code.newCodeword();
        }

        @Override
        void store(long word, long[] data) {
            code.encode(data, scratch);
            cells.read(word ^ 1, code.newCodeword());
            cells.write(word, scratch);
        }

        @Override
        long[] load(long word) {
            cells.read(word, scratch);
            return scratch;
        }

        @Override
        public void encode(long word, long[] data, long[] codeword) {
            code.encode(data, scratch);
            System.arraycopy(scratch, 0, codeword, 0, scratch.length);
        }
    }

    /** Has 12 words and byte enables, and neither refreshes nor keeps a syndrome. */
    static final class Minimal extends PlainController {
        static final int WORDS = 12;

        Minimal(Code code, CellPort cells, ErrorSink errors) {
            super(code, cells, errors);
        }

        @Override
        long[] load(long word) {
            return super.load(word % WORDS);
        }

        @Override
        void report(Status status, FoundBy foundBy, long word, long[] codeword) {
            ErrorKind kind = status == Status.CORRECTED ? ErrorKind.CORRECTED : ErrorKind.UNCORRECTABLE;
            errors.report(kind, foundBy, word, 0, ErrorSink.NO_BIT);
        }

        @Override
        public Status writePartial(long word, long[] data, long[] mask) {
            long[] bytes = new long[mask.length];
            for (int i = 0; i < mask.length; i++) {
                bytes[i] = (mask[i] & 0x0101_0101_0101_0101L) * 0xFF;
            }
            return super.writePartial(word, data, bytes);
        }

        @Override
        public Status beginScrub(long word, long[] data, boolean refresh) {
            return super.beginScrub(word, data, false);
        }
    }
}
