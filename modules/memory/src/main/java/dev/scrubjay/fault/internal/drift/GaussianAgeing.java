package dev.scrubjay.fault.internal.drift;

import dev.scrubjay.fault.CellAgeing;
import java.nio.file.Path;
import java.util.random.RandomGenerator;

/**
 * Drift curves, cell by cell. A cell has moved up by some age if its z is above the closest that its level has come to
 * the threshold above, and likewise down, so the cells that first move within a span are two intervals of z.
 */
public final class GaussianAgeing implements CellAgeing {
    private final DriftCurves curves;

    public GaussianAgeing(DriftCurves curves) {
        this.curves = curves;
    }

    /** Returns the share of cells beyond one side's threshold, now or earlier. */
    private double tail(int level, int side, long age) {
        return age <= 0 ? 0 : DriftCurves.NORMAL.survivalProbability(curves.closestDistance(level, side, age));
    }

    @Override
    public double movedProbability(int level, long ageNanos) {
        return Math.min(1, tail(level, 1, ageNanos) + tail(level, -1, ageNanos));
    }

    @Override
    public Path draw(int level, long afterAgeNanos, long byAgeNanos, double rank, RandomGenerator random) {
        double upBefore = tail(level, 1, afterAgeNanos);
        double downBefore = tail(level, -1, afterAgeNanos);
        double unmoved = Math.max(0, 1 - upBefore - downBefore);
        // Once the two tails meet, they share out the cells that had not moved; which way each goes follows from its z.
        double up = Math.min(unmoved, Math.max(0, tail(level, 1, byAgeNanos) - upBefore));
        double down = Math.min(unmoved - up, Math.max(0, tail(level, -1, byAgeNanos) - downBefore));
        boolean rises = random.nextDouble() * (up + down) < up;
        double beyond = rises ? upBefore + rank * up : downBefore + rank * down;
        double z =
                DriftCurves.NORMAL.inverseSurvivalProbability(Math.max(Double.MIN_NORMAL, Math.min(1 - 1e-16, beyond)));
        return new Crossings(level, rises ? z : -z, afterAgeNanos + 1, byAgeNanos);
    }

    private final class Crossings implements Path {
        private final int written;
        private final double z;
        private int reads;
        private DriftCurves.Crossing next;

        Crossings(int written, double z, long earliest, long latest) {
            this.written = written;
            this.z = z;
            reads = written;
            next = curves.next(written, z, reads, earliest);
            // Rounding must not carry the first move out of its span.
            if (next.step() != 0 && next.ageNanos() > latest) {
                next = new DriftCurves.Crossing(latest, next.step());
            }
        }

        @Override
        public long nextAgeNanos() {
            return next.ageNanos();
        }

        @Override
        public int move() {
            reads += next.step();
            next = curves.next(written, z, reads, next.ageNanos());
            return reads;
        }
    }
}
