package dev.scrubjay.memory.internal.observe;

import dev.scrubjay.controller.ErrorSink;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.log.ErrorEvent;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.ErrorLog;
import dev.scrubjay.log.FoundBy;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.array.CellArray;
import dev.scrubjay.memory.internal.event.Clock;
import dev.scrubjay.memory.internal.event.ListenerQueue;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The error log. Entries are four longs in a ring, so that a report allocates nothing unless somebody listens. */
public final class RingLog implements ErrorLog, ErrorSink {
    private static final ErrorKind[] KINDS = ErrorKind.values();
    private static final FoundBy[] ACCESSES = FoundBy.values();
    private static final int FIELDS = 4;

    /** A listener, for every entry or for the one that brings a kind to a count. */
    private record Subscription(@Nullable ErrorKind kind, long count, Consumer<ErrorEvent> listener) {}

    private final Clock clock;
    private final CellArray array;
    private final Layout layout;
    private final int capacity;
    private final long[] counts = new long[KINDS.length * ACCESSES.length];
    private final long[] latch = new long[FIELDS];
    private final List<Subscription> subscriptions = new ArrayList<>();
    private final ListenerQueue listenerQueue;
    private long[] ring;
    private long reported;
    private int latchSeverity;
    private boolean overflowed;

    public RingLog(MemorySpec spec, CellArray array, Clock clock, ListenerQueue listenerQueue) {
        this.listenerQueue = listenerQueue;
        this.clock = clock;
        this.array = array;
        layout = spec.layout();
        capacity = spec.logCapacity();
        ring = new long[FIELDS * Math.min(capacity, 1024)];
    }

    @Override
    public void report(ErrorKind kind, FoundBy foundBy, long word, long syndrome, int bit) {
        // Bits 0-2 kind, 3-4 access, 5-17 the low bits of cell + 1, 18-58 physical word, 59 up the rest of cell + 1.
        // The order of both enums is in snapshots.
        long cell = bit < 0 ? 0 : Objects.checkIndex(bit / layout.bitsPerCell(), layout.cellsPerWord()) + 1;
        long tag = cell >>> 13 << 59
                | array.physicalOf(word) << 18
                | (cell & 0x1FFF) << 5
                | (long) number(foundBy) << 3
                | number(kind);
        counts[number(kind) * ACCESSES.length + number(foundBy)]++;
        if (capacity > 0) {
            int at = FIELDS * (int) (reported % capacity);
            if (at == ring.length) {
                ring = Arrays.copyOf(ring, Math.min(FIELDS * capacity, 2 * ring.length));
            }
            put(ring, at, word, syndrome, tag);
        }
        reported++;
        if (kind != ErrorKind.SPARED && kind != ErrorKind.NO_SPARE_LEFT) {
            int severity = kind == ErrorKind.CORRECTED ? 1 : 2;
            overflowed |= latchSeverity > 0;
            if (severity > latchSeverity) {
                latchSeverity = severity;
                put(latch, 0, word, syndrome, tag);
            }
        }
        for (int i = 0; i < subscriptions.size(); i++) {
            Subscription each = subscriptions.get(i);
            if (each.kind == null || (each.kind == kind && each.count == count(kind))) {
                listenerQueue.add(each.listener, event(new long[] {clock.now(), word, syndrome, tag}, 0));
            }
        }
    }

    @SuppressWarnings("EnumOrdinal")
    private static int number(Enum<?> constant) {
        return constant.ordinal();
    }

    private void put(long[] into, int at, long word, long syndrome, long tag) {
        into[at] = clock.now();
        into[at + 1] = word;
        into[at + 2] = syndrome;
        into[at + 3] = tag;
    }

    private ErrorEvent event(long[] from, int at) {
        long tag = from[at + 3];
        int cell = (int) (tag >>> 59 << 13 | (tag >>> 5 & 0x1FFF)) - 1;
        return new ErrorEvent(
                from[at],
                from[at + 1],
                cell < 0 ? Optional.empty() : Optional.of(layout.cellOf(tag << 5 >>> 23, cell)),
                from[at + 2],
                KINDS[(int) (tag & 7)],
                ACCESSES[(int) (tag >>> 3 & 3)]);
    }

    @Override
    public List<ErrorEvent> events() {
        return LongStream.range(dropped(), reported)
                .mapToObj(n -> event(ring, FIELDS * (int) (n % capacity)))
                .toList();
    }

    @Override
    public long dropped() {
        return Math.max(0, reported - capacity);
    }

    @Override
    public long count(ErrorKind kind) {
        long sum = 0;
        for (FoundBy foundBy : ACCESSES) {
            sum += count(kind, foundBy);
        }
        return sum;
    }

    @Override
    public long count(ErrorKind kind, FoundBy foundBy) {
        return counts[number(kind) * ACCESSES.length + number(foundBy)];
    }

    @Override
    public Optional<ErrorEvent> latched() {
        return latchSeverity == 0 ? Optional.empty() : Optional.of(event(latch, 0));
    }

    @Override
    public boolean latchOverflowed() {
        return overflowed;
    }

    @Override
    public void clearLatch() {
        latchSeverity = 0;
        overflowed = false;
    }

    @Override
    public void clear() {
        if (reported > 0) {
            Arrays.fill(counts, 0);
        }
        reported = 0;
        clearLatch();
    }

    @Override
    public void addListener(Consumer<ErrorEvent> listener) {
        subscriptions.add(new Subscription(null, 0, Objects.requireNonNull(listener)));
    }

    @Override
    public void onThreshold(ErrorKind kind, long threshold, Consumer<ErrorEvent> listener) {
        if (threshold < 1) {
            throw new IllegalArgumentException("a threshold is 1 or more, not " + threshold);
        }
        subscriptions.add(new Subscription(Objects.requireNonNull(kind), threshold, Objects.requireNonNull(listener)));
    }

    public boolean hasListeners() {
        return !subscriptions.isEmpty();
    }

    @Override
    public void removeListener(Consumer<ErrorEvent> listener) {
        subscriptions.removeIf(each -> each.listener.equals(listener));
        listenerQueue.cancel(listener);
    }

    public void save(DataOutput out) throws IOException {
        Saved.write(out, new long[] {reported, latchSeverity, overflowed ? 1 : 0});
        Saved.write(out, counts);
        Saved.write(out, latch);
        Saved.write(out, Arrays.copyOf(ring, FIELDS * (int) Math.min(reported, capacity)));
    }

    public void restore(DataInput in) throws IOException {
        reported = in.readLong();
        latchSeverity = (int) in.readLong();
        overflowed = in.readLong() != 0;
        Saved.read(in, counts);
        Saved.read(in, latch);
        long[] kept = new long[FIELDS * (int) Math.min(reported, capacity)];
        Saved.read(in, kept);
        ring = Arrays.copyOf(kept, Math.max(kept.length, ring.length));
    }
}
