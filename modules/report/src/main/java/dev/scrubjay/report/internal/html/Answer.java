package dev.scrubjay.report.internal.html;

import dev.scrubjay.estimate.Estimate;
import dev.scrubjay.report.internal.spi.Figures;
import dev.scrubjay.study.PointResult;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A run's answer in one sentence. It calls a point lower than another only if their intervals lie apart. */
final class Answer {
    private static final double ROUGH = 0.2;

    private Answer() {}

    static String of(List<SweepAxis> axes, List<PointResult> results) {
        boolean oneMission =
                results.stream().map(PointResult::missionSeconds).distinct().count() == 1;
        String subject = "the probability of failure in "
                + (oneMission ? Figures.seconds(OptionalDouble.of(results.get(0).missionSeconds())) : "the mission");
        String claim = results.size() == 1 ? ofOne(subject, results.get(0)) : ofSweep(subject, axes, results);
        long unmet = results.stream().filter(result -> !result.precisionMet()).count();
        String caveat = unmet == 0
                ? ""
                : "; the precision asked for was not met"
                        + (results.size() == 1 ? "" : " at " + unmet + " of " + results.size() + " points");
        return Character.toUpperCase(claim.charAt(0)) + claim.substring(1) + caveat + ".";
    }

    private static String ofOne(String subject, PointResult result) {
        Estimate failure = result.failure();
        if (failure.p() == 0) {
            return "nothing failed, so all that is known is a bound: " + subject + " is " + value(failure)
                    + ", with 95% confidence";
        }
        return subject + " is " + value(failure)
                + (isCertain(failure) ? ", with 95% confidence" : " (95% interval " + Figures.interval(failure) + ")");
    }

    private static String ofSweep(String subject, List<SweepAxis> axes, List<PointResult> results) {
        DoubleSummaryStatistics lows =
                results.stream().mapToDouble(result -> result.failure().low()).summaryStatistics();
        DoubleSummaryStatistics highs =
                results.stream().mapToDouble(result -> result.failure().high()).summaryStatistics();
        String each = " at each of the " + results.size() + " points, with 95% confidence";
        if (results.stream().allMatch(result -> result.failure().p() == 0)) {
            return "nothing failed, so all that is known is a bound: " + subject + " is "
                    + value(new Estimate(0, 0, highs.getMax())) + each;
        } else if (results.stream().allMatch(result -> isCertain(result.failure()))) {
            return subject + " is " + value(new Estimate(1, lows.getMin(), 1)) + each;
        } else if (lows.getMax() <= highs.getMin()) {
            return "this run cannot tell its " + results.size() + " points apart: their 95% intervals for " + subject
                    + " all overlap, and together span "
                    + Figures.interval(new Estimate(0, lows.getMin(), highs.getMax()));
        }
        return trend(subject, axes, results).orElseGet(() -> range(subject, results));
    }

    /** Tells of a rise or fall along one quantity, if every step of it is clear. */
    private static Optional<String> trend(String subject, List<SweepAxis> axes, List<PointResult> results) {
        List<SweepAxis> varied =
                axes.stream().filter(axis -> axis.labels().size() > 1).toList();
        if (varied.size() != 1 || Set.copyOf(varied.get(0).values()).size() != results.size()) {
            return Optional.empty();
        }
        SweepAxis axis = varied.get(0);
        List<PointResult> sorted = IntStream.range(0, results.size())
                .boxed()
                .sorted(Comparator.comparing(axis.values()::get))
                .map(results::get)
                .toList();
        int last = sorted.size() - 1;
        boolean rises = IntStream.range(0, last).allMatch(i -> isBelow(sorted.get(i), sorted.get(i + 1)));
        boolean falls = IntStream.range(0, last).allMatch(i -> isBelow(sorted.get(i + 1), sorted.get(i)));
        Function<PointResult, String> end = result -> value(result.failure())
                + spread(result.failure()).map(text -> " (" + text + ")").orElse("") + " at "
                + result.parameters().get(axis.key());
        return rises || falls
                ? Optional.of(subject + (rises ? " rises" : " falls") + " with " + axis.key() + ", from "
                        + end.apply(sorted.get(0)) + " to " + end.apply(sorted.get(last)))
                : Optional.empty();
    }

    private static String range(String subject, List<PointResult> results) {
        // A point where nothing failed is only as good as its bound.
        PointResult best = Collections.min(
                results,
                Comparator.comparingDouble(result -> result.failure().p() > 0
                        ? result.failure().p()
                        : result.failure().high()));
        PointResult worst = Collections.max(
                results, Comparator.comparingDouble(result -> result.failure().p()));
        long rivals = results.stream().filter(other -> !isBelow(best, other)).count() - 1;
        boolean hidesZeros = best.failure().p() > 0
                && results.stream().anyMatch(result -> result.failure().p() == 0);
        return (hidesZeros ? "where anything failed, " : "") + "estimates of " + subject + " range from "
                + named(best) + " to "
                + named(worst)
                + (rivals <= 0
                        ? ""
                        : ", but " + rivals + (rivals == 1 ? " other point" : " other points")
                                + " may be as low as the first");
    }

    private static String named(PointResult result) {
        return value(result.failure()) + " (" + name(result)
                + spread(result.failure()).map(text -> "; " + text).orElse("") + ")";
    }

    /** Returns the interval of an estimate that is too rough to be quoted without it. */
    private static Optional<String> spread(Estimate estimate) {
        return estimate.p() > 0 && !isCertain(estimate) && estimate.precision() > ROUGH
                ? Optional.of("95% interval " + Figures.interval(estimate))
                : Optional.empty();
    }

    private static boolean isBelow(PointResult one, PointResult other) {
        return one.failure().high() < other.failure().low();
    }

    /** An estimate that would print as 1 is given by its lower bound, since no run shows that failure is certain. */
    private static boolean isCertain(Estimate estimate) {
        return Figures.number(estimate.p()).equals("1");
    }

    private static String value(Estimate estimate) {
        if (isCertain(estimate)) {
            return "above " + Figures.number(Math.min(999, Math.floor(estimate.low() * 1000 + 1e-9)) / 1000);
        }
        return Figures.probability(estimate).replace("<", "below");
    }

    /** Returns a point's swept values. */
    static String name(PointResult result) {
        return result.parameters().entrySet().stream()
                .map(swept -> swept.getKey() + " = " + swept.getValue())
                .collect(Collectors.joining(", "));
    }
}
