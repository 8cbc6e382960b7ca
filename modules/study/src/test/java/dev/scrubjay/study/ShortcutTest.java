package dev.scrubjay.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.scrubjay.memory.internal.spi.trial.TrialMemory;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.study.internal.check.Findings;
import dev.scrubjay.study.internal.direct.Missions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plain trials that only count a lone flip must end exactly as those that store, visit and mend it. */
class ShortcutTest {
    private static final String MEMORY = "memory: {words: 200, code: 'hsiao:32', interleave: 2}\nmission: 100 d\n";
    private static final String FLIPS = "faults: {type: strike, rate: 1e-4 /cell/day}\n";

    private static Point point(String yaml) {
        return (Point) Studies.scenario("%s", yaml).sweep().get(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                FLIPS + "scrub: {period: 4 d}",
                FLIPS + "scrub: {policy: random, period: 2 d}",
                FLIPS + "scrub: {policy: refresh, period: 4 d}",
                FLIPS + "environment: saa\nscrub: {period: 4 d}",
                "faults: {type: strike, rate: 5e-5 /cell/day, shape: {sizes: {1: 90, 2: 9, 4: 1}}}\nscrub: {period: 4 d}",
                "faults: [{type: strike, rate: 5e-5 /cell/day}, {type: stuck, count: 2, from: random}]\nscrub: {period: 4 d}"
            })
    void givesTheSameTrials(String yaml) {
        Point point = point(MEMORY + yaml);
        int failures = 0;
        long eventsSaved = 0;
        try (Missions quick = new Missions(point);
                Missions full = new Missions(point, new TrialMemory.Shortcuts(true, false))) {
            for (long trial = 0; trial < 500; trial++) {
                quick.run(trial, false);
                full.run(trial, false);
                TrialMemory one = quick.memory();
                TrialMemory other = full.memory();
                assertThat(one.firstFailure()).isEqualTo(other.firstFailure());
                assertThat(one.strikes()).isEqualTo(other.strikes());
                failures += one.hasFailed() ? 1 : 0;
                eventsSaved += other.events() - one.events();
                if (!one.hasFailed()) {
                    assertThat(one.scrubRewrites()).isEqualTo(other.scrubRewrites());
                    assertThat(one.latentErrors()).isEqualTo(other.latentErrors());
                    assertThat(one.latentNanos()).isCloseTo(other.latentNanos(), withinPercentage(1e-9));
                }
            }
        }
        assertThat(failures).as("both ends of a trial are tried").isBetween(25, 475);
        assertThat(eventsSaved).as("the shortcut is taken").isPositive();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "memory: {words: 8, code: 'parity:32'}\nscrub: {period: 1 d}",
                "memory: {words: 8, code: 'bch:32,t=2'}\nscrub: {period: 1 d, rewrite-at: 2}",
                "memory: {words: 8, code: 'hsiao:32', spare-words: 2}\ncontroller: {spare-after: 2}\nscrub: {period: 1 d}",
                "memory: {words: 8, code: 'hsiao:32'}\nscrub: {policy: adaptive, period: 1 d}"
            })
    void isNotTakenWhereALoneFlipLeavesATrace(String yaml) {
        assertThat(Findings.of(point(FLIPS + "mission: 100 d\n" + yaml))
                        .shortcuts()
                        .loneUpsets())
                .isFalse();
    }
}
