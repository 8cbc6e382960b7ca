package dev.scrubjay.code.internal.family.cell;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.code.Code;
import dev.scrubjay.code.internal.Strength;
import dev.scrubjay.code.internal.Traits;
import dev.scrubjay.code.internal.codec.LinearCode;
import dev.scrubjay.code.internal.linear.Basis;
import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.code.internal.linear.Patterns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * IP-DAEC for 3-bit cells, after Liu, Reviriego and Lombardi, "Codes for Limited Magnitude Error Correction in
 * Multilevel Cell Memories", IEEE TCAS-I, 2020. A move of 1 to 3 binary levels changes the low or middle bit of its
 * cell. Those two bits have columns a and b such that the cell has a, b and a^b to itself, which finds the cell. One
 * parity bit (IP) over all top bits then says whether its top bit changed too.
 *
 * <p>A layout must not leave a low or middle bit unused beneath a top bit in use: a move could then show in the top
 * bit alone.
 */
final class IpDaec {
    static final int CELL = 3;
    static final int FEWEST_ROWS = 4;

    private IpDaec() {}

    /**
     * Returns pairs of columns of that many rows, no two of which share any of a, b and a^b. These are the lines of a
     * largest partial spread: (2^r - 1) / 3 for even r and (2^r - 5) / 3 for odd r. The lightest come first.
     */
    static List<long[]> pairs(int rows) {
        List<long[]> pairs = new ArrayList<>();
        pairs.add(new long[] {1, 2});
        for (int m = 2 + rows % 2; m + 2 <= rows; m += 2) {
            // Modulo x^m + x + 1 both x and x + 1 are units, so v, xv and v + xv each take every value once.
            for (long v = 0; v < 1L << m; v++) {
                long timesX = (v << 1) ^ ((v >>> (m - 1)) * ((1L << m) | 3));
                pairs.add(new long[] {(1L << m) | v, (2L << m) | timesX});
            }
        }
        pairs.sort(Comparator.comparingInt(pair -> Long.bitCount(pair[0]) + Long.bitCount(pair[1])));
        return pairs;
    }

    /** Returns a pair for each cell, such that the columns of the locating check bits are independent. */
    static List<long[]> assign(int cells, int[] checkAt) {
        List<long[]> free = pairs(checkAt.length);
        Map<Integer, List<Integer>> checksByCell = Arrays.stream(checkAt)
                .boxed()
                .collect(Collectors.groupingBy(at -> at / CELL, TreeMap::new, Collectors.toList()));
        Map<Integer, long[]> taken = new HashMap<>();
        List<Long> checkColumns = new ArrayList<>();
        // Cells with two check bits go first, and get the pairs of unit columns.
        for (int count = 2; count >= 1; count--) {
            for (List<Integer> checks : checksByCell.values()) {
                if (checks.size() == count) {
                    long[] pair = free.stream()
                            .filter(candidate -> independent(checkColumns, candidate, checks))
                            .findFirst()
                            .orElseThrow();
                    free.remove(pair);
                    taken.put(checks.get(0) / CELL, pair);
                    checks.forEach(at -> checkColumns.add(pair[at % CELL]));
                }
            }
        }
        Iterator<long[]> rest = free.iterator();
        return IntStream.range(0, cells)
                .mapToObj(cell -> taken.containsKey(cell) ? taken.get(cell) : rest.next())
                .toList();
    }

    private static boolean independent(List<Long> columns, long[] pair, List<Integer> checks) {
        Basis basis = new Basis();
        columns.forEach(basis::add);
        return checks.stream().allMatch(at -> basis.add(pair[at % CELL]));
    }

    /** Returns the code with these pairs, one a cell, and these positions of data, locating check bits and IP. */
    static Code code(String name, List<long[]> pairs, int[] dataAt, int[] locatorsAt, int parityAt) {
        int rows = locatorsAt.length;
        int[] checkAt = Arrays.copyOf(locatorsAt, rows + 1);
        checkAt[rows] = parityAt;
        long[] columns = new long[CELL * pairs.size()];
        IntStream.concat(Arrays.stream(dataAt), Arrays.stream(checkAt))
                .forEach(at -> columns[at] = at % CELL == 2 ? 1L << rows : pairs.get(at / CELL)[at % CELL]);
        ParityCheck matrix = new ParityCheck(columns, dataAt, checkAt, 0).reduced();
        List<int[]> correctable = Patterns.usedIn(matrix, Patterns.symbols(columns.length, CELL, 1)).stream()
                .filter(pattern -> pattern[0] % CELL != 2)
                .toList();
        List<String> names = IntStream.rangeClosed(1, rows + 1)
                .mapToObj(i -> i <= rows ? "P" + i : "IP")
                .toList();
        String guarantee = "corrects one 3-bit cell moved by up to 3 levels, detects any other error in one cell";
        Traits traits = new Traits(
                name, guarantee, new Strength(CELL, 0, 1), CELL, (bits, map) -> warnings(name, bits, map), names, 0);
        return LinearCode.correcting(traits, matrix, correctable);
    }

    private static List<String> warnings(String name, int bitsPerCell, LevelMap map) {
        if (bitsPerCell != CELL) {
            return List.of(name + " is made for 3-bit cells; in " + bitsPerCell + "-bit cells its guarantee does not"
                    + " hold, and a flip of every third bit is detected but not corrected");
        } else if (map == LevelMap.GRAY) {
            return List.of(
                    "the guarantee of " + name + " does not hold under a Gray map: a move between levels 3 and"
                            + " 4, or 2 and 5, changes only the top bit, and is detected but not corrected; use the binary map");
        }
        return List.of();
    }
}
