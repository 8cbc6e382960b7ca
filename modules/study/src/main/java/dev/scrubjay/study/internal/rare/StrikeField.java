package dev.scrubjay.study.internal.rare;

import com.carrotsearch.hppc.IntArrayList;
import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.Footprint;
import dev.scrubjay.fault.LevelShift;
import dev.scrubjay.fault.StrikeShape;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.random.Weights;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A point's Poisson strikes, arranged for drawing those that touch one word.
 *
 * <p>A <em>candidate</em> is a strike together with one of its cells that lies in the word. Candidates are a Poisson
 * process whose rate is known exactly: strike rate × cells of the word × mean cluster size. A strike with m cells in
 * the word is m candidates, so keeping each with probability 1/m leaves the strikes that touch the word.
 */
final class StrikeField {
    /** The share of draws that follow the true probabilities. The rest go evenly to groups, or to level shifts. */
    private static final double NATURAL = 0.5;

    /** One source's candidates that put the same number of cells, over the same span, into the word. */
    private record Group(
            Source source, double cellsPerStrike, List<Footprint> footprints, IntArrayList cells, Weights weights) {}

    private record Source(Strikes strikes, double perCellNano, List<Integer> moves) {}

    private final Layout layout;
    private final List<Source> sources = new ArrayList<>();
    private final List<Group> groups = new ArrayList<>();
    private final double[] expected;
    private double total;
    private int active;
    private long from;
    private long to;

    /** The true probability of what {@link #candidate} has drawn with a tilt, over that of drawing it. */
    double likelihoodRatio;

    StrikeField(MemorySpec memory) {
        layout = memory.layout();
        for (Strikes strikes : Stationarity.strikesOf(memory)) {
            List<Integer> moves = IntStream.rangeClosed(-LevelShift.MAX_MAGNITUDE, LevelShift.MAX_MAGNITUDE)
                    .filter(move -> strikes.shift().probability(move) > 0)
                    .boxed()
                    .toList();
            Source source = new Source(strikes, strikes.ratePerCellSecond().orElseThrow() / Nanos.SECOND, moves);
            sources.add(source);
            addGroups(source);
        }
        expected = new double[groups.size()];
    }

    private void addGroups(Source source) {
        StrikeShape shape = source.strikes.shape();
        SortedMap<Long, List<int[]>> members = new TreeMap<>();
        for (int f = 0; f < shape.footprints().size(); f++) {
            Footprint footprint = shape.footprints().get(f);
            Map<Long, List<Integer>> byWord = new TreeMap<>();
            for (int cell = 0; cell < footprint.cells() && shape.probability(f) > 0; cell++) {
                long line = ((long) footprint.rowOffset(cell) << 32)
                        + Math.floorMod(footprint.columnOffset(cell), layout.interleave());
                byWord.computeIfAbsent(line, same -> new ArrayList<>()).add(cell);
            }
            for (List<Integer> cells : byWord.values()) {
                java.util.IntSummaryStatistics columns =
                        cells.stream().mapToInt(footprint::columnOffset).summaryStatistics();
                // Past 8 cells or so every code has given up, and finer groups would only thin out the draws.
                long key = Math.min(9, cells.size()) * 100L
                        + Math.min(12, (columns.getMax() - columns.getMin()) / layout.interleave());
                for (int cell : cells) {
                    members.computeIfAbsent(key, same -> new ArrayList<>()).add(new int[] {f, cell});
                }
            }
        }
        for (List<int[]> group : members.values()) {
            Weights weights = new Weights(group.stream()
                    .mapToDouble(member -> shape.probability(member[0]))
                    .toArray());
            groups.add(new Group(
                    source,
                    weights.total(),
                    group.stream()
                            .map(member -> shape.footprints().get(member[0]))
                            .toList(),
                    IntArrayList.from(
                            group.stream().mapToInt(member -> member[1]).toArray()),
                    weights));
        }
    }

    /** Sets the time that later draws fall in, from inclusive to exclusive. Returns the mean candidates of a word in it. */
    double during(long start, long end) {
        from = start;
        to = end;
        total = 0;
        active = 0;
        for (int g = 0; g < expected.length; g++) {
            Group group = groups.get(g);
            expected[g] =
                    group.source.perCellNano * exposure(group.source) * layout.cellsPerWord() * group.cellsPerStrike;
            total += expected[g];
            active += expected[g] > 0 ? 1 : 0;
        }
        return total;
    }

    private double exposure(Source source) {
        Environment environment = source.strikes.environment();
        // Late in a mission a double is 32 ns coarse, so the steady case is worked in longs.
        return environment.equals(Environment.steady())
                ? (double) (to - from)
                : Math.max(0, environment.exposureUntil(to) - environment.exposureUntil(from));
    }

    private long nanos(Source source, RandomStream random) {
        Environment environment = source.strikes.environment();
        if (environment.equals(Environment.steady())) {
            return from + random.nextLong(to - from);
        }
        long nanos =
                environment.nanosAtExposure(environment.exposureUntil(from) + random.nextDouble() * exposure(source));
        return Math.max(from, Math.min(to - 1, nanos));
    }

    /** Draws the time of a candidate. */
    long nanos(RandomStream random) {
        return nanos(groups.get(group(random, 1)).source, random);
    }

    private int group(RandomStream random, double natural) {
        int chosen = 0;
        double left = expected.length == 1 ? 0 : random.nextDouble();
        for (int g = 0; g < expected.length && left >= 0; g++) {
            if (expected[g] > 0) {
                chosen = g;
                left -= natural * expected[g] / total + (1 - natural) / active;
            }
        }
        return chosen;
    }

    /**
     * Draws a candidate, and returns its strike unless it is thinned away or would land outside the memory. With a
     * tilt, rare groups and shifts are drawn more often, and {@link #likelihoodRatio} makes up for it.
     */
    @Nullable
    Strike candidate(long word, boolean tilt, RandomStream random) {
        int g = group(random, tilt ? NATURAL : 1);
        if (tilt) {
            likelihoodRatio *= ratio(expected[g] / total, active);
        }
        Group group = groups.get(g);
        int member = group.weights.draw(random);
        Footprint footprint = group.footprints.get(member);
        int cell = group.cells.get(member);
        Cell hit = layout.cellOf(word, random.nextInt(layout.cellsPerWord()));
        Cell origin = new Cell(
                hit.bank(), hit.row() - footprint.rowOffset(cell), hit.column() - footprint.columnOffset(cell));
        Strike strike = new Strike(nanos(group.source, random), origin, footprint, new int[footprint.cells()]);
        if (!layout.contains(origin) || (footprint.cells() > 1 && random.nextInt(strike.cellsIn(layout, word)) > 0)) {
            return null;
        }
        drawLevels(strike, group.source, tilt ? word : -2, random);
        return strike;
    }

    private static double ratio(double probability, int choices) {
        return probability / (NATURAL * probability + (1 - NATURAL) / choices);
    }

    private void drawLevels(Strike strike, Source source, long tiltedWord, RandomStream random) {
        LevelShift shift = source.strikes.shift();
        for (int i = 0; i < strike.levels().length && layout.bitsPerCell() > 1; i++) {
            boolean tilt = tiltedWord >= 0 && strike.wordAt(layout, i) == tiltedWord;
            int move = tilt && random.nextDouble() >= NATURAL
                    ? source.moves.get(random.nextInt(source.moves.size()))
                    : shift.draw(random);
            strike.levels()[i] = move;
            if (tilt) {
                likelihoodRatio *= ratio(shift.probability(move), source.moves.size());
            }
        }
    }

    /** Draws all the strikes on the whole memory. */
    void everywhere(RandomStream random, Consumer<Strike> each) {
        for (Source source : sources) {
            for (long left = RandomStream.poisson(random, source.perCellNano * exposure(source) * layout.cells());
                    left > 0;
                    left--) {
                Cell origin = layout.cellOf(random.nextLong(layout.words()), random.nextInt(layout.cellsPerWord()));
                Footprint footprint = source.strikes.shape().draw(random);
                Strike strike = new Strike(nanos(source, random), origin, footprint, new int[footprint.cells()]);
                drawLevels(strike, source, -2, random);
                each.accept(strike);
            }
        }
    }
}
