package dev.scrubjay.fault.internal.drift;

import static dev.scrubjay.fault.internal.Entry.SRAM;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.fault.CellLevels;
import dev.scrubjay.fault.Drift;
import dev.scrubjay.fault.internal.Entry;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.EccMemory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasuredCellsTest {
    @TempDir
    Path directory;

    /** Of 50 cells of level 0, two go up one level by 100 s, and one goes up three. */
    private static Drift jumping() {
        double[][][] values = new double[2][4][];
        for (int level = 0; level < 4; level++) {
            double target = 10 * level;
            values[0][level] =
                    IntStream.range(0, 50).mapToDouble(i -> target + i / 50.0).toArray();
            values[1][level] = values[0][level].clone();
        }
        values[1][0][3] = 9;
        values[1][0][20] = 11;
        values[1][0][31] = 31;
        return Drift.measured(List.of(ofSeconds(1), ofSeconds(100)), values).withThresholds(5, 15, 25);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "age,level,value\n1 s,0,1\n1 s,0,2\n1 s,1,9\n100 s,0,1\n100 s,0,2\n100 s,0,3\n100 s,0,8\n100 s,1,9\n",
                "1 s,0,1\n1 s,0,2\n1 s,1,9\n100 s,0,1\n100 s,0,2\n100 s,0,3\n100 s,0,8\n100 s,1,9\n",
                "Cell;Resistance (kOhm);State;Time (s)\na;8,0;0;100\na;1;0;1\nb;2,5;0;1\nc;9;1;1\nb;1;0;100\nd;2;0;100\ne;3;0;100\nc;9;1;100\n"
            })
    void aFileGivesItsOwnCounts(String text) throws IOException {
        Entry entry = Entry.read("drift", SRAM, "file", Entry.write(directory, text), "thresholds", List.of(5));
        Drift law = (Drift) entry.models().get(0);
        assertThat(law.misreadProbability(0, ofSeconds(1))).isZero();
        assertThat(law.misreadProbability(0, ofSeconds(100))).isCloseTo(0.25, within(1e-9));
        assertThat(law.misreadProbability(1, ofSeconds(100))).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 s,0,1|level 1 needs at least one cell",
                "0 s,0,1;0 s,1,9|time from the write to the first read",
                "1 s,0,9;1 s,1,1|not above",
                "1 s,0,1;1 s,1,|empty",
                "1 s,0,1;1 s,2,9|out of range"
            })
    void aBrokenFileIsRefused(String rows, String cause) throws IOException {
        Path file = Entry.write(directory, "age,level,value\n" + rows.replace(';', '\n'));
        assertThatThrownBy(() -> Entry.read("drift", SRAM, "file", file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aTableOfMeansWithoutSigmasIsNotTakenForCells() throws IOException {
        Path file = Entry.write(directory, "age,level,mean\n1 s,0,1\n1 s,1,9\n");
        assertThatThrownBy(() -> Entry.read("drift", SRAM, "file", file)).hasMessageContaining("sigma");
    }

    @Test
    void jumpsOfSeveralLevelsSurviveInAMemory() {
        int words = 1000;
        int[] seen = new int[4];
        try (EccMemory memory = EccMemory.builder()
                .code("none:64")
                .bitsPerCell(2)
                .levelMap(LevelMap.BINARY)
                .words(words)
                .addFaults(jumping())
                .build()) {
            memory.advance(ofSeconds(100));
            for (long word = 0; word < words; word++) {
                long read = memory.readWord(word);
                IntStream.range(0, 32).forEach(cell -> seen[(int) (read >>> 2 * cell) & 3]++);
            }
        }
        assertThat((double) seen[1]).isCloseTo(32 * words * 0.04, within(4.5 * Math.sqrt(32 * words * 0.04)));
        assertThat(seen[2]).isZero();
        assertThat((double) seen[3]).isCloseTo(32 * words * 0.02, within(4.5 * Math.sqrt(32 * words * 0.02)));
    }

    @Test
    void eachRankMovesInAStraightLineBetweenAges() {
        // Half way, the three highest cells are at (0.94 + 9) / 2, (0.96 + 11) / 2 and (0.98 + 31) / 2.
        CellLevels levels = jumping().cellLevels().orElseThrow();
        assertThat(levels.readProbabilities(0, ofSeconds(10)))
                .containsExactly(new double[] {0.96, 0.02, 0.02, 0}, within(1e-9));
    }

    @Test
    void theWorstCaseAddsWhatFiftyCellsMissOnceInTwentyTimes() {
        double unseen = 1 - Math.pow(0.05, 1 / 50.0);
        Drift worst = (Drift) jumping().unseenTail().orElseThrow().worstCase();
        CellLevels levels = worst.cellLevels().orElseThrow();
        assertThat(levels.readProbabilities(2, ofSeconds(50)))
                .containsExactly(new double[] {unseen / 2, 0, 1 - unseen, unseen / 2}, within(1e-9));
        assertThat(worst.misreadProbability(0, ofSeconds(100))).isCloseTo(unseen + (1 - unseen) * 0.06, within(1e-9));
        assertThat(worst.unseenTail()).isEmpty();
        assertThat(Drift.tlcNand().unseenTail()).isEmpty();
    }

    @Test
    void readNoiseAddsToEachMeasuredCellAndProgrammingNoiseDoesNot() {
        Drift law = Drift.measured(List.of(ofSeconds(1)), new double[][][] {{{3, 4}, {9}}})
                .withThresholds(5);
        // The normal tails beyond 2 and 1.
        assertThat(law.withReadNoise(1).misreadProbability(0, ofSeconds(1)))
                .isCloseTo((0.02275 + 0.15866) / 2, within(5e-4));
        assertThatThrownBy(() -> law.withProgrammingNoise(1)).hasMessageContaining("already");
    }
}
