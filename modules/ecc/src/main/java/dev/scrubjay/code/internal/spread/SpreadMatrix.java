package dev.scrubjay.code.internal.spread;

import dev.scrubjay.code.internal.linear.Basis;
import dev.scrubjay.code.internal.linear.ParityCheck;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lays a partial spread out as a code with the data first. Which cells come last, and which basis each cell takes,
 * change neither what is corrected nor how often two wrong cells are miscorrected. So they are chosen to make the check
 * bits' columns independent and the XOR trees small. Codewords depend on each detail: nothing here may ever change.
 */
public final class SpreadMatrix {
    /** How many choices of check cells are compared. */
    private static final int CHOICES = 16;

    private SpreadMatrix() {}

    /** Returns the matrix [P | I] with the fewest ones among a few layouts of these subspaces. */
    public static ParityCheck of(SpreadShape shape, List<int[]> bases) {
        List<int[]> subspaces =
                new ArrayList<>(bases.stream().map(SpreadShape::span).toList());
        long[] best = Stream.generate(() -> {
                    Collections.rotate(subspaces, 1);
                    return columns(shape, subspaces);
                })
                .limit(subspaces.size())
                .flatMap(Optional::stream)
                .limit(CHOICES)
                .min(Comparator.comparingLong(
                        columns -> Arrays.stream(columns).map(Long::bitCount).sum()))
                .orElseThrow(() -> new IllegalStateException("no cells of " + shape + " can hold the check bits"));
        return ParityCheck.dataFirst(best, best.length - shape.rows(), 0);
    }

    /** Gives the check bits to the first cells that can hold them: whole cells, and then the top of one more. */
    private static Optional<long[]> columns(SpreadShape shape, List<int[]> subspaces) {
        int cellBits = shape.cellBits();
        List<int[]> dataCells = new ArrayList<>();
        List<Integer> checkVectors = new ArrayList<>();
        List<Integer> lastChecks = List.of();
        int[] lastCheckCell = {};
        for (int[] subspace : subspaces) {
            int wanted = Math.min(cellBits, shape.rows() - checkVectors.size());
            List<Integer> taken = independent(checkVectors, subspace, wanted);
            if (wanted == 0 || taken.size() < wanted) {
                dataCells.add(subspace);
            } else {
                checkVectors.addAll(0, taken);
                lastChecks = taken;
                lastCheckCell = subspace;
            }
        }
        if (checkVectors.size() < shape.rows()) {
            return Optional.empty();
        }
        Basis checks = new Basis();
        checkVectors.forEach(checks::add);
        List<Integer> columns = new ArrayList<>();
        dataCells.forEach(
                subspace -> columns.addAll(independent(List.of(), lightestFirst(subspace, checks), cellBits)));
        // In the new coordinates the check bits' columns are the unit vectors, from the lowest up.
        List<Integer> units =
                IntStream.range(0, shape.rows()).mapToObj(row -> 1 << row).toList();
        int shared = lastChecks.size();
        columns.addAll(independent(units.subList(0, shared), lightestFirst(lastCheckCell, checks), cellBits - shared));
        columns.addAll(units);
        return Optional.of(columns.stream().mapToLong(column -> column).toArray());
    }

    /** Returns a subspace's vectors in the coordinates of the check bits, those with the fewest ones first. */
    private static int[] lightestFirst(int[] subspace, Basis checks) {
        return Arrays.stream(subspace)
                .mapToObj(vector -> (int) checks.coordinates(vector))
                .sorted(Comparator.comparingInt(Integer::bitCount).thenComparingInt(vector -> vector))
                .mapToInt(vector -> vector)
                .toArray();
    }

    /** Returns the first candidates, up to so many, that are independent of each other and of the given vectors. */
    private static List<Integer> independent(List<Integer> given, int[] candidates, int most) {
        Basis basis = new Basis();
        given.forEach(basis::add);
        List<Integer> taken = new ArrayList<>();
        for (int candidate : candidates) {
            if (taken.size() < most && basis.add(candidate)) {
                taken.add(candidate);
            }
        }
        return taken;
    }
}
