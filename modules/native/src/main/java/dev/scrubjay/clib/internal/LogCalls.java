package dev.scrubjay.clib.internal;

import static dev.scrubjay.memory.internal.spi.bridge.MemoryCalls.memory;

import dev.scrubjay.layout.Cell;
import dev.scrubjay.log.ErrorEvent;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.ErrorLog;
import dev.scrubjay.memory.Counters;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.internal.spi.bridge.Frame;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** The error log, its callback, and the counters. */
final class LogCalls {
    private static final Cell NO_CELL = new Cell(-1, -1, -1);

    /** Each memory's callback, by handle. */
    private static final Map<Long, Consumer<ErrorEvent>> LISTENERS = new ConcurrentHashMap<>();

    private LogCalls() {}

    static void onError(Frame frame, long handle, long function, long context) {
        ErrorLog log = memory(handle).errorLog();
        Consumer<ErrorEvent> listener = new Consumer<>() {
            @Override
            public void accept(ErrorEvent event) {
                // A callback may close the memory, and free its context, with more calls due.
                if (equals(LISTENERS.get(handle))) {
                    Callbacks.error(function, context, fields(event));
                }
            }
        };
        Consumer<ErrorEvent> previous = function == 0 ? LISTENERS.remove(handle) : LISTENERS.put(handle, listener);
        if (previous != null) {
            log.removeListener(previous);
        }
        if (function != 0) {
            log.addListener(listener);
        }
    }

    static void forget(long handle) {
        LISTENERS.remove(handle);
    }

    private static long[] fields(ErrorEvent event) {
        Cell cell = event.cell().orElse(NO_CELL);
        long kind =
                switch (event.kind()) {
                    case CORRECTED -> 0;
                    case UNCORRECTABLE -> 1;
                    case POISONED -> 2;
                    case SPARED -> 3;
                    case NO_SPARE_LEFT -> 4;
                };
        long foundBy =
                switch (event.foundBy()) {
                    case READ -> 0;
                    case PARTIAL_WRITE -> 1;
                    case SCRUB -> 2;
                };
        return new long[] {
            event.timeNanos(), event.word(), event.syndrome(), kind, foundBy, cell.bank(), cell.row(), cell.column()
        };
    }

    /** Gives the number of entries, and then the first so many. */
    static void events(Frame frame, long handle, long capacity) {
        List<ErrorEvent> events = memory(handle).errorLog().events();
        LongStream entries = events.stream().limit(capacity).flatMapToLong(event -> Arrays.stream(fields(event)));
        frame.giveLongs(LongStream.concat(LongStream.of(events.size()), entries).toArray());
    }

    static void clear(Frame frame, long handle) {
        memory(handle).errorLog().clear();
    }

    static void counters(Frame frame, long handle) {
        EccMemory memory = memory(handle);
        Counters counters = memory.counters();
        ErrorLog log = memory.errorLog();
        frame.giveLongs(
                counters.reads(),
                counters.writes(),
                counters.partialWrites(),
                counters.busyNanos(),
                counters.scrubReads(),
                counters.scrubRewrites(),
                counters.strikes(),
                counters.upsetCells(),
                log.corrected(),
                log.uncorrectable(),
                log.count(ErrorKind.POISONED),
                log.count(ErrorKind.SPARED),
                log.count(ErrorKind.NO_SPARE_LEFT),
                log.dropped(),
                counters.sparesLeft(),
                counters.offHeapBytes(),
                memory.spec().groundTruth() ? memory.groundTruth().silentReads() : -1);
    }
}
