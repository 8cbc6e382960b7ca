package dev.scrubjay.fault.internal;

import dev.scrubjay.ecc.internal.spi.Numbers;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The units of radiation testing, as people type them. */
public final class ParticleUnits {
    private static final Pattern CROSS_SECTION = Pattern.compile("(cm|um)2(?:(?:/|per)(bit|cell))?");

    private ParticleUnits() {}

    /** Returns a unit in lower-case ASCII, without the marks of a superscript: {@code ^}, or SPENVIS's {@code !u}. */
    public static String plain(String unit) {
        return Numbers.plain(unit)
                .toLowerCase(Locale.ROOT)
                .replace('\u00b2', '2')
                .replace('\u00b9', '1')
                .replace('\u207b', '-')
                .replace('\u00b5', 'u')
                .replace('\u03bc', 'u')
                .replaceAll("\\^|\\*\\*|![un]", "");
    }

    /** Reads an angle, in degrees with or without saying so. */
    public static double degrees(String text, double min, double max) {
        return Units.within(text.replaceFirst("(?i)(deg|degrees?|\u00b0)$", ""), min, max);
    }

    /** Reads a cross-section, per bit. One in cm² must say per what, since reports give those per device too. */
    public static double cm2PerBit(String text, int bitsPerCell) {
        Units.Quantity area = Units.quantity(text, "2.6e-7 cm2/bit");
        Matcher parts =
                CROSS_SECTION.matcher(plain(area.unit()).replace(" ", "").replaceFirst("^squaremicrons?", "um2"));
        if (!parts.matches() || (parts.group(2) == null && (parts.group(1).equals("cm") || bitsPerCell > 1))) {
            throw new InputException("'" + Units.brief(area.unit())
                    + "' is not a unit of cross-section; use cm2/bit, um2/bit, cm2/cell or um2/cell");
        }
        return Units.within(area.number(), 0, 1e9)
                * (parts.group(1).equals("cm") ? 1 : 1e-8)
                / ("cell".equals(parts.group(2)) ? bitsPerCell : 1);
    }

    /** Reads an area, in µm². */
    public static double squareMicrons(String text) {
        Units.Quantity area = Units.quantity(text, "0.344 um2");
        if (!plain(area.unit()).equals("um2")) {
            throw new InputException("'" + Units.brief(area.unit()) + "' is not a unit of area; use um2");
        }
        return area.value();
    }
}
