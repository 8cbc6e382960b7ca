package dev.scrubjay.fault.internal.drift.law;

import dev.scrubjay.fault.internal.Memo;
import dev.scrubjay.input.InputException;
import dev.scrubjay.snapshot.internal.Saved;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a user has said of ageing cells. The curves follow from it when they are first needed. Immutable. */
public final class DriftLaw {
    /**
     * All that the curves depend on.
     *
     * @param gaussians the levels without noise; of measured cells, their means and σ
     * @param fixed the user's thresholds, if any
     */
    private record Parts(
            GaussianTable gaussians,
            @Nullable MeasuredCells measured,
            CellNoise noise,
            boolean tracking,
            List<Double> fixed) {}

    /** Adding noise to Gaussians takes some tenths of a second, and each point of a sweep asks again. */
    private static final Memo<Parts, DriftCurves> NOISY = new Memo<>(DriftLaw::build);

    private final Parts parts;
    private volatile @Nullable DriftCurves curves;
    private volatile @Nullable NoisyReads reads;

    private DriftLaw(Parts parts) {
        this.parts = parts;
    }

    public static DriftLaw of(GaussianTable gaussians) {
        return new DriftLaw(new Parts(gaussians, null, CellNoise.NONE, false, List.of()));
    }

    public static DriftLaw of(MeasuredCells cells) {
        return new DriftLaw(new Parts(cells.moments, cells, CellNoise.NONE, false, List.of()));
    }

    public int levels() {
        return parts.gaussians.levels();
    }

    public CellNoise noise() {
        return parts.noise;
    }

    public DriftLaw with(CellNoise noise) {
        if (parts.measured != null && !noise.programming().isEmpty()) {
            throw new InputException("measured cells show their programming noise already; remove this");
        }
        return new DriftLaw(new Parts(parts.gaussians, parts.measured, noise, parts.tracking, parts.fixed));
    }

    public GaussianTable requirePhaseChange() {
        if (!parts.gaussians.logarithmic) {
            throw new InputException("only the phase-change preset has noise of its own; give the sigma as a number");
        }
        return parts.gaussians;
    }

    public DriftLaw tracking() {
        return new DriftLaw(new Parts(parts.gaussians, parts.measured, parts.noise, true, List.of()));
    }

    public DriftLaw fixedAt(double[] thresholds) {
        if (thresholds.length != levels() - 1) {
            throw new InputException(
                    levels() + " levels need " + (levels() - 1) + " thresholds, not " + thresholds.length);
        }
        List<Double> fixed = Arrays.stream(thresholds)
                .mapToObj(value -> parts.gaussians.logarithmic ? StrictMath.log(value) : value)
                .toList();
        double[] means = parts.gaussians.means[0];
        for (int i = 0; i < fixed.size(); i++) {
            if (!(fixed.get(i) > means[i] && fixed.get(i) < means[i + 1])) {
                throw new InputException("threshold " + (i + 1) + " must lie between levels " + i + " and " + (i + 1)
                        + " as they are at the first age");
            }
        }
        return new DriftLaw(new Parts(parts.gaussians, parts.measured, parts.noise, false, fixed));
    }

    /** Returns the largest share of a level that may lie beyond its measured cells, unless this law allows for it. */
    public OptionalDouble unseenShare() {
        return parts.measured == null ? OptionalDouble.empty() : parts.measured.unseenShare();
    }

    public DriftLaw withUnseenCells() {
        MeasuredCells cells = parts.measured == null ? null : parts.measured.withUnseen();
        return new DriftLaw(new Parts(parts.gaussians, cells, parts.noise, parts.tracking, parts.fixed));
    }

    public DriftCurves curves() {
        DriftCurves known = curves;
        if (known == null) {
            known = hasNoisyGaussians(parts) ? NOISY.get(parts) : build(parts);
            curves = known;
        }
        return known;
    }

    /** Returns how the cells read, in a law that has read noise. */
    public NoisyReads reads() {
        NoisyReads known = reads;
        if (known == null) {
            known = new NoisyReads(curves());
            reads = known;
        }
        return known;
    }

    private static boolean hasNoisyGaussians(Parts parts) {
        return parts.measured == null && !parts.noise.equals(CellNoise.NONE);
    }

    private static DriftCurves build(Parts parts) {
        boolean noisy = hasNoisyGaussians(parts);
        LevelTable table = parts.measured != null
                ? parts.measured.asLevels(parts.noise.reading())
                : noisy ? NoisyLevels.of(parts.gaussians, parts.noise) : parts.gaussians.asLevels();
        double[][] thresholds = new double[table.ages.length][];
        for (int knot = 0; knot < thresholds.length; knot++) {
            if (knot > 0 && !parts.tracking) {
                thresholds[knot] = thresholds[0];
            } else if (!parts.fixed.isEmpty()) {
                thresholds[knot] =
                        parts.fixed.stream().mapToDouble(value -> value).toArray();
            } else {
                thresholds[knot] = noisy ? BestThresholds.at(table, knot) : parts.gaussians.balanced(knot);
            }
        }
        return new DriftCurves(table, thresholds, digest(parts, thresholds));
    }

    /** Snapshots hold this text, so that of a law without noise or measured cells must stay as it is. */
    private static String digest(Parts parts, double[][] thresholds) {
        GaussianTable table = parts.gaussians;
        DoubleStream numbers =
                Stream.of(table.means, table.sigmas).flatMap(Arrays::stream).flatMapToDouble(Arrays::stream);
        boolean plain = parts.measured == null && parts.noise.equals(CellNoise.NONE);
        // Thresholds that a search has placed may differ in more than their last bits, so the rule stands for them.
        DoubleStream rest = plain
                ? Arrays.stream(thresholds).flatMapToDouble(Arrays::stream)
                : Stream.of(parts.noise.programming(), parts.noise.window(), parts.noise.reading(), parts.fixed)
                        .flatMapToDouble(list -> DoubleStream.concat(
                                DoubleStream.of(list.size()), list.stream().mapToDouble(value -> value)));
        String values = DoubleStream.concat(numbers, rest)
                .mapToObj(Saved::number)
                .collect(Collectors.joining(" ", Arrays.toString(table.ages), ""));
        return table.levels() + " levels at " + table.ages.length + " ages #" + Integer.toHexString(values.hashCode())
                + (!plain && parts.tracking ? ", tracked" : "")
                + (parts.noise.flicker() ? ", 1/f noise" : "")
                + (parts.measured != null ? ", " + parts.measured : "");
    }
}
