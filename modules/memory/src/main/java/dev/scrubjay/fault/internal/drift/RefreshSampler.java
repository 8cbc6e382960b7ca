package dev.scrubjay.fault.internal.drift;

import com.carrotsearch.hppc.LongHashSet;
import dev.scrubjay.fault.FaultContext;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Picks the refresh visits after which a word may cross before its next one. Each visit has the same chance, so the
 * gaps between picks are geometric, and the visits in between cost nothing.
 */
final class RefreshSampler {
    /** The next pick among the visits to a run of words, which are numbered sweep by sweep. */
    private record Pick(long nanos, long firstWord, long words, long visit) {
        long word() {
            return firstWord + visit % words;
        }
    }

    private static final Comparator<Pick> ORDER =
            Comparator.comparingLong(Pick::nanos).thenComparingLong(Pick::firstWord);

    private final FaultContext context;
    private final long period;
    private final double wordLimit;
    private final long addressed;
    private final PriorityQueue<Pick> picks = new PriorityQueue<>(ORDER);
    private final LongHashSet sparesInUse = new LongHashSet();

    /** Picks each visit with probability 1 − exp(−{@code wordLimit}). */
    RefreshSampler(FaultContext context, double wordLimit) {
        this.context = context;
        this.period = context.refreshPeriodNanos();
        this.wordLimit = wordLimit;
        // At time 0 the spares are free, so they are the words at the end that no refresh visits.
        long low = 1;
        for (long high = context.layout().words(); low < high; ) {
            long middle = (low + high + 1) >>> 1;
            if (context.nextRefreshNanos(middle - 1, 0) == Nanos.NEVER) {
                high = middle - 1;
            } else {
                low = middle;
            }
        }
        addressed = low;
        pickFrom(0, addressed, 0);
    }

    private void pickFrom(long firstWord, long words, long firstVisit) {
        double gap = Math.floor(context.random().nextExponential() / wordLimit);
        if (!(((double) firstVisit + gap) / (double) words * (double) period < (double) Nanos.MAX_CLOCK)) {
            return;
        }
        long visit = firstVisit + (long) gap;
        long sweepStart = visit / words * period;
        long nanos = context.nextRefreshNanos(context.homeOf(firstWord + visit % words), sweepStart);
        if (nanos == Nanos.NEVER) {
            // A retired word has no visit; any time no later than the next word's will do.
            nanos = Math.max(sweepStart, context.nowNanos());
        }
        picks.add(new Pick(nanos, firstWord, words, visit));
    }

    /** A spare is visited in the place of the word that it took over, so it gets its own run of picks. */
    void written(long word) {
        if (word >= addressed && !sparesInUse.contains(word)) {
            long first = context.nextRefreshNanos(word, Math.max(0, context.nowNanos() - 1));
            if (first != Nanos.NEVER) {
                sparesInUse.add(word);
                pickFrom(word, 1, (first - 1) / period);
            }
        }
    }

    long nextNanos() {
        return picks.isEmpty() ? Nanos.NEVER : picks.element().nanos;
    }

    /** Returns the word of the pick that is due, or −1 if it is retired, and draws the next pick. */
    long take() {
        Pick pick = picks.remove();
        long word = context.homeOf(pick.word());
        boolean retired = context.nextRefreshNanos(word, pick.nanos) == Nanos.NEVER;
        if (!retired || pick.firstWord == 0) {
            pickFrom(pick.firstWord, pick.words, pick.visit + 1);
        }
        return retired ? -1 : word;
    }

    /** Draws a picked word's hazard: exponential with mean 1, given that it is below the limit. */
    double drawWordHazard() {
        return -StrictMath.log1p(context.random().nextDouble() * StrictMath.expm1(-wordLimit));
    }

    void save(DataOutput out) throws IOException {
        Saved.write(out, sparesInUse);
        out.writeInt(picks.size());
        for (Pick pick : picks.stream().sorted(ORDER).toList()) {
            Saved.write(out, new long[] {pick.nanos, pick.firstWord, pick.words, pick.visit});
        }
    }

    void restore(DataInput in) throws IOException {
        Saved.read(in, sparesInUse);
        picks.clear();
        for (int left = in.readInt(); left > 0; left--) {
            picks.add(new Pick(in.readLong(), in.readLong(), in.readLong(), in.readLong()));
        }
    }
}
