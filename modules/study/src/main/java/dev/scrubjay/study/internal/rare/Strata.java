package dev.scrubjay.study.internal.rare;

import dev.scrubjay.study.Figure;
import dev.scrubjay.study.internal.trial.Hits;
import dev.scrubjay.study.internal.trial.Intervals;
import dev.scrubjay.study.internal.trial.Stratum;
import dev.scrubjay.study.internal.trial.Tally;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The samples of each stratum so far, and their sums. */
final class Strata {
    private final Map<Stratum, Tally> tallies = new LinkedHashMap<>();

    Set<Stratum> all() {
        return tallies.keySet();
    }

    Tally of(Stratum stratum) {
        return tallies.computeIfAbsent(stratum, same -> new Tally());
    }

    /** Returns the tallies that have samples. */
    List<Tally> sampled() {
        return tallies.values().stream().filter(tally -> tally.trials > 0).toList();
    }

    /** Returns the sum over the strata of the mean of some sum. */
    double mean(ToDoubleFunction<Tally> sum) {
        double total = 0;
        for (Tally tally : tallies.values()) {
            total += tally.trials > 0 ? sum.applyAsDouble(tally) / tally.trials : 0;
        }
        return total;
    }

    double total(ToDoubleFunction<Tally> sum) {
        return sampled().stream().mapToDouble(sum).sum();
    }

    /** Returns the mean of an outcome with its interval, for which a further relative variance is added. */
    Figure figure(Function<Tally, Hits> outcome, double relativeVariance) {
        double mean = mean(tally -> outcome.apply(tally).sum);
        double largest = sampled().stream()
                .mapToDouble(tally -> outcome.apply(tally).largest / tally.trials)
                .max()
                .orElse(0);
        return Intervals.weighted(mean, variance(outcome) + relativeVariance * mean * mean, largest);
    }

    double variance(Function<Tally, Hits> outcome) {
        double variance = 0;
        for (Tally tally : sampled()) {
            Hits hits = outcome.apply(tally);
            // Where nearly all samples hit, a few show no spread. The floor allows for misses that may have gone
            // unseen.
            double unseen = 2 * hits.count > tally.trials
                    ? Intervals.UNSEEN / Intervals.Z * hits.sum / hits.count / tally.trials
                    : 0;
            variance += Math.max(unseen * unseen, hits.varianceOfOne(tally.trials) / tally.trials);
        }
        return variance;
    }
}
