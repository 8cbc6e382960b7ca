package dev.scrubjay.report.internal.study;

import dev.scrubjay.fault.RateDetails.Causes;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How a fault's upsets are shared among LETs or energies.
 *
 * @param low the value up to which 5% of the upsets are caused
 * @param high the same for 95%
 * @param bands the shares between 1, 3, 10, 30 and so on
 */
record CauseShares(String quantity, String unit, double low, double median, double high, List<Band> bands) {
    /** The share of the upsets that the particles from one value up to, but not at, another cause. */
    record Band(double from, double to, double share) {}

    /** Adds up the causes of an entry's models, if they upset anything and are of one quantity. */
    static Optional<CauseShares> of(List<Causes> parts) {
        SortedMap<Double, Double> upsets = new TreeMap<>();
        parts.forEach(part -> part.upsetsPerBitSecond().forEach((at, rate) -> {
            if (rate > 0 && at > 0 && Double.isFinite(at + rate)) {
                upsets.merge(at, rate, Double::sum);
            }
        }));
        if (upsets.isEmpty() || parts.stream().map(Causes::unit).distinct().count() > 1) {
            return Optional.empty();
        }
        double total = upsets.values().stream().mapToDouble(rate -> rate).sum();
        SortedMap<Double, Band> bands = new TreeMap<>();
        upsets.forEach((at, rate) -> {
            Band band = bandOf(at, rate / total);
            bands.merge(band.from, band, (one, other) -> new Band(one.from, one.to, one.share + other.share));
        });
        return Optional.of(new CauseShares(
                parts.get(0).quantity(),
                parts.get(0).unit(),
                reached(upsets, 0.05 * total),
                reached(upsets, 0.5 * total),
                reached(upsets, 0.95 * total),
                List.copyOf(bands.values())));
    }

    private static Band bandOf(double at, double share) {
        int decade = (int) Math.floor(StrictMath.log10(at));
        double three = BigDecimal.valueOf(3, -decade).doubleValue();
        return at < three
                ? new Band(BigDecimal.valueOf(1, -decade).doubleValue(), three, share)
                : new Band(three, BigDecimal.valueOf(10, -decade).doubleValue(), share);
    }

    private static double reached(SortedMap<Double, Double> upsets, double sum) {
        double left = sum;
        for (Map.Entry<Double, Double> line : upsets.entrySet()) {
            left -= line.getValue();
            if (left <= 0) {
                return line.getKey();
            }
        }
        return upsets.lastKey();
    }
}
