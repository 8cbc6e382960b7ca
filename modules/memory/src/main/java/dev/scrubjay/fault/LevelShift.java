package dev.scrubjay.fault;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.random.Weights;
import dev.scrubjay.snapshot.internal.Saved;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;

/**
 * How far a strike moves each multilevel cell that it upsets, drawn anew for each cell. A cell stops at its lowest and
 * highest level. A 1-bit cell always flips, whatever the shift. Immutable.
 */
public final class LevelShift {
    /** The largest move, in levels: that across a 4-bit cell. */
    public static final int MAX_MAGNITUDE = 15;

    private static final LevelShift ONE_LEVEL = of(Map.of(1, 1), 0.5);

    private final int[] moves;
    private final Weights weights;

    private LevelShift(int[] moves, double[] weights) {
        this.moves = moves;
        this.weights = new Weights(weights);
    }

    /** Returns one level, up or down with equal chance. */
    public static LevelShift oneLevel() {
        return ONE_LEVEL;
    }

    /** Returns magnitudes in proportion to their weights, of which a share from 0 to 1 goes down. */
    public static LevelShift of(Map<Integer, ? extends Number> weightByMagnitude, double downShare) {
        if (!(downShare >= 0 && downShare <= 1)) {
            throw new InputException("the downward share must be from 0 to 1, not " + downShare);
        }
        SortedMap<Integer, Double> byMove = new TreeMap<>();
        weightByMagnitude.forEach((magnitude, weight) -> {
            if (magnitude < 1 || magnitude > MAX_MAGNITUDE) {
                throw new InputException("a magnitude is 1 to " + MAX_MAGNITUDE + " levels, not " + magnitude);
            }
            byMove.put(-magnitude, weight.doubleValue() * downShare);
            byMove.put(magnitude, weight.doubleValue() * (1 - downShare));
        });
        byMove.values().removeIf(weight -> weight == 0);
        return new LevelShift(
                byMove.keySet().stream().mapToInt(move -> move).toArray(),
                byMove.values().stream().mapToDouble(weight -> weight).toArray());
    }

    /** Returns the probability of a move by some levels, which are negative for down. */
    public double probability(int levels) {
        int index = Arrays.binarySearch(moves, levels);
        return index < 0 ? 0 : weights.probability(index);
    }

    /** Draws a move, in levels. */
    public int draw(RandomGenerator random) {
        return moves[weights.draw(random)];
    }

    @Override
    public String toString() {
        return Arrays.stream(moves)
                .mapToObj(move -> move + ": " + Saved.number(probability(move)))
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
