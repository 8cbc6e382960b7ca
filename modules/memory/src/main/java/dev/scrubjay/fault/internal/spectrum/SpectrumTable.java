package dev.scrubjay.fault.internal.spectrum;

import dev.scrubjay.input.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** One spectrum as its file has it, with whatever the file says of it. A reader fills it in. */
final class SpectrumTable {
    private static final Pattern OTHER_PARTICLES = Pattern.compile("\\b(electron|ion|neutron)s?\\b");

    /** A column of flux or fluence. */
    record FluxColumn(Optional<Spectrum.Kind> kind, Optional<FluxUnit> unit) {}

    /** A LET or energy, with a value for each flux column. */
    record Row(long line, double at, List<Double> fluxes) {}

    /** The form of the file, such as CREME96. */
    final String form;

    final Axis axis;
    final OptionalDouble axisFactor;
    final List<FluxColumn> columns;
    final List<Row> rows = new ArrayList<>();

    /** The table's place in its file, from 1. */
    int block = 1;

    /** The time over which a fluence was gathered. */
    OptionalDouble seconds = OptionalDouble.empty();

    /** Whether the table is known to count protons, in a spectrum of LET. */
    boolean includesProtons;

    /** Whether a differential flux is the mean over a narrow bin about each row, rather than a point on a curve. */
    boolean binned;

    SpectrumTable(String form, Axis axis, OptionalDouble axisFactor, List<FluxColumn> columns) {
        this.form = form;
        this.axis = axis;
        this.axisFactor = axisFactor;
        this.columns = columns;
    }

    /** Returns whether the words above a spectrum of energy say that it is not of protons. */
    static boolean namesOtherParticles(String header) {
        String text = header.toLowerCase(Locale.ROOT);
        return !text.contains("proton") && OTHER_PARTICLES.matcher(text).find();
    }

    void add(long line, double at, List<Double> fluxes) {
        if (rows.size() == Spectrum.MAX_POINTS) {
            throw new InputException("a spectrum may have at most " + Spectrum.MAX_POINTS + " rows");
        }
        rows.add(new Row(line, at, fluxes));
    }

    /**
     * Returns how many particles one column gives if it is differential, over how many the other gives if it is
     * integral. It is the median over the steps between rows, so that coarse steps and rounding matter little.
     */
    OptionalDouble agreement(int integral, int differential) {
        List<Double> ratios = new ArrayList<>();
        for (int i = 1; i < rows.size(); i++) {
            Row from = rows.get(i - 1);
            Row to = rows.get(i);
            double slope = (from.fluxes.get(integral) - to.fluxes.get(integral)) / (to.at - from.at);
            double one = from.fluxes.get(differential);
            double other = to.fluxes.get(differential);
            if (slope != 0 && Double.isFinite(slope) && one + other > 0) {
                // The mean slope of a step lies between those at its ends, unless there is a peak within it.
                ratios.add(Math.max(Math.min(one, other), Math.min(Math.max(one, other), slope)) / slope);
            }
        }
        return ratios.stream()
                .mapToDouble(ratio -> ratio)
                .sorted()
                .skip(ratios.size() / 2)
                .findFirst();
    }
}
