package dev.scrubjay.code.internal.spread;

import java.util.List;
import java.util.Random;

/**
 * Looks for the partial spread that miscorrects the fewest errors in two cells. Such an error is miscorrected when its
 * syndrome lies in a third cell's subspace, so the cost of a spread is its number of triples of vectors that sum to
 * zero, each from another cell. A new subspace adds, for each of its vectors, the pairs already there with that sum.
 *
 * <p>The search picks subspaces greedily from a known spread, and then replaces one at a time, accepting small rises
 * at first to get out of local minima. It uses whole numbers and a seeded generator whose algorithm is specified, so it
 * gives the same on every platform. Codewords depend on each detail: nothing here may ever change.
 */
public final class SpreadSearch {
    /** The table operations that making a code may take: some tens of milliseconds. */
    private static final long USUAL_EFFORT = 20_000_000;

    private static final int TRIES_A_MOVE = 4;
    private static final int FIRST_SLACK = 8;

    /** A cost above that of any free subspace, and small enough to be summed over one. */
    private static final int TAKEN = 1 << 24;

    private final SpreadShape shape;
    private final Random random = new Random(1);
    private final int[][] bases;
    private final int[][] vectors;

    /** For each vector, the pairs from two cells that sum to it, plus {@link #TAKEN} if it is zero or a cell's own. */
    private final int[] costs;

    private final int[] cosetCosts;

    private SpreadSearch(SpreadShape shape) {
        this.shape = shape;
        bases = new int[shape.cells()][];
        vectors = new int[shape.cells()][0];
        costs = new int[1 << shape.rows()];
        cosetCosts = new int[costs.length];
        costs[0] = TAKEN;
    }

    /** Returns a basis for each cell: the stored result of a long search if there is one, else that of a short one. */
    public static List<int[]> best(SpreadShape shape) {
        return StoredSpreads.find(shape).orElseGet(() -> run(shape, USUAL_EFFORT));
    }

    /** Returns a basis for each cell, after about so many table operations. */
    static List<int[]> run(SpreadShape shape, long effort) {
        SpreadSearch search = new SpreadSearch(shape);
        search.pickGreedily();
        int size = (1 << shape.cellBits()) - 1;
        long ofOneMove =
                2L * size * size * shape.cells() + (long) TRIES_A_MOVE * shape.cellBits() * search.costs.length;
        // With two cells' worth of rows, any two subspaces span everything, and all spreads cost the same.
        return search.improve(shape.rows() == 2 * shape.cellBits() ? 0 : effort / ofOneMove);
    }

    private void pickGreedily() {
        List<int[]> known = shape.knownSpread();
        int[][] spans = known.stream().map(SpreadShape::span).toArray(int[][]::new);
        for (int cell = 0; cell < bases.length; cell++) {
            int cheapest = 0;
            for (int i = 0, least = TAKEN; i < spans.length; i++) {
                int cost = costOf(spans[i]);
                if (cost < least) {
                    least = cost;
                    cheapest = i;
                }
            }
            put(cell, known.get(cheapest));
        }
    }

    private List<int[]> improve(long moves) {
        List<int[]> best = List.of(bases);
        int aboveBest = 0;
        for (long move = 0; move < moves; move++) {
            int cell = random.nextInt(bases.length);
            count(cell, -1);
            int before = costOf(vectors[cell]);
            int slack = random.nextInt(1 + random.nextInt(1 + (int) (FIRST_SLACK * (moves - move) / moves)));
            put(cell, replacement(cell, before + slack));
            aboveBest += costOf(vectors[cell]) - TAKEN * vectors[cell].length - before;
            if (aboveBest < 0) {
                best = List.of(bases);
                aboveBest = 0;
            }
        }
        return best;
    }

    /** Returns another free subspace that costs at most so much, or the cell's own if a few tries find none. */
    private int[] replacement(int cell, int mostCost) {
        for (int i = 0; i < TRIES_A_MOVE; i++) {
            int[] basis = cheapSubspace();
            if (costOf(SpreadShape.span(basis)) <= mostCost && !holdsAll(vectors[cell], basis)) {
                return basis;
            }
        }
        return bases[cell];
    }

    /** Starts from a random free vector, and doubles the subspace with its cheapest coset, which may not be free. */
    private int[] cheapSubspace() {
        int[] basis = new int[shape.cellBits()];
        do {
            basis[0] = random.nextInt(costs.length);
        } while (costs[basis[0]] >= TAKEN);
        System.arraycopy(costs, 0, cosetCosts, 0, costs.length);
        for (int i = 1; i < basis.length; i++) {
            int last = basis[i - 1];
            int least = Integer.MAX_VALUE;
            // Scanning from a random place breaks ties at random.
            int start = random.nextInt(costs.length);
            for (int step = 0; step < costs.length; step++) {
                int v = step ^ start;
                if (v < (v ^ last)) {
                    int cost = cosetCosts[v] + cosetCosts[v ^ last];
                    cosetCosts[v] = cost;
                    cosetCosts[v ^ last] = cost;
                    if (cost < least) {
                        least = cost;
                        basis[i] = v;
                    }
                }
            }
        }
        return basis;
    }

    private static boolean holdsAll(int[] subspace, int[] basis) {
        int held = 0;
        for (int v : subspace) {
            for (int wanted : basis) {
                held += v == wanted ? 1 : 0;
            }
        }
        return held == basis.length;
    }

    private int costOf(int[] subspace) {
        int cost = 0;
        for (int v : subspace) {
            cost += costs[v];
        }
        return cost;
    }

    private void put(int cell, int[] basis) {
        bases[cell] = basis;
        vectors[cell] = SpreadShape.span(basis);
        count(cell, 1);
    }

    /** Adds a cell's share to the costs, or with a sign of -1 takes it away. */
    private void count(int cell, int sign) {
        for (int own : vectors[cell]) {
            costs[own] += sign * TAKEN;
            for (int other = 0; other < vectors.length; other++) {
                if (other != cell) {
                    for (int v : vectors[other]) {
                        costs[own ^ v] += sign;
                    }
                }
            }
        }
    }
}
