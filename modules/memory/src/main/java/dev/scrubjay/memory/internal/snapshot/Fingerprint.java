package dev.scrubjay.memory.internal.snapshot;

import dev.scrubjay.code.Code;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.Latency;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.array.Bits;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.snapshot.Restorable;
import dev.scrubjay.snapshot.internal.Saved;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** The settings that two memories must share for one's snapshot to run on in the other. */
final class Fingerprint {
    private Fingerprint() {}

    /** Returns named values. The seed is not among them: the streams' states are in the snapshot. */
    static Map<String, String> of(MemorySpec plan) {
        Layout layout = plan.layout();
        Latency latency = plan.latency();
        Map<String, String> values = new LinkedHashMap<>();
        values.put("code", behaviour(plan.code()));
        values.put("words", String.valueOf(plan.words()));
        values.put("spare words", String.valueOf(layout.words() - plan.words()));
        values.put("bits per cell", String.valueOf(layout.bitsPerCell()));
        values.put("level map", plan.levelMap().name());
        values.put("interleave", String.valueOf(layout.interleave()));
        values.put("words per row", String.valueOf(layout.wordsPerRow()));
        values.put("banks", String.valueOf(layout.banks()));
        values.put(
                "cell pitch",
                Saved.number(layout.columnPitchMicrons()) + " by " + Saved.number(layout.rowPitchMicrons()));
        values.put("power-up", plan.powerUp().name());
        values.put("storage", plan.storage().name());
        values.put("byte order", plan.byteOrder().toString());
        values.put(
                "latency",
                List.of(
                                latency.readNanos(),
                                latency.correctedReadNanos(),
                                latency.writeNanos(),
                                latency.readModifyWriteNanos())
                        .toString());
        values.put("log capacity", String.valueOf(plan.logCapacity()));
        values.put("ground truth", String.valueOf(plan.groundTruth()));
        values.put("fault models", String.valueOf(plan.faults().size()));
        return values;
    }

    /** Returns the plug-ins by the names under which their identities are saved. */
    static Map<String, Restorable> named(List<Restorable> plugins) {
        Map<String, Restorable> named = new LinkedHashMap<>();
        for (int i = 0; i < plugins.size(); i++) {
            named.put(i == 0 ? "controller" : i == 1 ? "scrub policy" : "fault model " + (i - 1), plugins.get(i));
        }
        return named;
    }

    /** A code is known by what it does, since a matrix file may move, or change under the same name. */
    private static String behaviour(Code code) {
        RandomStream random = new RandomStream(0);
        long[] data = code.newData();
        long[] codeword = code.newCodeword();
        long hash = 0;
        for (int round = 0; round < 512; round++) {
            Bits.fillRandom(data, code.dataBits(), 0, round);
            code.encode(data, codeword);
            for (int flips = round % 6; flips > 0; flips--) {
                Bits.xor(codeword, random.nextInt(code.codewordBits()), 1, 1);
            }
            hash = RandomStream.at(hash, code.decode(codeword, data).name().hashCode());
            for (long limb : LongStream.concat(Arrays.stream(codeword), Arrays.stream(data))
                    .toArray()) {
                hash = RandomStream.at(hash, limb);
            }
        }
        return "a (" + code.codewordBits() + "," + code.dataBits() + ") code #" + Long.toHexString(hash);
    }
}
