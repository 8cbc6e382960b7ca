package dev.scrubjay.memory.internal;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.code.Code;
import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.Latency;
import dev.scrubjay.memory.MemoryBuilder;
import dev.scrubjay.memory.OnUncorrectable;
import dev.scrubjay.memory.PowerUp;
import dev.scrubjay.memory.Storage;
import dev.scrubjay.scrub.ScrubPolicy;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** A checked, immutable configuration. */
public record Blueprint(
        Code code,
        long words,
        Layout layout,
        LevelMap levelMap,
        ControllerFactory controller,
        OnUncorrectable onUncorrectable,
        ScrubPolicy scrub,
        List<FaultModel> faults,
        PowerUp powerUp,
        Storage storage,
        ByteOrder byteOrder,
        Latency latency,
        int logCapacity,
        boolean groundTruth,
        long seed) {
    private static final AtomicReference<Function<MemoryBuilder, Blueprint>> READER = new AtomicReference<>();

    /** Called once by the builder, which so lets studies see its settings without making them public. */
    public static void readFromBuilderWith(Function<MemoryBuilder, Blueprint> reader) {
        READER.compareAndSet(null, reader);
    }

    public static Blueprint of(MemoryBuilder builder) {
        return Objects.requireNonNull(READER.get()).apply(builder);
    }

    public static int defaultWordsPerRow(int interleave) {
        return (16 + interleave - 1) / interleave * interleave;
    }
}
