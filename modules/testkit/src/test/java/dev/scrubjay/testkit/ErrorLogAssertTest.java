package dev.scrubjay.testkit;

import static dev.scrubjay.log.ErrorKind.CORRECTED;
import static dev.scrubjay.log.ErrorKind.UNCORRECTABLE;
import static dev.scrubjay.testkit.ErrorLogAssert.assertThatLog;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.log.FoundBy;
import dev.scrubjay.memory.EccMemory;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ErrorLogAssertTest {
    @RegisterExtension
    static final MemoryExtension MEMORY = MemoryExtension.of(builder -> builder.logCapacity(2));

    private static void meet(EccMemory ram, long word, int... bits) {
        ErrorPattern.of(bits).injectInto(ram, word);
        ram.tryReadWord(word, ram.code().newData());
    }

    @Test
    void passesWhatIsTrue(EccMemory ram) {
        assertThatLog(ram).isEmpty();
        meet(ram, 3, 9);
        assertThatLog(ram).hasOnly(CORRECTED, 3).blames(ram.layout().cellOf(3, 9));
        meet(ram, 4, 1, 2);
        assertThatLog(ram)
                .hasCorrected(1)
                .hasUncorrectable(1)
                .has(CORRECTED, 3)
                .has(UNCORRECTABLE, 4, FoundBy.READ)
                .hasNothingAbout(5)
                .hasLatched(UNCORRECTABLE, 4);
    }

    @Test
    void failsWhatIsFalseAndListsTheLog(EccMemory ram) {
        meet(ram, 3, 9);
        meet(ram, 4, 1, 2);
        List<Consumer<ErrorLogAssert>> falsehoods = List.of(
                ErrorLogAssert::isEmpty,
                log -> log.hasCorrected(2),
                log -> log.hasUncorrectable(0),
                log -> log.has(CORRECTED, 4),
                log -> log.has(CORRECTED, 3, FoundBy.SCRUB),
                log -> log.hasOnly(CORRECTED, 3),
                log -> log.hasNothingAbout(4),
                log -> log.blames(ram.layout().cellOf(3, 8)),
                log -> log.hasLatched(CORRECTED, 3));
        assertThat(falsehoods)
                .allSatisfy(falsehood -> assertThatThrownBy(() -> falsehood.accept(assertThatLog(ram)))
                        .isInstanceOf(AssertionError.class)
                        .hasMessageContaining("\n  CORRECTED in word 0x3 found by READ at 0 ns"));
    }

    @Test
    void doesNotVouchForDroppedEntries(EccMemory ram) {
        LongStream.range(0, 3).forEach(word -> meet(ram, word, 0));
        assertThatLog(ram).hasCorrected(3);
        assertThatThrownBy(() -> assertThatLog(ram).hasNothingAbout(0)).hasMessageContaining("dropped 1");
    }
}
