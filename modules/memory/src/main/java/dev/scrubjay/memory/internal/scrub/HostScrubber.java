package dev.scrubjay.memory.internal.scrub;

import dev.scrubjay.code.Status;
import dev.scrubjay.memory.internal.array.CellArray;
import dev.scrubjay.memory.internal.event.ListenerQueue;
import dev.scrubjay.memory.internal.observe.Suspects;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.scrub.Scrubber;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;

/** The visits that the host asks for, and its hold on the schedule's period. */
public final class HostScrubber implements Scrubber {
    /** A range up to this long is visited word by word, which is cheaper than looking for its suspects. */
    private static final int SHORT_RANGE = 64;

    private final ScrubEngine engine;
    private final WordVisits visits;
    private final CellArray array;
    private final Suspects suspects;
    private final ListenerQueue listeners;
    private final BooleanSupplier cellsAge;

    public HostScrubber(
            ScrubEngine engine, CellArray array, Suspects suspects, ListenerQueue listeners, BooleanSupplier cellsAge) {
        this.engine = engine;
        this.array = array;
        this.suspects = suspects;
        this.listeners = listeners;
        this.cellsAge = cellsAge;
        visits = engine.visits();
    }

    @Override
    public Status beginVisit(long word) {
        array.physicalOf(word);
        visits.finish();
        visits.manual++;
        Status status = visits.begin(word, false);
        listeners.run();
        return status;
    }

    @Override
    public void finishVisit() {
        visits.finish();
    }

    @Override
    public Status scrubNow(long firstWord, long count) {
        array.requireOpen();
        Objects.checkFromIndexSize(firstWord, count, engine.words());
        long end = firstWord + count;
        LongStream due = engine.visitsEveryWord() || count <= SHORT_RANGE
                ? LongStream.range(firstWord, end)
                : Arrays.stream(suspects.inOrder()).filter(word -> word >= firstWord && word < end);
        visits.manual += count;
        Status worst = Status.CLEAN;
        for (PrimitiveIterator.OfLong each = due.iterator(); each.hasNext(); ) {
            visits.finish();
            worst = worst.worst(visits.begin(each.nextLong(), false));
            visits.finish();
            listeners.run();
        }
        return worst;
    }

    @Override
    public Optional<Duration> period() {
        long nanos = engine.schedule().periodNanos();
        return nanos == Nanos.NEVER ? Optional.empty() : Optional.of(Duration.ofNanos(nanos));
    }

    @Override
    public void setPeriod(Duration period) {
        array.requireOpen();
        if (engine.schedule().refreshes() && cellsAge.getAsBoolean()) {
            throw new UnsupportedOperationException(
                    "drift is sampled for a fixed refresh period; build the memory with the period that you need");
        }
        engine.schedule().setPeriodNanos(Nanos.positive(period, "the scrub period"));
        engine.reschedule();
    }
}
