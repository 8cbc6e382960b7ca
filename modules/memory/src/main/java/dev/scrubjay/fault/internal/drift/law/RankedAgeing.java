package dev.scrubjay.fault.internal.drift.law;

import dev.scrubjay.fault.CellAgeing;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Drift curves, cell by cell. A cell has moved up by some age if its z is above the closest that its level has come to
 * the threshold above, and likewise down, so the cells that first move within a span are two intervals of z.
 */
public final class RankedAgeing implements CellAgeing {
    /** The shares of a level that have moved up and down before a span of ages, and that first do within it. */
    private record Span(long after, long by, double upBefore, double downBefore, double up, double down) {}

    private final DriftCurves curves;

    /** By level. A study draws hundreds of cells of one span. Threads may race for these, as each is immutable. */
    private final @Nullable Span[] lastSpans;

    public RankedAgeing(DriftCurves curves) {
        this.curves = curves;
        lastSpans = new Span[curves.levels()];
    }

    /** Returns the share of cells beyond one side's threshold, now or earlier. */
    private double tail(int level, int side, long age) {
        return age <= 0 ? 0 : Normal.above(curves.closestDistance(level, side, age));
    }

    @Override
    public double movedProbability(int level, long ageNanos) {
        return Math.min(1, tail(level, 1, ageNanos) + tail(level, -1, ageNanos));
    }

    private Span spanOf(int level, long afterAgeNanos, long byAgeNanos) {
        double upBefore = tail(level, 1, afterAgeNanos);
        double downBefore = tail(level, -1, afterAgeNanos);
        double unmoved = Math.max(0, 1 - upBefore - downBefore);
        // Once the two tails meet, they share out the cells that had not moved; which way each goes follows from its z.
        double up = Math.min(unmoved, Math.max(0, tail(level, 1, byAgeNanos) - upBefore));
        double down = Math.min(unmoved - up, Math.max(0, tail(level, -1, byAgeNanos) - downBefore));
        return new Span(afterAgeNanos, byAgeNanos, upBefore, downBefore, up, down);
    }

    @Override
    public Path draw(int level, long afterAgeNanos, long byAgeNanos, double rank, RandomGenerator random) {
        Span span = lastSpans[level];
        if (span == null || span.after != afterAgeNanos || span.by != byAgeNanos) {
            span = spanOf(level, afterAgeNanos, byAgeNanos);
            lastSpans[level] = span;
        }
        boolean rises = random.nextDouble() * (span.up + span.down) < span.up;
        double beyond = rises ? span.upBefore + rank * span.up : span.downBefore + rank * span.down;
        double z = Normal.withAbove(Math.max(Double.MIN_NORMAL, Math.min(1 - 1e-16, beyond)));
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
