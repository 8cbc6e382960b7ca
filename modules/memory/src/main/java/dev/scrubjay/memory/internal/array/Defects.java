package dev.scrubjay.memory.internal.array;

import com.carrotsearch.hppc.LongObjectHashMap;
import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.fault.Defect;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The hard faults, laid over what is stored whenever a word is read. A stuck column takes no space by the row. */
public final class Defects {
    private final Layout layout;
    private final LevelMap levelMap;
    private final List<Defect> all = new ArrayList<>();

    /** Columns by bank and place in the row, rows by their number over all banks, and cells by word. */
    private final List<LongObjectHashMap<List<Defect>>> index =
            List.of(new LongObjectHashMap<>(), new LongObjectHashMap<>(), new LongObjectHashMap<>());

    /** The physical words that a defect covers, and where it is indexed. */
    private record Reach(int kind, long key, long firstWord, long endWord, long step) {}

    Defects(Layout layout, LevelMap levelMap) {
        this.layout = layout;
        this.levelMap = levelMap;
    }

    private Reach reach(Defect defect) {
        long row = layout.wordsPerRow();
        if (defect instanceof Defect.StuckCell stuck) {
            long word = layout.wordOf(stuck.cell());
            return new Reach(2, word, word, word + 1, 1);
        } else if (defect instanceof Defect.StuckRow stuck) {
            long word = layout.wordOf(new Cell(stuck.bank(), stuck.row(), 0));
            return new Reach(1, word / row, word, Math.min(layout.words(), word + row), 1);
        }
        Defect.StuckColumn stuck = (Defect.StuckColumn) defect;
        long word = layout.wordOf(new Cell(stuck.bank(), 0, stuck.column()));
        return new Reach(0, keyOf(0, word), word, Math.min(layout.words(), word + layout.rowsPerBank() * row), row);
    }

    private long keyOf(int kind, long word) {
        long row = layout.wordsPerRow();
        return kind == 2 ? word : kind == 1 ? word / row : word / (row * layout.rowsPerBank()) * row + word % row;
    }

    void add(Defect defect) {
        Reach reach = reach(defect);
        LongObjectHashMap<List<Defect>> map = index.get(reach.kind);
        if (!map.containsKey(reach.key)) {
            map.put(reach.key, new ArrayList<>());
        }
        map.get(reach.key).add(defect);
        all.add(defect);
    }

    boolean remove(Defect defect) {
        int at = all.lastIndexOf(defect);
        if (at < 0) {
            return false;
        }
        all.remove(at);
        Reach reach = reach(defect);
        List<Defect> there = index.get(reach.kind).get(reach.key);
        there.remove(there.lastIndexOf(defect));
        if (there.isEmpty()) {
            index.get(reach.kind).remove(reach.key);
        }
        return true;
    }

    public void forEachWord(Defect defect, LongConsumer action) {
        Reach reach = reach(defect);
        for (long word = reach.firstWord; word < reach.endWord; word += reach.step) {
            action.accept(word);
        }
    }

    boolean covers(long word) {
        for (int kind = 0; kind < index.size(); kind++) {
            if (at(kind, word) != null) {
                return true;
            }
        }
        return false;
    }

    private @Nullable List<Defect> at(int kind, long word) {
        LongObjectHashMap<List<Defect>> map = index.get(kind);
        return map.isEmpty() ? null : map.get(keyOf(kind, word));
    }

    void overlay(long word, long[] cells) {
        for (int kind = 0; kind < index.size(); kind++) {
            List<Defect> there = at(kind, word);
            for (int i = 0; there != null && i < there.size(); i++) {
                Defect defect = there.get(i);
                if (defect instanceof Defect.StuckCell stuck) {
                    force(cells, layout.cellOfWordAt(stuck.cell().column()), defect);
                } else if (defect instanceof Defect.StuckColumn stuck) {
                    force(cells, layout.cellOfWordAt(stuck.column()), defect);
                } else {
                    for (int cell = 0; cell < layout.cellsPerWord(); cell++) {
                        force(cells, cell, defect);
                    }
                }
            }
        }
    }

    private void force(long[] cells, int cell, Defect defect) {
        int width = layout.bitsPerCell();
        Bits.xor(cells, cell * width, width, Bits.get(cells, cell * width, width) ^ levelMap.bitsOf(defect.level()));
    }

    boolean isEmpty() {
        return all.isEmpty();
    }

    public List<Defect> all() {
        return List.copyOf(all);
    }

    void clear() {
        if (!all.isEmpty()) {
            all.clear();
            index.forEach(LongObjectHashMap::clear);
        }
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(all.size());
        for (Defect defect : all) {
            Cell cell = defect instanceof Defect.StuckCell stuck
                    ? stuck.cell()
                    : defect instanceof Defect.StuckColumn stuck
                            ? new Cell(stuck.bank(), 0, stuck.column())
                            : layout.cellOf(reach(defect).firstWord, 0);
            Saved.write(out, new long[] {reach(defect).kind, cell.bank(), cell.row(), cell.column(), defect.level()});
        }
    }

    void restore(DataInput in) throws IOException {
        clear();
        long[] fields = new long[5];
        for (int left = in.readInt(); left > 0; left--) {
            Saved.read(in, fields);
            Cell cell = new Cell((int) fields[1], fields[2], (int) fields[3]);
            int level = (int) fields[4];
            add(
                    switch ((int) fields[0]) {
                        case 0 -> new Defect.StuckColumn(cell.bank(), cell.column(), level);
                        case 1 -> new Defect.StuckRow(cell.bank(), cell.row(), level);
                        default -> new Defect.StuckCell(cell, level);
                    });
        }
    }
}
