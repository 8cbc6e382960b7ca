package dev.scrubjay.report.internal.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scrubjay.fault.Defect;
import dev.scrubjay.fault.FaultEvent;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.study.internal.spi.Story;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

class CellMapTest {
    /** Rows of 8 words of 39 cells. Word 21 is lane 1 of the second group of row 2: columns 157, 161, ..., 309. */
    private static final Layout LAYOUT = Layout.of(62, 39, 1).arranged(4, 8, 1);

    private static Element map(long word, List<Story.Step> steps) {
        Element figure = new Element("figure");
        CellMap.addTo(figure, new Story(OptionalLong.empty(), Optional.empty(), 0, steps, 0, LAYOUT, word));
        return figure;
    }

    private static Story.Step hit(long row, int... columns) {
        return new Story.Hit(
                0,
                1,
                Arrays.stream(columns)
                        .mapToObj(column -> new FaultEvent.Upset(0, 1, new Cell(0, row, column), 0, 1))
                        .toList());
    }

    private static List<String> marks(Element map) {
        return map.select("g:has(circle)").stream()
                .map(cell -> cell.select("title").text().replaceAll(", marks.*", "") + " = "
                        + cell.select("text").text())
                .toList();
    }

    @Test
    void strikesFarApartAreBothShownInTheirOrder() {
        Element map = map(21, List.of(hit(2, 309), hit(2, 157, 158), hit(2, 309)));
        assertThat(marks(map))
                .containsExactly(
                        "bank 0 row 2 column 157: word 0x15 cell 0 = 2",
                        "bank 0 row 2 column 158: word 0x16 cell 0 = 2",
                        "bank 0 row 2 column 309: word 0x15 cell 38 = 3+");
        assertThat(map.select("svg").text()).contains("⋯");
    }

    @Test
    void aWordHasOneColourAndItsNeighboursOthers() {
        Element map = map(21, List.of(hit(2, 201)));
        Function<String, Set<String>> colours = word -> map.select("g:contains(word " + word + " cell) path").stream()
                .map(Element::className)
                .collect(Collectors.toSet());
        assertThat(colours.apply("0x15")).containsExactly("failed");
        assertThat(Stream.of("0x14", "0x15", "0x16", "0x17").map(colours))
                .allMatch(set -> set.size() == 1)
                .doesNotHaveDuplicates();
        assertThat(map.select("g:has(.failed) title").eachText())
                .hasSize(7)
                .allMatch(title -> title.contains("word 0x15 "));
    }

    @Test
    void theMapEndsWhereTheMemoryDoes() {
        // The last row has words 56 to 61, so lanes 2 and 3 of its second group are empty.
        List<String> cells = map(61, List.of(hit(7, 309))).select("title").eachText();
        assertThat(cells)
                .anyMatch(cell -> cell.contains("row 6 column 311:"))
                .anyMatch(cell -> cell.contains("row 7 column 309:"));
        assertThat(cells).noneMatch(cell -> cell.matches(".*(row 8|column 312|row 7 column 31[01]).*"));
    }

    @Test
    void aStuckColumnIsMarkedWhereItCrossesTheWord() {
        Defect column = new Defect.StuckColumn(0, 161, 1);
        assertThat(marks(map(
                        21,
                        List.of(
                                new Story.DefectStep(0, column, true),
                                new Story.DefectStep(1, column, false),
                                hit(2, 165)))))
                .containsExactly(
                        "bank 0 row 2 column 161: word 0x15 cell 1 = 1",
                        "bank 0 row 2 column 165: word 0x15 cell 2 = 2");
    }

    @Test
    void struckCellsThatDoNotFitAreCounted() {
        Element map = map(21, List.of(hit(2, IntStream.range(156, 256).toArray())));
        assertThat(map.select("g:has(.failed) circle")).hasSize(25);
        assertThat(map.select("figcaption").text())
                .endsWith("outside the map: " + (100 - marks(map).size()) + ".");
    }
}
