package dev.scrubjay.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.memory.EccMemory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;

class StrikesTest {
    private static final Duration DAY = Duration.ofDays(1);

    private static List<FaultEvent.Upset> upsets(Strikes strikes, int bitsPerCell, Duration time) {
        List<FaultEvent.Upset> upsets = new ArrayList<>();
        try (EccMemory ram = EccMemory.builder()
                .code("secded:8")
                .bitsPerCell(bitsPerCell)
                .words(20)
                .addFaults(strikes)
                .build()) {
            ram.faults().addListener(event -> upsets.add((FaultEvent.Upset) event));
            ram.advance(time);
        }
        return upsets;
    }

    /** Pearson's statistic for independent Poisson counts, against its 0.01% and 99.99% points. */
    private static void assertPoisson(Collection<Long> counts, int bins, double mean) {
        assertThat(counts).hasSize(bins);
        ChiSquaredDistribution law = ChiSquaredDistribution.of(bins);
        assertThat(counts.stream()
                        .mapToDouble(count -> (count - mean) * (count - mean) / mean)
                        .sum())
                .isBetween(law.inverseCumulativeProbability(1e-4), law.inverseSurvivalProbability(1e-4));
    }

    private static Collection<Long> countBy(List<FaultEvent.Upset> upsets, Function<FaultEvent.Upset, Object> key) {
        return upsets.stream()
                .collect(Collectors.groupingBy(key, Collectors.counting()))
                .values();
    }

    @Test
    void arePoissonInTimeAndOverAllCellsCheckCellsIncluded() {
        List<FaultEvent.Upset> upsets = upsets(Strikes.atRate(1, DAY), 1, Duration.ofDays(100));
        assertPoisson(countBy(upsets, FaultEvent.Upset::cell), 20 * 13, 100);
        assertPoisson(countBy(upsets, upset -> upset.timeNanos() / DAY.toNanos()), 100, 20 * 13);
    }

    @Test
    void anExactCountIsSpreadEvenlyAndThenEnds() {
        List<FaultEvent.Upset> upsets = upsets(Strikes.exactly(20_000, Duration.ofDays(100)), 1, Duration.ofDays(200));
        assertThat(upsets).hasSize(20_000);
        assertPoisson(countBy(upsets, upset -> upset.timeNanos() / DAY.toNanos()), 100, 200);
    }

    @Test
    void followAnEnvironment() {
        Environment orbit = Environment.repeating(List.of(
                new Environment.Phase("dark", Duration.ofHours(4), 0),
                new Environment.Phase("quiet", Duration.ofHours(18), 1),
                new Environment.Phase("saa", Duration.ofHours(2), 9)));
        List<FaultEvent.Upset> upsets = upsets(Strikes.atRate(1, DAY).in(orbit), 1, Duration.ofDays(50));
        assertThat(upsets)
                .noneMatch(upset -> orbit.phaseAt(upset.timeNanos() - 1).name().equals("dark"));
        // Both other phases hold 18 hours' worth.
        assertPoisson(
                countBy(
                        upsets,
                        upset -> (upset.timeNanos() - 1) / DAY.toNanos()
                                + orbit.phaseAt(upset.timeNanos() - 1).name()),
                100,
                260 * 0.75);
    }

    @Test
    void shiftMultilevelCellsByTheGivenLaw() {
        Strikes strikes = Strikes.exactly(40_000, DAY).withShift(LevelShift.of(Map.of(1, 3, 3, 1), 0.6));
        // From levels 3 and 4 no move runs into an end.
        List<Integer> moves = upsets(strikes, 3, DAY).stream()
                .filter(upset -> upset.fromLevel() == 3 || upset.fromLevel() == 4)
                .map(upset -> upset.toLevel() - upset.fromLevel())
                .toList();
        Map.of(-3, 0.15, -1, 0.45, 1, 0.3, 3, 0.1)
                .forEach((move, p) -> assertThat((double) Collections.frequency(moves, move))
                        .isCloseTo(p * moves.size(), within(4 * Math.sqrt(moves.size() * p * (1 - p)))));
    }

    @Test
    void measuredSizesKeepTheirMeanAndTheirShareOfHorizontalPairs() {
        StrikeShape shape = StrikeShape.ofSizes(Map.of(1, 6, 2, 3, 29, 1), 0.2);
        assertThat(shape.meanCells()).isCloseTo(4.1, within(1e-12));
        assertThat(shape.probability(shape.footprints().indexOf(Footprint.block(2, 1))))
                .isCloseTo(0.06, within(1e-12));
        assertThat(shape.probability(shape.footprints().indexOf(Footprint.block(1, 2))))
                .isCloseTo(0.24, within(1e-12));
    }
}
