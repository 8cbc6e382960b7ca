package dev.scrubjay.clib.internal;

import static dev.scrubjay.memory.internal.spi.bridge.MemoryCalls.memory;
import static dev.scrubjay.memory.internal.spi.bridge.MemoryCalls.signed;

import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.MemoryBuilder;
import dev.scrubjay.memory.OnUncorrectable;
import dev.scrubjay.memory.internal.spi.bridge.Frame;
import dev.scrubjay.memory.internal.spi.bridge.MemoryCalls;
import dev.scrubjay.scenario.Scenario;
import dev.scrubjay.scenario.ScenarioBuilder;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Opens, describes and closes memories. */
final class OpenCalls {
    /** What each open memory's scenario warned of, by handle. */
    private static final Map<Long, List<String>> WARNINGS = new ConcurrentHashMap<>();

    private OpenCalls() {}

    static void open(Frame frame, long nameLength, long bytes) {
        String code = new String(frame.takeBytes(), 0, (int) nameLength, StandardCharsets.UTF_8);
        HostSettings settings = new HostSettings(frame, nameLength);
        if (!settings.hasScenarioKeys()) {
            build(frame, settings, () -> EccMemory.builder().code(code).bytes(signed(bytes)));
        } else if (bytes == 0) {
            build(frame, settings, Scenario.builder().set("memory", Map.of("code", code)));
        } else {
            String size = Long.toUnsignedString(bytes) + " B";
            build(frame, settings, Scenario.builder().set("memory", Map.of("code", code, "size", size)));
        }
    }

    static void openScenario(Frame frame, long nameLength) {
        build(frame, new HostSettings(frame, nameLength), Scenario.builder().file(frame.takePath(nameLength)));
    }

    static void openRaw(Frame frame, long bits, long words) {
        HostSettings settings = new HostSettings(frame, 0);
        if (settings.hasScenarioKeys()) {
            Map<String, Object> memory = Map.of("code", "none:" + bits, "words", signed(words));
            build(frame, settings, Scenario.builder().set("memory", memory));
        } else {
            int width = FaultCalls.narrow(bits);
            build(frame, settings, () -> EccMemory.builder().rawCells(width).words(signed(words)));
        }
    }

    private static void build(Frame frame, HostSettings settings, ScenarioBuilder keys) {
        Scenario scenario = HostSettings.withPlugins(settings.applyTo(keys)::build);
        WARNINGS.put(build(frame, settings, scenario::memory), scenario.warnings());
    }

    private static long build(Frame frame, HostSettings settings, Supplier<MemoryBuilder> source) {
        long handle = MemoryCalls.adopt(HostSettings.withPlugins(() -> {
            MemoryBuilder builder = settings.applyTo(source.get());
            // In C a bad word is a status.
            if (builder.spec().onUncorrectable() == OnUncorrectable.THROW) {
                builder.onUncorrectable(OnUncorrectable.RETURN);
            }
            return builder.build();
        }));
        frame.give(handle);
        return handle;
    }

    static void close(Frame frame, long handle) {
        MemoryCalls.close(frame, handle);
        WARNINGS.remove(handle);
        LogCalls.forget(handle);
    }

    static void info(Frame frame, long handle) {
        EccMemory memory = memory(handle);
        Layout layout = memory.layout();
        frame.giveLongs(
                memory.baseAddress(),
                memory.bytes(),
                memory.words(),
                memory.code().dataBits(),
                memory.code().codewordBits(),
                memory.byteOrder().equals(ByteOrder.BIG_ENDIAN) ? 1 : 0,
                layout.bitsPerCell(),
                layout.cellsPerWord(),
                layout.interleave(),
                layout.banks(),
                layout.rowsPerBank(),
                layout.columns());
    }

    static void warnings(Frame frame, long handle) {
        // A scenario's warnings take in those of its memory.
        List<String> warnings = WARNINGS.getOrDefault(handle, memory(handle).warnings());
        frame.giveText(warnings.stream().map(line -> line + "\n").collect(Collectors.joining()));
    }
}
