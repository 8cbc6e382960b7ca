package dev.scrubjay.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LayoutTest {
    @Property(seed = "1", tries = 200)
    void isABijection(
            @ForAll @IntRange(min = 60, max = 200) int words,
            @ForAll @IntRange(min = 1, max = 9) int cells,
            @ForAll @IntRange(min = 1, max = 4) int interleave,
            @ForAll @IntRange(min = 1, max = 3) int groups,
            @ForAll @IntRange(min = 1, max = 2) int banks) {
        Layout layout = Layout.of(words, cells, 1).arranged(interleave, interleave * groups, banks);
        Set<Cell> seen = new HashSet<>();
        for (int word = 0; word < words; word++) {
            for (int i = 0; i < cells; i++) {
                Cell cell = layout.cellOf(word, i);
                assertThat(seen.add(cell) && layout.wordOf(cell) == word && layout.cellOfWordAt(cell.column()) == i)
                        .isTrue();
            }
        }
        long places = 0;
        for (int bank = -1; bank <= banks; bank++) {
            for (long row = -1; row <= layout.rowsPerBank(); row++) {
                for (int column = -1; column <= layout.columns(); column++) {
                    places += layout.contains(new Cell(bank, row, column)) ? 1 : 0;
                }
            }
        }
        assertThat(places).isEqualTo((long) words * cells);
    }

    @Test
    void neighbouringColumnsBelongToDifferentWords() {
        Layout layout = Layout.of(16, 3, 1).arranged(2, 4, 2);
        assertThat(IntStream.range(0, 12).mapToLong(column -> layout.wordAt(1, 0, column)))
                .containsExactly(8L, 9L, 8L, 9L, 8L, 9L, 10L, 11L, 10L, 11L, 10L, 11L);
    }
}
