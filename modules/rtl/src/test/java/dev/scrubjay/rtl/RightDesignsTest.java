package dev.scrubjay.rtl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scrubjay.rtl.internal.spi.CheckResult;
import dev.scrubjay.rtl.internal.spi.DesignResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("long")
class RightDesignsTest {
    private Workbench bench;

    @BeforeEach
    void copyDesigns(@TempDir Path folder) {
        Workbench.assumeVerilator();
        bench = new Workbench(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pipelined_ram | 1000000 | 32 words of 32 bits in 39; code hsiao:32; read latency 2; reset clears the memory
            buffered_ram  |  200000 | 16 words of 16 bits in 22; code learned, distance 4; must correct 1 and detect 2; read latency 0; addresses are scrambled
            """)
    void passEveryCheck(String design, long cycles, String learned) {
        DesignResult result = bench.verifyAll(design + ".yaml", Workbench.options(cycles, Optional.empty()))
                .get(0);

        assertThat(Workbench.failures(result)).isEmpty();
        assertThat(result.learned()).contains(learned);
        assertThat(result.checks())
                .hasSize(14)
                .allMatch(check -> check.skipped().isEmpty() && check.cycles() > 0);
        CheckResult traffic = result.checks().get(13);
        assertThat(traffic.name()).isEqualTo("random-traffic");
        assertThat(traffic.cycles()).isGreaterThanOrEqualTo(cycles);
    }

    /** Six check bits have 26 odd columns of weight 3 or more, which 24 data bits fit in and 32 do not. */
    @Test
    void aSweepFindsTheBugOfOneWidth() {
        bench.edit("ecc_ram.sv", "$clog2(DATA_BITS + $clog2(DATA_BITS) + 1) + 1", "$clog2(DATA_BITS) + 1")
                .edit("ecc_ram.yaml", "DATA_BITS: 32", "DATA_BITS: [24, 32]");

        List<DesignResult> results =
                bench.verifyAll("ecc_ram.yaml", Workbench.options(1, Optional.empty(), "single-flips", "double-flips"));

        assertThat(results)
                .extracting(DesignResult::title)
                .containsExactly("ecc_ram WORDS=48 DATA_BITS=24", "ecc_ram WORDS=48 DATA_BITS=32");
        assertThat(Workbench.failures(results.get(0))).isEmpty();
        assertThat(Workbench.firstBug(results.get(1)).text())
                .startsWith("A correctable error is not corrected")
                .contains("has distance 2");
    }
}
