package dev.scrubjay.memory.internal.scrub;

import dev.scrubjay.code.Status;
import dev.scrubjay.log.FoundBy;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.array.CellArray;
import dev.scrubjay.memory.internal.observe.Truth;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Has the controller visit words, and finds out what each visit did. At most one visit is open at a time. */
public final class WordVisits {
    /** What a whole visit left. */
    public enum Result {
        /** The word is clean and right. */
        SOUND,
        /** The word is still in error, and nothing was written. */
        LEFT_ALONE,
        /** The word is still in error, and was written with what it already stored, as over a stuck cell. */
        REWRITTEN_IN_VAIN,
        /** The word is still in error, and stores something else now. */
        CHANGED
    }

    /** Hears of each error that a visit finds. */
    interface Finder {
        void found(long word, Status status);
    }

    private final CellArray array;
    private final @Nullable Truth truth;
    private final Finder finder;
    private final long[] data;
    private long[] before = {};
    private boolean refreshing;
    private boolean gaveRight;
    long openWord = -1;
    long manual;
    long rewrites;

    WordVisits(MemorySpec spec, CellArray array, @Nullable Truth truth, Finder finder) {
        this.array = array;
        this.truth = truth;
        this.finder = finder;
        data = new long[(spec.code().dataBits() + 63) >>> 6];
    }

    void clear() {
        openWord = -1;
        manual = 0;
        rewrites = 0;
    }

    /** Makes a whole visit, and then looks at the word, since a controller may have written anything. */
    public Result visit(long word, boolean refresh) {
        finish();
        boolean overDefect = array.hasDefect(word);
        long physical = overDefect ? array.physicalOf(word) : -1;
        if (overDefect) {
            before = array.load(physical).clone();
        }
        long writes = array.writes();
        Status status = begin(word, refresh);
        refreshing = refresh;
        try {
            finish();
        } finally {
            refreshing = false;
        }
        flush();
        if (array.writes() == writes) {
            return gaveRight && status == Status.CLEAN ? Result.SOUND : Result.LEFT_ALONE;
        } else if (array.look(word, data) == Status.CLEAN && (truth == null || truth.matches(word, data))) {
            return Result.SOUND;
        }
        boolean same = overDefect && array.physicalOf(word) == physical && Arrays.equals(before, array.load(physical));
        return same ? Result.REWRITTEN_IN_VAIN : Result.CHANGED;
    }

    Status begin(long word, boolean refresh) {
        long writes = array.writes();
        Status status = array.controllerFor(word).beginScrub(word, data, refresh);
        rewrites += array.writes() - writes;
        openWord = word;
        if (status != Status.CLEAN) {
            finder.found(word, status);
        }
        gaveRight = truth != null ? truth.judge(word, data, status, FoundBy.SCRUB) : status != Status.UNCORRECTABLE;
        return status;
    }

    void finish() {
        if (openWord >= 0) {
            array.requireOpen();
            openWord = -1;
            long writes = array.writes();
            array.controller().finishScrub();
            rewrites += array.writes() - writes;
        }
    }

    /** Time passes between scheduled visits, in which hardware would store what it holds back. */
    private void flush() {
        long writes = array.writes();
        array.controller().flush();
        rewrites += array.writes() - writes;
    }

    /** Finishes the open visit if it is of this word. */
    public void finish(long word) {
        if (word == openWord) {
            finish();
        }
    }

    /** Returns whether the controller is now writing back a scheduled refresh. */
    public boolean isRefreshing() {
        return refreshing;
    }
}
