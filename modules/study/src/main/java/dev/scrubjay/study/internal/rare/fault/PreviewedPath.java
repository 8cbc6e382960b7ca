package dev.scrubjay.study.internal.rare.fault;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.scrubjay.fault.CellAgeing;

/** A path whose moves up to some age have been looked at beforehand, since a cell that moves may also come back. */
final class PreviewedPath implements CellAgeing.Path {
    private final CellAgeing.Path rest;
    private final LongArrayList ages = new LongArrayList(2);
    private final IntArrayList levels = new IntArrayList(2);
    private int made;

    PreviewedPath(CellAgeing.Path path, long byAgeNanos) {
        rest = path;
        while (path.nextAgeNanos() <= byAgeNanos) {
            ages.add(path.nextAgeNanos());
            levels.add(path.move());
        }
    }

    /** Returns the level at that age. */
    int lastLevel(int written) {
        return levels.isEmpty() ? written : levels.get(levels.size() - 1);
    }

    @Override
    public long nextAgeNanos() {
        return made < ages.size() ? ages.get(made) : rest.nextAgeNanos();
    }

    @Override
    public int move() {
        return made < ages.size() ? levels.get(made++) : rest.move();
    }
}
