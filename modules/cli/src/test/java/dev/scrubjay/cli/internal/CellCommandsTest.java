package dev.scrubjay.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code rate} and {@code run} say of ageing cells. */
class CellCommandsTest {
    /** The normal tail beyond 2 standard deviations. */
    private static final double TAIL = 0.022750131948;

    @TempDir
    Path directory;

    private Path scenario;

    /** Only level 1 errs, and only upward: it is 2 sigma from level 2 after 10 h, and at the threshold after 100 h. */
    @BeforeEach
    void write() throws IOException {
        scenario = Files.writeString(directory.resolve("s.yaml"), """
                memory: {words: 4, code: "none:8", bits-per-cell: 2, level-map: binary}
                faults:
                  - type: drift
                    thresholds: [-50, 14, 200]
                    ages:
                      - {age: 1 h, means: [-100, 10, 100, 300], sigmas: [1, 1, 1, 1]}
                      - {age: 100 h, means: [-100, 14, 100, 300], sigmas: [1, 1, 1, 1]}
                scrub: {policy: refresh, period: 10 h}
                mission: 100 h
                trials: 200
                """);
    }

    private JsonNode rate(Object... more) {
        Object[] arguments = Arrays.copyOf(new Object[] {"rate", scenario, "--json"}, 3 + more.length);
        System.arraycopy(more, 0, arguments, 3, more.length);
        return Invocation.of(arguments).json().at("/results/0/faults/0");
    }

    @Test
    void rateGivesRawErrorsAtAnAgeOrAtTheEnd() {
        JsonNode fault = rate("--age", "10h");
        assertThat(fault.at("/levelToLevel/1/2").asDouble()).isCloseTo(TAIL, withinPercentage(1e-6));
        assertThat(fault.get("rawCellErrorRate").asDouble()).isCloseTo(TAIL / 4, withinPercentage(1e-6));
        // In binary, 01 and 10 differ in both bits of the cell; in Gray, 01 and 11 in one.
        assertThat(fault.get("rawBitErrorRate").asDouble()).isCloseTo(TAIL / 4, withinPercentage(1e-6));
        assertThat(rate("--age", "10h", "--set", "memory.level-map=gray")
                        .get("rawBitErrorRate")
                        .asDouble())
                .isCloseTo(TAIL / 8, withinPercentage(1e-6));
        assertThat(rate().get("rawCellErrorRate").asDouble()).isCloseTo(0.125, within(1e-9));
        assertThat(Invocation.of("rate", scenario, "--age", "10 h").out())
                .contains("At an age of 10 h", "raw cell error rate: 0.00569", "thresholds: -50, 14, 200");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0s", "7", "soon", "1e9y"})
    void aBadAgeIsRefused(String age) {
        assertThat(Invocation.of("rate", scenario, "--age", age).err()).contains("--age");
    }

    @Test
    void rateGivesABoundWhereNoMeasuredCellErred() throws IOException {
        Files.writeString(directory.resolve("cells.csv"), "age,level,value\n" + "1 s,0,1\n1 s,1,9\n".repeat(300));
        Files.writeString(scenario, "memory: {words: 1, code: 'none:1'}\nfaults: [{type: drift, file: cells.csv}]");
        assertThat(rate().get("rawCellErrorRateHigh").asDouble())
                .isCloseTo(1 - Math.pow(0.05, 1 / 300.0), withinPercentage(1e-4));
        assertThat(Invocation.of("rate", scenario).out()).contains("raw cell error rate: none seen, up to 0.00994");
    }

    @Test
    void aRunGivesWearAndUberAndPlotsTheLevels() throws IOException {
        Path out = directory.resolve("out");
        JsonNode run = Invocation.of("run", scenario, "--json", "--out", out).json();
        JsonNode result = run.at("/results/0");
        assertThat(result.at("/cost/writesPerWord").asDouble()).isEqualTo(10);
        assertThat(result.at("/uber/value").asDouble())
                .isPositive()
                .isCloseTo(result.at("/wordsLost/value").asDouble() / 32, withinPercentage(1e-9));
        assertThat(run.at("/definitions/uber").asText()).contains("words lost per data bit");
        assertThat(Invocation.of("run", scenario, "--json", "--out", out, "--resume")
                        .json())
                .isEqualTo(run);
        assertThat(Files.readString(out.resolve("results.csv"))).contains("uber.value", "cost.writesPerWord");

        Document page = Jsoup.parse(out.resolve("report.html").toFile());
        assertThat(page.select("#levels .band")).hasSize(12);
        assertThat(page.select("#levels tbody tr").last().text()).isEqualTo("4.17 d 0.125 0.125");
        // Level 1 starts below its threshold, which is further down the page, and ends on it.
        double[] median = heights(page.select("#levels .median").get(1));
        double[] threshold = heights(page.select("#levels .threshold").get(1));
        assertThat(median[0]).isGreaterThan(threshold[0] + 2);
        assertThat(median[1]).isCloseTo(threshold[1], within(0.11));
    }

    /** Returns the first and last y of a line. */
    private static double[] heights(Element path) {
        String[] numbers = path.attr("d").split(" ", -1);
        return new double[] {Double.parseDouble(numbers[1]), Double.parseDouble(numbers[numbers.length - 1])};
    }
}
