package dev.scrubjay.fault.internal.drift;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongObjectHashMap;
import dev.scrubjay.fault.FaultContext;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.fault.internal.drift.law.DriftCurves;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Drift in one memory. Each life of a word, from one write to the next, gets one least hazard from exactly one of three
 * sources: the first contents, a write that the controller reports, or a refresh visit. Only words whose hazard lets
 * them cross within that life are followed.
 */
public final class DriftProcess implements FaultProcess {
    private static final Comparator<AgeingWord> ORDER =
            Comparator.<AgeingWord>comparingLong(ageing -> ageing.dueNanos).thenComparingLong(ageing -> ageing.word);

    private final FaultContext context;
    private final RandomGenerator random;
    private final DriftCurves curves;
    private final int cells;
    private final @Nullable RefreshSampler refreshes;
    private final LongObjectHashMap<AgeingWord> followed = new LongObjectHashMap<>();
    private final TreeSet<AgeingWord> byTime = new TreeSet<>(ORDER);

    /** Words whose first life has had its hazard, or was cut short by a write. */
    private final LongHashSet spent = new LongHashSet();

    /** The least hazard that no first contents have been given yet, and when a cell with it could cross. */
    private double firstHazard;

    private long firstDue;
    private long next;

    public DriftProcess(FaultContext context, DriftCurves curves) {
        this.context = context;
        this.random = context.random();
        this.curves = curves;
        cells = context.layout().cellsPerWord();
        long period = context.refreshPeriodNanos();
        refreshes = period == 0
                ? null
                : new RefreshSampler(context, cells * curves.stages().limitAt(period));
        drawFirstHazard();
        findNext();
    }

    /**
     * Hazards fall on the cells as a Poisson process, in rising order. The first to fall on a word is its least, so
     * words that were never written come up in the order in which they could cross.
     */
    private void drawFirstHazard() {
        firstHazard += random.nextExponential() / (double) context.layout().cells();
        firstDue = curves.stages().safeAge(firstHazard);
        if (spent.size() == context.layout().words()
                || (refreshes != null && firstDue >= context.refreshPeriodNanos())) {
            firstDue = NEVER;
        }
        if (firstDue == NEVER && !spent.isEmpty()) {
            spent.release();
        }
    }

    private void findNext() {
        next = Math.min(firstDue, byTime.isEmpty() ? NEVER : byTime.first().dueNanos);
        next = refreshes == null ? next : Math.min(next, refreshes.nextNanos());
    }

    @Override
    public long nextNanos() {
        return next;
    }

    @Override
    public void fire() {
        long now = context.nowNanos();
        if (refreshes != null && refreshes.nextNanos() <= now) {
            long word = refreshes.take();
            // A word that is still followed was not rewritten, as an uncorrectable one is not, and ages on.
            AgeingWord old = followed.get(word);
            if (word >= 0 && (old == null || !old.moved)) {
                forget(word);
                begin(word, now, refreshes.drawWordHazard() / cells);
            }
        } else if (!byTime.isEmpty() && byTime.first().dueNanos <= now) {
            AgeingWord ageing = byTime.first();
            forget(ageing.word);
            ageing.advance(context, curves);
            follow(ageing, now);
        } else {
            long word = random.nextLong(context.layout().words());
            if (spent.add(word)) {
                begin(word, 0, firstHazard);
            }
            drawFirstHazard();
        }
        findNext();
    }

    private void begin(long word, long writtenNanos, double hazard) {
        follow(new AgeingWord(word, writtenNanos, hazard, curves.stages().safeAge(hazard)), writtenNanos);
    }

    /** A word with no crossing is dropped at its next refresh, since that visit is skipped and never reported. */
    private void follow(AgeingWord ageing, long since) {
        boolean awaitsVisit = refreshes != null && ageing.moved;
        if (awaitsVisit
                || ageing.dueNanos < (refreshes == null ? NEVER : context.nextRefreshNanos(ageing.word, since))) {
            followed.put(ageing.word, ageing);
            byTime.add(ageing);
        }
    }

    private void forget(long word) {
        AgeingWord old = followed.remove(word);
        if (old != null) {
            byTime.remove(old);
        }
    }

    @Override
    public boolean watchesWrites() {
        return true;
    }

    @Override
    public void written(long physicalWord, boolean byRefresh) {
        forget(physicalWord);
        if (refreshes != null) {
            refreshes.written(physicalWord);
        }
        // A refresh visit has its chance with the sampler, whether it is made or skipped.
        if (!byRefresh || refreshes == null) {
            if (firstDue != NEVER) {
                spent.add(physicalWord);
            }
            begin(physicalWord, context.nowNanos(), random.nextExponential() / cells);
        }
        findNext();
    }

    @Override
    public String identity() {
        return "drift of " + curves + ", refresh " + context.refreshPeriodNanos() + " ns";
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeDouble(firstHazard);
        out.writeLong(firstDue);
        Saved.write(out, spent);
        out.writeInt(byTime.size());
        for (AgeingWord ageing : byTime) {
            ageing.save(out);
        }
        if (refreshes != null) {
            refreshes.save(out);
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        firstHazard = in.readDouble();
        firstDue = in.readLong();
        Saved.read(in, spent);
        followed.clear();
        byTime.clear();
        for (int left = in.readInt(); left > 0; left--) {
            AgeingWord ageing = AgeingWord.restore(in);
            followed.put(ageing.word, ageing);
            byTime.add(ageing);
        }
        if (refreshes != null) {
            refreshes.restore(in);
        }
        findNext();
    }
}
