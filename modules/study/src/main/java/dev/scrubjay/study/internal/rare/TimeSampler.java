package dev.scrubjay.study.internal.rare;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Draws the moments around which samples take their gaps. Half follow the strikes. The others go evenly to each level
 * of each environment, so that a flare of one minute in a mission of years, where errors meet most, is not missed.
 */
final class TimeSampler {
    /** The times at which an environment has about one factor, and their total. */
    private record Level(Environment times, double total) {}

    private final StrikeField field;
    private final double candidates;
    private final List<Level> levels = new ArrayList<>();

    TimeSampler(MemorySpec memory, long mission) {
        field = new StrikeField(memory);
        candidates = field.during(0, mission);
        List<Environment> environments = Stationarity.strikesOf(memory).stream()
                .map(Strikes::environment)
                .filter(environment -> environment.phases().size() > 1)
                .distinct()
                .toList();
        for (Environment environment : environments) {
            for (int level : environment.phases().stream()
                    .filter(phase -> phase.factor() > 0)
                    .mapToInt(TimeSampler::levelOf)
                    .distinct()
                    .toArray()) {
                List<Environment.Phase> phases = environment.phases().stream()
                        .map(phase ->
                                new Environment.Phase(phase.name(), phase.length(), levelOf(phase) == level ? 1 : 0))
                        .toList();
                Environment times = environment.repeats() ? Environment.repeating(phases) : Environment.once(phases);
                if (times.exposureUntil(mission) > 0) {
                    levels.add(new Level(times, times.exposureUntil(mission)));
                }
            }
        }
    }

    private static int levelOf(Environment.Phase phase) {
        return Math.getExponent(phase.factor());
    }

    long draw(RandomStream random, long mission) {
        if (levels.isEmpty() || random.nextBoolean()) {
            return field.nanos(random);
        }
        Level level = levels.get(random.nextInt(levels.size()));
        return Math.min(mission, level.times.nanosAtExposure(random.nextDouble() * level.total)) - 1;
    }

    /** Returns the probability that a moment falls in a gap, in which a word has {@code mean} candidates. */
    double probability(long start, long end, double mean) {
        double even = 0;
        for (Level level : levels) {
            even += (level.times.exposureUntil(end) - level.times.exposureUntil(start)) / level.total;
        }
        return levels.isEmpty() ? mean / candidates : (mean / candidates + even / levels.size()) / 2;
    }
}
