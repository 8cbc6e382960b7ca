package dev.scrubjay.memory;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.code.Code;
import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.scrub.ScrubPolicy;
import java.nio.ByteOrder;
import java.util.List;

/** The values of a {@link MemorySpec}. */
record BuiltSpec(
        Code code,
        long words,
        long baseAddress,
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
        boolean shared,
        long seed)
        implements MemorySpec {
    @Override
    public MemoryBuilder toBuilder() {
        MemoryBuilder builder = new MemoryBuilder()
                .code(code)
                .words(words)
                .baseAddress(baseAddress)
                .bitsPerCell(layout.bitsPerCell())
                .levelMap(levelMap)
                .interleave(layout.interleave())
                .wordsPerRow(layout.wordsPerRow())
                .banks(layout.banks())
                .cellPitchMicrons(layout.columnPitchMicrons(), layout.rowPitchMicrons())
                .spareWords((int) (layout.words() - words))
                .controller(controller)
                .onUncorrectable(onUncorrectable)
                .scrub(scrub)
                .powerUp(powerUp)
                .storage(storage)
                .byteOrder(byteOrder)
                .latency(latency)
                .logCapacity(logCapacity)
                .groundTruth(groundTruth)
                .shared(shared)
                .seed(seed);
        faults.forEach(builder::addFaults);
        return builder;
    }
}
