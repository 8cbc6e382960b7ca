package dev.scrubjay.report.internal.study;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.RateDetails;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.study.internal.spi.PointDetails;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What one entry of a scenario's faults does, before any code.
 *
 * @param upsets its rates, if it is strikes at a rate
 * @param events about how many times it acts within the mission, if there is one
 * @param rawErrors how its ageing cells read
 * @param figures what the fault itself adds
 */
record FaultRates(
        String type,
        Optional<Upsets> upsets,
        OptionalDouble events,
        Optional<CauseShares> causes,
        Optional<RawErrors> rawErrors,
        List<RateDetails.Figure> figures) {
    private static final double DAY_SECONDS = 86_400;

    /**
     * Upset cells and strikes in the whole memory, check cells included, as means over the mission.
     *
     * @param peakPerDay the upsets in the environment's strongest phase
     * @param lostPerDay those of the upsets that fall outside a bank
     */
    record Upsets(double perDay, double peakPerDay, double lostPerDay, double strikesPerDay, double bits) {
        double perBitDay() {
            return perDay / bits;
        }

        /** Returns NaN if there are no strikes, as does {@link #lostShare}. */
        double meanCells() {
            return perDay / strikesPerDay;
        }

        double lostShare() {
            return lostPerDay / perDay;
        }
    }

    /** Asks an entry's models. An age of zero stands for the mission. */
    static FaultRates of(String type, List<FaultModel> models, PointDetails point, Duration givenAge) {
        Layout layout = point.layout();
        Duration mission = Duration.ofNanos(point.missionNanos());
        Duration age = givenAge.isZero() ? mission : givenAge;
        List<RateDetails.Causes> causes = new ArrayList<>();
        List<RateDetails.Figure> figures = new ArrayList<>();
        for (FaultModel model : models) {
            if (model instanceof RateDetails details) {
                details.causes(layout).ifPresent(causes::add);
                figures.addAll(details.figures(layout, age));
            }
        }
        return new FaultRates(
                type,
                upsets(models, layout, mission),
                mission.isZero()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(models.stream()
                                .mapToDouble(model -> model.expectedEvents(layout, mission))
                                .sum()),
                CauseShares.of(causes),
                models.stream()
                        .flatMap(model -> RawErrors.of(model, point.levelMap(), age).stream())
                        .findFirst(),
                figures);
    }

    private static Optional<Upsets> upsets(List<FaultModel> models, Layout layout, Duration mission) {
        double upsets = 0;
        double peak = 0;
        double lost = 0;
        double strikes = 0;
        for (FaultModel model : models) {
            Optional<List<Strikes>> parts = model.asStrikes(layout);
            if (parts.isEmpty()) {
                return Optional.empty();
            }
            boolean madeUp = model instanceof RateDetails details && details.makesUpForEdges();
            for (Strikes part : parts.get()) {
                double base = part.ratePerCellSecond().orElseThrow() * DAY_SECONDS * (double) layout.cells();
                double mean = base * meanFactor(part.environment(), mission);
                double landed = part.shape().meanCellsWithin(layout);
                double cells = madeUp ? landed : part.shape().meanCells();
                strikes += mean;
                upsets += mean * cells;
                lost += mean * Math.max(0, cells - landed);
                peak += base * cells * peakFactor(part.environment(), mission);
            }
        }
        return models.isEmpty()
                ? Optional.empty()
                : Optional.of(new Upsets(upsets, peak, lost, strikes, (double) layout.cells() * layout.bitsPerCell()));
    }

    /** With no mission it is the mean in the long run: that of a cycle, or the phase that never ends. */
    private static double meanFactor(Environment environment, Duration mission) {
        List<Environment.Phase> phases = environment.phases();
        if (mission.isZero() && !environment.repeats()) {
            return phases.get(phases.size() - 1).factor();
        }
        long nanos = mission.isZero()
                ? phases.stream().mapToLong(phase -> phase.length().toNanos()).sum()
                : mission.toNanos();
        return environment.exposureUntil(nanos) / (double) nanos;
    }

    private static double peakFactor(Environment environment, Duration mission) {
        double peak = 0;
        Duration start = Duration.ZERO;
        for (Environment.Phase phase : environment.phases()) {
            if (mission.isZero() || start.compareTo(mission) < 0) {
                peak = Math.max(peak, phase.factor());
            }
            start = start.plus(phase.length());
        }
        return peak;
    }
}
