package dev.scrubjay.fault.internal.drift.law;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The noise of each level. An empty list stands for none.
 *
 * @param programming σ of the value that a write leaves
 * @param window how far from its target a write may leave it
 * @param reading σ of what each read adds
 * @param flicker whether reads have the 1/f noise of phase-change cells instead
 */
public record CellNoise(List<Double> programming, List<Double> window, List<Double> reading, boolean flicker) {
    public static final CellNoise NONE = new CellNoise(List.of(), List.of(), List.of(), false);

    public CellNoise withProgramming(double[] sigmas, int levels) {
        List<Double> each = byLevel(sigmas, levels, "programming noise", true);
        return new CellNoise(each, each.isEmpty() ? List.of() : window, reading, flicker);
    }

    public CellNoise withWindow(double[] halfWidths, int levels) {
        if (programming.isEmpty()) {
            throw new InputException(
                    "a verify window cuts off the programming noise, and there is none; give that too");
        } else if (Arrays.stream(halfWidths).anyMatch(width -> width == 0)) {
            throw new InputException("a verify window must be wider than 0");
        }
        return new CellNoise(programming, byLevel(halfWidths, levels, "a verify window", false), reading, flicker);
    }

    public CellNoise withReading(double[] sigmas, int levels) {
        return new CellNoise(programming, window, byLevel(sigmas, levels, "read noise", false), false);
    }

    public CellNoise withFlicker() {
        return new CellNoise(programming, window, List.of(), true);
    }

    public boolean disturbsReads() {
        return flicker || !reading.isEmpty();
    }

    private static List<Double> byLevel(double[] values, int levels, String what, boolean someMayLack) {
        if (values.length != 1 && values.length != levels) {
            throw new InputException(
                    what + " needs one number, or one for each of the " + levels + " levels, not " + values.length);
        } else if (Arrays.stream(values).allMatch(value -> value == 0)) {
            return List.of();
        }
        for (double value : values) {
            if (!((value >= 1e-30 && value <= 1e30) || (value == 0 && someMayLack))) {
                throw new InputException(what + " must be finite and above 0, not " + Units.format(value));
            }
        }
        return values.length == 1
                ? Collections.nCopies(levels, values[0])
                : Arrays.stream(values).boxed().toList();
    }
}
