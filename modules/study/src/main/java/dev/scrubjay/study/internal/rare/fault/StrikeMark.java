package dev.scrubjay.study.internal.rare.fault;

import com.carrotsearch.hppc.IntArrayList;
import dev.scrubjay.fault.Footprint;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.trial.WordMemory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A strike as one word meets it: the cells of the word that it hits, and the whole cluster for the words around. */
public final class StrikeMark extends Mark {
    /** The cells of the word, and how far each moves if cells are multilevel. None for a dud. */
    public final int[] cells;

    public final int[] levels;

    /** Where the strike lands, or null if it is of one cell. */
    private final @Nullable Cell origin;

    private final StrikeForms.Line line;
    private final long levelSeed;

    StrikeMark(StrikeForms.Line line, @Nullable Cell origin, int[] cells, int[] levels, long levelSeed) {
        this.line = line;
        this.origin = origin;
        this.cells = cells;
        this.levels = levels;
        this.levelSeed = levelSeed;
    }

    /** Returns the form in which such a strike meets a word, wherever in the word it falls. */
    public CellForm form() {
        return line.form();
    }

    @Override
    public void addChange(byte[] before, CellBits bits) {
        for (int i = 0; i < cells.length; i++) {
            bits.strike(cells[i], before[cells[i]], levels[i]);
        }
    }

    private long wordOf(Layout layout, Cell at, int index) {
        Footprint footprint = line.footprint();
        return layout.wordAt(
                at.bank(), at.row() + footprint.rowOffset(index), at.column() + footprint.columnOffset(index));
    }

    public boolean touches(Layout layout, long physical) {
        for (int i = 0; origin != null && i < line.footprint().cells(); i++) {
            if (wordOf(layout, origin, i) == physical) {
                return true;
            }
        }
        return false;
    }

    /** Returns how far each cell of the whole cluster moves. Those of the word itself are as they were drawn. */
    private int[] allLevels(Layout layout, Cell at, long own) {
        int[] all = new int[line.footprint().cells()];
        if (layout.bitsPerCell() > 1) {
            RandomStream random = new RandomStream(levelSeed);
            for (int i = 0; i < all.length; i++) {
                int cell = wordOf(layout, at, i) == own
                        ? layout.cellOfWordAt(at.column() + line.footprint().columnOffset(i))
                        : -1;
                all[i] = cell >= 0
                        ? levels[Arrays.binarySearch(cells, cell)]
                        : line.form().shift().draw(random);
            }
        }
        return all;
    }

    /** Adds the strike, as each other physical word that it hits meets it, to that word's list. */
    public void shareWithNeighbours(Layout layout, long own, Map<Long, List<StrikeMark>> byWord) {
        if (origin == null || cells.length == 0) {
            return;
        }
        int[] all = allLevels(layout, origin, own);
        Map<Long, IntArrayList> hit = new LinkedHashMap<>();
        for (int i = 0; i < all.length; i++) {
            long word = wordOf(layout, origin, i);
            if (word >= 0 && word != own) {
                hit.computeIfAbsent(word, same -> new IntArrayList())
                        .add(
                                layout.cellOfWordAt(
                                        origin.column() + line.footprint().columnOffset(i)),
                                all[i]);
            }
        }
        hit.forEach((word, pairs) -> {
            StrikeMark shared = new StrikeMark(line, null, new int[pairs.size() / 2], new int[pairs.size() / 2], 0);
            for (int i = 0; i < shared.cells.length; i++) {
                shared.cells[i] = pairs.get(2 * i);
                shared.levels[i] = pairs.get(2 * i + 1);
            }
            shared.nanos = nanos;
            byWord.computeIfAbsent(word, same -> new ArrayList<>()).add(shared);
        });
    }

    /** Lands the strike on a word; with {@code whole}, on the words around as well, for those who listen. */
    public void land(WordMemory memory, Layout layout, long word, boolean whole) {
        long physical = memory.physicalOf(word);
        if (whole && origin != null && touches(layout, physical)) {
            memory.faults().strike(origin, line.footprint(), allLevels(layout, origin, physical));
        } else {
            memory.strike(word, cells, levels);
        }
    }
}
