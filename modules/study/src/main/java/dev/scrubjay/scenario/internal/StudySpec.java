package dev.scrubjay.scenario.internal;

import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a study is to find out about one memory.
 *
 * @param missionNanos the length of a trial, or 0 if the scenario only describes a memory
 * @param trials the number of plain trials, or 0 to go by precision
 * @param precision the interval's half-width over the estimate, where there is no number of trials
 * @param maxTrials where to give up on the precision, or 0 for a default that follows the cost of a trial
 * @param method the estimator that the user asked for
 * @param readJoules the energy of reading a word, if given
 * @param writeJoules the energy of writing a word, if given
 */
public record StudySpec(
        long missionNanos,
        long trials,
        double precision,
        long maxTrials,
        Method method,
        OptionalDouble readJoules,
        OptionalDouble writeJoules) {
    /** The most trials of a point. */
    public static final long MAX_TRIALS = 2_000_000_000;

    static final List<Key> KEYS = List.of(
            Key.number("trials", "The number of plain trials."),
            Key.number("precision", "Or: the interval's half-width over the estimate.")
                    .withDefault("5%"),
            Key.number("max-trials", "Where to give up on the precision."),
            Key.choice("method", "The estimator.", Method.class).withDefault("auto"),
            Key.section(
                    "energy",
                    "The energy of one word's access.",
                    Key.text("read", "A read.", "10 pJ").required(),
                    Key.text("write", "A write.", "12 pJ").required()));

    /** The choices of the key {@code method}. */
    public enum Method {
        AUTO,
        DIRECT,
        RARE_EVENT
    }

    static StudySpec read(Settings top, Optional<Duration> mission) {
        if (top.has("trials") && top.has("precision")) {
            throw top.problem("precision", "give either trials or precision, not both");
        }
        long trials = top.has("trials") ? top.whole("trials", 1, MAX_TRIALS) : 0;
        double precision = trials > 0 ? 0 : top.share("precision", 0.05);
        if (trials == 0 && (precision < 0.001 || precision >= 1)) {
            throw top.problem("precision", "use 0.1% to 99%, such as 5%");
        }
        long maxTrials = top.has("max-trials") ? top.whole("max-trials", 1, MAX_TRIALS) : 0;
        Method method = top.choice("method", Method.AUTO);
        if (trials > 0 && method == Method.RARE_EVENT) {
            throw top.problem(
                    "method", "the rare-event estimator goes by precision; replace 'trials' with 'precision: 5%'");
        }
        Settings energy = top.section("energy");
        boolean anyEnergy = energy.has("read") || energy.has("write");
        return new StudySpec(
                mission.map(Duration::toNanos).orElse(0L),
                trials,
                precision,
                maxTrials,
                method,
                anyEnergy ? OptionalDouble.of(energy.parsed("read", Units::joules)) : OptionalDouble.empty(),
                anyEnergy ? OptionalDouble.of(energy.parsed("write", Units::joules)) : OptionalDouble.empty());
    }
}
