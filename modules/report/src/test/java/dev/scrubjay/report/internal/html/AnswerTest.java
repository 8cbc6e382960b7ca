package dev.scrubjay.report.internal.html;

import static dev.scrubjay.report.internal.html.Runs.about;
import static dev.scrubjay.report.internal.html.Runs.below;
import static org.assertj.core.api.Assertions.assertThat;

import dev.scrubjay.estimate.Estimate;
import dev.scrubjay.report.internal.study.ScenarioDetails;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnswerTest {
    private static final String PERIODS = "1 h,1 d,1 y";

    private static String answer(String values, Estimate... failures) {
        List<String> labels = List.of(values.split(","));
        return Answer.of(
                List.of(SweepAxis.of("k", labels, 1)),
                IntStream.range(0, failures.length)
                        .mapToObj(i -> Runs.madeUp(Map.of("k", labels.get(i)), i, failures[i], true))
                        .toList());
    }

    private static Estimate near(double p) {
        return new Estimate(p, 0.9 * p, 1.1 * p);
    }

    private static String alone(Estimate failure, boolean precisionMet) {
        return Answer.of(List.of(), List.of(Runs.madeUp(Map.of(), 0, failure, precisionMet)));
    }

    @Test
    void onePointComesWithItsInterval() {
        assertThat(alone(about(2e-9), true))
                .isEqualTo("The probability of failure in 7 y is 2e-9 (95% interval 1e-9 to 4e-9).");
    }

    @Test
    void anUnmetPrecisionIsPartOfTheAnswer() {
        assertThat(alone(about(0.1), false)).endsWith("; the precision asked for was not met.");
    }

    @Test
    void neitherZeroNorCertaintyIsClaimed() {
        assertThat(alone(below(0.003681), true)).startsWith("Nothing failed").contains("below 0.00369");
        assertThat(alone(new Estimate(1, 0.9878, 1), true)).contains("above 0.987");
        assertThat(alone(new Estimate(0.99999, 0.99995, 1), true)).contains("above 0.999");
    }

    @Test
    void aBoundForAllPointsIsTheWeakestOne() {
        assertThat(answer(PERIODS, below(1e-5), below(1e-3), below(1e-4)))
                .contains("below 0.001 at each of the 3 points");
        assertThat(answer("a,b", new Estimate(1, 0.99, 1), new Estimate(1, 0.7, 1)))
                .contains("above 0.7 at each");
    }

    @Test
    void aTrendFollowsTheValuesRatherThanTheirOrderInTheFile() {
        assertThat(answer("1 y,1 h,1 d", near(0.1), near(1e-5), near(1e-3)))
                .isEqualTo("The probability of failure in 7 y rises with k, from 1e-5 at 1 h to 0.1 at 1 y.");
        assertThat(answer("1,2,4", near(0.1), near(1e-3), below(1e-6)))
                .endsWith("falls with k, from 0.1 at 1 to below 1e-6 at 4.");
    }

    @Test
    void risingEstimatesAreNoTrendIfIntervalsOverlap() {
        assertThat(answer(PERIODS, about(0.01), about(0.02), about(0.03)))
                .startsWith("This run cannot tell its 3 points apart")
                .endsWith("0.005 to 0.06.");
        assertThat(answer(PERIODS, near(0.001), about(0.002), near(0.1)))
                .endsWith("range from 0.001 (k = 1 h) to 0.1 (k = 1 y), but 1 other point may be as low as the first.");
    }

    @Test
    void aRoughEstimateIsNotQuotedBare() {
        assertThat(answer("1,2", about(1e-3), near(0.1)))
                .endsWith("from 0.001 (95% interval 5e-4 to 0.002) at 1 to 0.1 at 2.");
        assertThat(answer("a,b", about(1e-3), near(0.1)))
                .endsWith("from 0.001 (k = a; 95% interval 5e-4 to 0.002) to 0.1 (k = b).");
    }

    @Test
    void categoriesAndDipsHaveNoTrend() {
        assertThat(answer("a,b,c", near(1e-5), near(1e-3), near(0.1)))
                .endsWith("range from 1e-5 (k = a) to 0.1 (k = c).");
        assertThat(answer(PERIODS, near(1e-3), near(1e-5), near(0.1)))
                .endsWith("range from 1e-5 (k = 1 d) to 0.1 (k = 1 y).");
    }

    @Test
    void aZeroWithAWeakBoundDoesNotBeatASmallEstimate() {
        assertThat(answer("a,b,c", below(0.01), near(1e-9), near(1e-5)))
                .startsWith("Where anything failed")
                .contains("from 1e-9 (k = b) to 1e-5 (k = c), but 1 other point");
    }

    @Test
    void severalKeysAreAllNamed(@TempDir Path directory) {
        ScenarioDetails scenario =
                Runs.scenario(directory, Runs.SMALL + "sweep: {memory.interleave: [1, 2], scrub.period: [1 h, 1 d]}");
        assertThat(Answer.of(
                        SweepAxis.of(scenario.points()),
                        Runs.madeUp(scenario, near(1e-3), near(0.1), near(1e-7), near(1e-5))))
                .endsWith(
                        "from 1e-7 (memory.interleave = 2, scrub.period = 1 h) to 0.1 (memory.interleave = 1, scrub.period = 1 d).");
    }
}
