package dev.scrubjay.report.internal.study;

import dev.scrubjay.settings.internal.Units;
import dev.scrubjay.study.Estimate;
import dev.scrubjay.study.PointResult;
import dev.scrubjay.time.internal.Nanos;
import java.math.BigDecimal;
import java.util.OptionalDouble;

/** Numbers as tables and reports print them. */
public final class Figures {
    private Figures() {}

    /** Prints three digits; or a dash for what is infinite. */
    public static String number(double value) {
        return Double.isFinite(value) ? Units.format(value, 3) : "-";
    }

    /** Prints an estimate, or its upper bound where nothing was seen, since a bare zero would be a wrong number. */
    public static String probability(Estimate estimate) {
        return estimate.p() > 0 ? number(estimate.p()) : "< " + bound(estimate.high(), java.math.RoundingMode.CEILING);
    }

    /** Prints an interval, rounded outward. */
    public static String interval(Estimate estimate) {
        return bound(estimate.low(), java.math.RoundingMode.FLOOR) + " to "
                + bound(estimate.high(), java.math.RoundingMode.CEILING);
    }

    private static String bound(double value, java.math.RoundingMode mode) {
        return number(new BigDecimal(Units.format(value, 9))
                .round(new java.math.MathContext(3, mode))
                .doubleValue());
    }

    /** Prints the FIT of a result, or the bound that there is if nothing failed or everything did. */
    public static String fit(PointResult result) {
        Estimate failure = result.failure();
        if (failure.p() == 0) {
            return "< " + number(result.fitOf(failure.high()));
        } else if (failure.p() == 1) {
            return failure.low() < 1 ? "> " + number(result.fitOf(failure.low())) : "-";
        }
        return number(result.fitOf(failure.p()));
    }

    /** Prints a share as a percentage. */
    public static String percent(double share) {
        return number(100 * share) + "%";
    }

    /** Prints a time in a fitting unit, or a dash. */
    public static String seconds(OptionalDouble seconds) {
        return seconds.isPresent() ? Units.formatNanos(seconds.getAsDouble() * Nanos.SECOND, 3) : "-";
    }

    /** Keeps a user's text from moving a terminal's cursor. */
    public static String plain(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\n]]", " ");
    }
}
