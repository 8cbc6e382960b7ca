package dev.scrubjay.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorPatternTest {
    private static final Code SEVEN_BITS = Codes.parse("hamming:4");

    @ParameterizedTest
    @CsvSource({"1, 7", "2, 21", "3, 35", "6, 7", "7, 1"})
    void givesEachPatternOfAWeightOnce(int weight, int binomial) {
        assertThat(ErrorPattern.ofWeight(SEVEN_BITS, weight))
                .hasSize(binomial)
                .doesNotHaveDuplicates()
                .allSatisfy(error -> assertThat(error.bits()).hasSize(weight).allMatch(bit -> bit < 7));
    }

    @Test
    void cutsTheLastCellAtTheEndOfTheCodeword() {
        assertThat(ErrorPattern.inOneCell(SEVEN_BITS, 3))
                .hasSize(7 + 7 + 1)
                .doesNotHaveDuplicates()
                .contains(ErrorPattern.of(3, 5), ErrorPattern.of(6))
                .doesNotContain(ErrorPattern.of(2, 3));
    }

    @Test
    void givesRunsUpToTheLastBit() {
        assertThat(ErrorPattern.adjacent(SEVEN_BITS, 6))
                .containsExactly(ErrorPattern.of(0, 1, 2, 3, 4, 5), ErrorPattern.of(1, 2, 3, 4, 5, 6));
    }

    @Test
    void flipsBitsOfAnArray() {
        long[] codeword = {1, 0};
        ErrorPattern.of(65, 0).applyTo(codeword);
        assertThatThrownBy(() -> ErrorPattern.of(3, 128).applyTo(codeword))
                .isInstanceOf(IndexOutOfBoundsException.class);
        assertThat(codeword).containsExactly(0, 2);
        assertThat(ErrorPattern.of(65, 0)).hasToString("bits 0, 65");
    }

    @Test
    void refusesWhatIsNoError() {
        assertThatThrownBy(ErrorPattern::of).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> ErrorPattern.of(4, 4)).hasMessageContaining("different bits");
        assertThatThrownBy(() -> ErrorPattern.of(-1)).hasMessageContaining("from 0 up");
        assertThatThrownBy(() -> ErrorPattern.ofWeight(SEVEN_BITS, 8)).hasMessageContaining("from 1 to 7");
        assertThatThrownBy(() -> ErrorPattern.inOneCell(SEVEN_BITS, 0)).hasMessageContaining("from 1 to 16");
    }
}
