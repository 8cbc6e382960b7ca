package dev.scrubjay.fault.internal.ion;

import dev.scrubjay.ecc.internal.spi.Numbers;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The units of radiation testing, as people type them. */
final class IonUnits {
    /**
     * A unit of flux or fluence.
     *
     * @param factor what turns it into ions per cm², and per second if it is timed
     */
    record FluxUnit(double factor, boolean timed, boolean perSteradian) {}

    private IonUnits() {}

    private static String plain(String unit) {
        return Numbers.plain(unit)
                .toLowerCase(Locale.ROOT)
                .replace('\u00b2', '2')
                .replace('\u00b9', '1')
                .replace('\u207b', '-')
                .replace('\u00b5', 'u')
                .replace('\u03bc', 'u')
                .replace("^", "");
    }

    /** Reads a unit such as {@code /cm2/s}, {@code ions/(m2 s sr)} or {@code cm-2 day-1}. */
    static FluxUnit fluxUnit(String unit) {
        String text = plain(unit).replaceAll("\\bper\\b", "/").replaceFirst("^(ions?|particles?|#|1)\\s*", "");
        InputException refusal = new InputException(
                "'" + Units.brief(unit) + "' is not a unit of flux; use one such as /cm2/s, /cm2/day or /m2/s/sr");
        if (!text.startsWith("/") && !text.contains("m-2")) {
            throw refusal;
        }
        List<String> parts = new ArrayList<>(Pattern.compile("[-/\\s\u00b7*.()]+")
                .splitAsStream(text.replace("-2", "2").replace("-1", " "))
                .filter(part -> !part.isEmpty())
                .toList());
        boolean perSteradian = parts.remove("sr");
        double perArea = parts.remove("cm2") ? 1 : parts.remove("m2") ? 1e-4 : 0;
        if (perArea == 0 || parts.size() > 1) {
            throw refusal;
        }
        double seconds = parts.isEmpty() ? 1 : (double) Units.timeUnit(parts.get(0)) / Nanos.SECOND;
        return new FluxUnit(perArea * (perSteradian ? 4 * Math.PI : 1) / seconds, !parts.isEmpty(), perSteradian);
    }

    /** Returns what turns a unit of LET into MeV·cm²/mg. */
    static double letUnit(String unit) {
        return switch (plain(unit).replaceAll("[-\\s\u00b7*.()]", "")) {
            case "mevcm2/mg", "mev/mg/cm2" -> 1;
            case "mevcm2/g", "mev/g/cm2" -> 1e-3;
            default ->
                throw new InputException(
                        "'" + Units.brief(unit) + "' is not a unit of LET; use MeV cm2/mg or MeV cm2/g");
        };
    }

    /** Reads a LET, which is in MeV·cm²/mg unless it says otherwise. */
    static double let(String text) {
        if (!text.matches("(?is).*mev.*")) {
            return Units.within(text, 0, 1e6);
        }
        Units.Quantity let = Units.quantity(text, "20 MeV cm2/mg");
        return Units.within(let.number(), 0, 1e9) * letUnit(let.unit());
    }

    /** Reads an angle, in degrees with or without saying so. */
    static double degrees(String text, double min, double max) {
        return Units.within(text.replaceFirst("(?i)(deg|degrees?|\u00b0)$", ""), min, max);
    }

    /** Reads a cross-section, per bit. */
    static double cm2PerBit(String text, int bitsPerCell) {
        Units.Quantity area = Units.quantity(text, "2.6e-7 cm2/bit");
        Matcher parts = Pattern.compile("(cm|um)2(?:/|per)(bit|cell)")
                .matcher(plain(area.unit()).replace(" ", ""));
        if (!parts.matches()) {
            throw new InputException("'" + Units.brief(area.unit())
                    + "' is not a unit of cross-section; use cm2/bit, um2/bit, cm2/cell or um2/cell");
        }
        return Units.within(area.number(), 0, 1e9)
                * (parts.group(1).equals("cm") ? 1 : 1e-8)
                / (parts.group(2).equals("bit") ? 1 : bitsPerCell);
    }

    /** Reads an area, in µm². */
    static double squareMicrons(String text) {
        Units.Quantity area = Units.quantity(text, "0.344 um2");
        if (!plain(area.unit()).equals("um2")) {
            throw new InputException("'" + Units.brief(area.unit()) + "' is not a unit of area; use um2");
        }
        return area.value();
    }
}
