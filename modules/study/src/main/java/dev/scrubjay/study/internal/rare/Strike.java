package dev.scrubjay.study.internal.rare;

import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.fault.Footprint;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.layout.Layout;
import java.util.List;

/**
 * A strike that is drawn before the trial runs.
 *
 * @param nanos when it lands
 * @param origin where
 * @param footprint the cells that it upsets
 * @param levels how far each of them moves, if cells are multilevel
 */
@SuppressWarnings("ArrayRecordComponent")
record Strike(long nanos, Cell origin, Footprint footprint, int[] levels) {
    /** Returns the word that holds one of the footprint's cells, or -1 if that lies outside the bank. */
    long wordAt(Layout layout, int cell) {
        return layout.wordAt(
                origin.bank(),
                origin.row() + footprint.rowOffset(cell),
                origin.column() + footprint.columnOffset(cell));
    }

    /** Returns the first cell of the footprint, from an index on, that lies in a word; or -1. */
    int nextIn(Layout layout, long word, int from) {
        // Comparing rows first spares most cells the divisions of finding their word.
        long rowOffset = word / layout.wordsPerRow() - origin.bank() * layout.rowsPerBank() - origin.row();
        for (int i = from; i < footprint.cells(); i++) {
            if (footprint.rowOffset(i) == rowOffset && wordAt(layout, i) == word) {
                return i;
            }
        }
        return -1;
    }

    int cellsIn(Layout layout, long word) {
        int count = 0;
        for (int i = nextIn(layout, word, 0); i >= 0; i = nextIn(layout, word, i + 1)) {
            count++;
        }
        return count;
    }

    /** Returns a fault model that lands strikes, which are in order of time. */
    static FaultModel script(List<Strike> strikes) {
        return context -> new FaultProcess() {
            private int next;

            @Override
            public long nextNanos() {
                return next < strikes.size() ? strikes.get(next).nanos : NEVER;
            }

            @Override
            public void fire() {
                Strike strike = strikes.get(next++);
                context.faults().strike(strike.origin, strike.footprint, strike.levels);
            }
        };
    }
}
