package dev.scrubjay.study.internal.plan;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.memory.internal.spi.trial.TrialMemory;
import dev.scrubjay.scenario.internal.Change;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.scenario.internal.Source;
import dev.scrubjay.settings.Key;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The times of one point's policy that a plan sets. They keep their ratios, so one of them, the period, stands for all.
 *
 * @param point the point with some values of them
 * @param written each one's nanoseconds in that point, by its key
 */
record ScrubTimes(Point point, Map<String, Long> written) {
    private static final String PERIOD = "scrub.period";
    private static final String PLACE = "plan, which sets the period";

    /** Ends any sweep of the period. The command line sets the same, so that a scenario need not give a period. */
    private static final Change ANY_PERIOD = new Change(PERIOD, Nanos.MAX_SPAN + " ns", PLACE);

    /** Returns the times of each point of a sweep, with the period no longer swept. */
    static List<ScrubTimes> ofSweep(List<Point> sweep) {
        Point first = sweep.get(0);
        Source own = first.source().without(ANY_PERIOD);
        Source ended = own.with(ANY_PERIOD);
        List<Point> points = ended.equals(first.source()) ? sweep : ended.points(first.locator());
        // A period that is swept has no one ratio to the other times.
        boolean swept = own.size() != points.size();
        return points.stream()
                .map(point -> swept ? periodAlone(point) : of(own, point))
                .toList();
    }

    private static ScrubTimes periodAlone(Point point) {
        return new ScrubTimes(point, Map.of(PERIOD, Nanos.MAX_SPAN));
    }

    private static ScrubTimes of(Source own, Point point) {
        Map<String, Long> times = new LinkedHashMap<>();
        for (String key : plannedKeys(point)) {
            own.valueAt(point.index(), key).ifPresent(value -> gather(key, value, times));
        }
        if (Set.of(PERIOD).containsAll(times.keySet())) {
            return periodAlone(point);
        }
        try {
            return new ScrubTimes(own.point(point.index(), point.locator()), times);
        } catch (InputException e) {
            // The same point was read with a period, so that is all it lacks.
            return periodAlone(point);
        }
    }

    private static List<String> plannedKeys(Point point) {
        List<String> keys = new ArrayList<>();
        point.policy().declaredKeys().ifPresent(declared -> addPlanned("scrub", declared, keys));
        return keys;
    }

    private static void addPlanned(String section, List<Key> declared, List<String> keys) {
        for (Key key : declared) {
            String path = section + "." + key.name();
            if (key.isPlanned()) {
                keys.add(path);
            } else {
                key.forms().stream()
                        .filter(form -> form.type() == Key.Type.SECTION)
                        .forEach(form -> addPlanned(path, form.keys(), keys));
            }
        }
    }

    private static void gather(String key, Node value, Map<String, Long> times) {
        if (value instanceof Node.Mapping section) {
            // Brackets keep a name whole that has a dot in it.
            section.entries()
                    .forEach((name, entry) ->
                            gather(key + (name.contains(".") ? "[\"" + name + "\"]" : "." + name), entry, times));
        } else if (value instanceof Node.Sequence list) {
            for (int i = 0; i < list.items().size(); i++) {
                gather(key + "." + i, list.items().get(i), times);
            }
        } else {
            try {
                times.put(key, Units.duration(value.flow(), false).toNanos());
            } catch (InputException e) {
                // It is no time, as 'none' is not, and stays as it is.
            }
        }
    }

    /** The period is the key of that name, or else the longest of the times. */
    private long writtenPeriod() {
        return written.getOrDefault(PERIOD, Collections.max(written.values()));
    }

    /** Returns the period at which the shortest of the times is as given. */
    double periodWithShortest(double nanos) {
        return nanos * ((double) writtenPeriod() / Collections.min(written.values()));
    }

    /** Returns every time at a period, the others rounded as they are printed. */
    Map<String, Duration> at(long period) {
        Map<String, Duration> times = new LinkedHashMap<>();
        written.forEach((key, nanos) -> {
            double scaled = Math.min((double) Nanos.MAX_SPAN, (double) period * nanos / writtenPeriod());
            times.put(key, Duration.ofNanos(nanos == writtenPeriod() ? period : PeriodSearch.round(scaled)));
        });
        return Collections.unmodifiableMap(times);
    }

    /** Returns the point at a period, with any further keys set as well. */
    Point pointAt(long period, Map<String, String> more) {
        Source source = point.source();
        for (Map.Entry<String, Duration> time : at(period).entrySet()) {
            source = source.with(Change.tried(time.getKey(), time.getValue().toNanos() + " ns", PLACE));
        }
        for (String key : more.keySet().stream().sorted().toList()) {
            source = source.with(Change.tried(key, String.valueOf(more.get(key)), "plan"));
        }
        return source.point(point.index(), point.locator());
    }

    /** Returns whether the times do anything. A policy that does not say so is tried with two periods. */
    boolean matter() {
        return written.size() > 1
                || !written.containsKey(PERIOD)
                || plannedKeys(point).contains(PERIOD)
                || Stream.of(point, pointAt(Nanos.MAX_SPAN / 2, Map.of()))
                                .map(ScrubTimes::scheduleOf)
                                .distinct()
                                .count()
                        > 1;
    }

    private static String scheduleOf(Point point) {
        try (TrialMemory memory = new TrialMemory(point.trialMemory(), TrialMemory.Shortcuts.NONE)) {
            return memory.schedule().identity() + " " + memory.schedule().periodNanos();
        }
    }
}
