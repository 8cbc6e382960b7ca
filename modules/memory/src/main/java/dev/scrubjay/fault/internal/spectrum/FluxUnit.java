package dev.scrubjay.fault.internal.spectrum;

import dev.scrubjay.fault.internal.ParticleUnits;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit of flux or fluence.
 *
 * @param perCm2 what turns it into particles per cm², from all directions
 * @param seconds its unit of time, or 0 for a fluence
 * @param per the unit of LET or energy by which a differential flux is divided; empty if it names none
 */
public record FluxUnit(double perCm2, boolean perSteradian, double seconds, String per) {
    private static final Pattern PER = Pattern.compile("mev[-\\s\u00b7*.]*cm2[\\s\u00b7*.]*(/\\s*m?g|m?g-1)"
            + "|mev/\\(?m?g/cm2|[kmg]ev(\\s*/\\s*(nucleon|nucl?|n|u)\\b| (nuc|n)-1)?");
    private static final Pattern IN_HEADING = Pattern.compile("[^(\\[]*[(\\[](.*)[)\\]]");

    /** Reads a unit such as {@code /cm2/s}, {@code ions/(m2 s sr)} or {@code cm-2 day-1 MeV-1}. */
    static FluxUnit of(String unit) {
        String text = ParticleUnits.plain(unit)
                .replaceAll("\\bper\\b", "/")
                .replace("cm/cm", "cm2")
                .replaceFirst("^(ions?|protons?|particles?|p|#|1)\\s*", "");
        Matcher differential = PER.matcher(text);
        String per = differential.find() ? differential.group() : "";
        text = differential.replaceFirst(" ");
        List<String> parts = new ArrayList<>(Pattern.compile("[-/\\s\u00b7*.()]+")
                .splitAsStream(text.replace("-2", "2").replace("-1", " "))
                .filter(part -> !part.isEmpty())
                .toList());
        boolean perSteradian = parts.remove("sr");
        double perArea = parts.remove("cm2") ? 1 : parts.remove("m2") ? 1e-4 : 0;
        if (perArea == 0 || parts.size() > 1 || !(text.startsWith("/") || text.contains("m-2"))) {
            throw new InputException(
                    "'" + Units.brief(unit) + "' is not a unit of flux; use one such as /cm2/s, /cm2/day or /m2/s/sr");
        }
        double seconds = parts.isEmpty() ? 0 : (double) Units.timeUnit(parts.get(0)) / Nanos.SECOND;
        return new FluxUnit(perArea * (perSteradian ? 4 * Math.PI : 1), perSteradian, seconds, per);
    }

    /** Returns the unit that a column's heading has in brackets, if it is one of flux or fluence. */
    public static Optional<FluxUnit> inHeading(String heading) {
        Matcher unit = IN_HEADING.matcher(heading);
        try {
            return unit.matches() ? Optional.of(of(unit.group(1))) : Optional.empty();
        } catch (InputException notAUnit) {
            return Optional.empty();
        }
    }

    public boolean timed() {
        return seconds > 0;
    }

    /** Returns what turns the unit into particles per cm², and per second if it is timed. */
    double factor() {
        return timed() ? perCm2 / seconds : perCm2;
    }

    @Override
    public String toString() {
        boolean squareMetres = perCm2 < 1;
        String time = Units.formatNanos(seconds * Nanos.SECOND, 6).replaceFirst("^1 ", "");
        return (squareMetres ? "/m2" : "/cm2") + (timed() ? "/" + time : "") + (perSteradian ? "/sr" : "");
    }
}
