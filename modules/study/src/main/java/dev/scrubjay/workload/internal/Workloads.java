package dev.scrubjay.workload.internal;

import dev.scrubjay.memory.internal.Blueprint;
import dev.scrubjay.memory.internal.Machine;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.settings.Settings;

/** Reads the {@code workload} section. */
public final class Workloads {
    private enum Type {
        NONE,
        UNIFORM,
        HOT_COLD,
        TRACE
    }

    private Workloads() {}

    public static Workload read(Settings settings, Blueprint memory) {
        return switch (settings.choice("type", settings.has("file") ? Type.TRACE : Type.UNIFORM)) {
            case NONE -> Workload.NONE;
            case UNIFORM -> synthetic(settings, memory, memory.words(), 1);
            case HOT_COLD -> {
                long hot = Math.round(settings.share("hot-words") * memory.words());
                if (hot < 1 || hot >= memory.words()) {
                    throw settings.problem(
                            "hot-words", "this leaves no hot words or no cold ones; use a share such as 10%");
                }
                yield synthetic(settings, memory, hot, settings.share("hot-traffic"));
            }
            case TRACE -> TraceWorkload.read(settings, memory);
        };
    }

    private static Workload synthetic(Settings settings, Blueprint memory, long hotWords, double hotShare) {
        // With neither key, asking for the first gives the message.
        double reads = settings.has("reads") || !settings.has("writes") ? perNano(settings, "reads") : 0;
        double writes = settings.has("writes") ? perNano(settings, "writes") : 0;
        double share =
                reads * memory.latency().readNanos() + writes * memory.latency().writeNanos();
        if (share > 1) {
            throw settings.problem(
                    reads > 0 ? "reads" : "writes",
                    "these accesses need " + Units.formatShare(share)
                            + " of the memory's time; lower the rates or memory.latency");
        }
        return new SyntheticWorkload(memory.words(), hotWords, hotShare, reads, writes, share);
    }

    private static double perNano(Settings settings, String key) {
        double perSecond = settings.parsed(key, Units::perSecond);
        settings.show(key, Units.format(perSecond) + " words/s over the whole memory");
        return perSecond / Nanos.SECOND;
    }

    /** Writes fresh random data to a word. */
    static void writeRandom(Machine machine, long word, long[] data, RandomStream random) {
        for (int i = 0; i < data.length; i++) {
            data[i] = random.nextLong();
        }
        data[data.length - 1] &= -1L >>> -machine.blueprint().code().dataBits();
        machine.write(word, data);
    }
}
