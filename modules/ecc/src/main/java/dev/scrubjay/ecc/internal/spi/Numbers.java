package dev.scrubjay.ecc.internal.spi;

import dev.scrubjay.input.InputException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;

/** Numbers as people type them: {@code 2_000}, {@code 1e6}, {@code 0x40}. No locale changes the result. */
public final class Numbers {
    private static final int MAX_LENGTH = 100;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]{1,3})?");
    private static final Pattern HEX = Pattern.compile("0[xX][0-9a-fA-F]+");
    private static final Pattern BINARY = Pattern.compile("0[bB][01]+");
    private static final Pattern COMMA = Pattern.compile("[+-]?[0-9.]+(,[0-9.]+)+([eE][+-]?[0-9]+)?");
    private static final Pattern SEPARATOR = Pattern.compile("(?<=[0-9a-fA-F])_(?=[0-9a-fA-F])");

    private Numbers() {}

    /** Turns typographic spaces and minus signs into plain ones, and trims. */
    public static String plain(String text) {
        return text.replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace('\u2009', ' ')
                .replace('\u2212', '-')
                .strip();
    }

    /** Returns the exact value. */
    public static BigDecimal exact(String text) {
        String digits = SEPARATOR.matcher(plain(text)).replaceAll("");
        if (digits.length() > MAX_LENGTH) {
            throw new InputException("a number may have at most " + MAX_LENGTH + " characters");
        } else if (DECIMAL.matcher(digits).matches()) {
            return new BigDecimal(digits);
        } else if (HEX.matcher(digits).matches()) {
            return new BigDecimal(new BigInteger(digits.substring(2), 16));
        } else if (BINARY.matcher(digits).matches()) {
            return new BigDecimal(new BigInteger(digits.substring(2), 2));
        } else if (COMMA.matcher(digits).matches()) {
            throw new InputException("the comma in '" + text + "' could mark decimals or thousands; write a point for"
                    + " decimals (1.5) and _ or nothing for thousands (1_500)");
        }
        throw new InputException("'" + text + "' is not a number; write one such as 12, 2_000, 0.5 or 1e6");
    }

    /** Returns the nearest double, refusing what would round to infinity or, not being zero, to zero. */
    public static double real(String text) {
        BigDecimal exact = exact(text);
        double value = exact.doubleValue();
        if (Double.isInfinite(value) || (value == 0 && exact.signum() != 0)) {
            throw new InputException("'" + text + "' is out of range; keep between 1e-300 and 1e300");
        }
        return value;
    }

    /** Returns a whole number from {@code min} to {@code max}. */
    public static long whole(String text, long min, long max) {
        if (plain(text).matches("[1-9][0-9]{0,2}\\.[0-9]{3}")) {
            throw new InputException("the point in '" + text + "' could mark decimals or thousands; write a whole"
                    + " number with _ or nothing for thousands (1_000)");
        }
        BigDecimal value = exact(text);
        if (value.stripTrailingZeros().scale() > 0) {
            throw new InputException("'" + text + "' is not a whole number; write one");
        } else if (value.compareTo(BigDecimal.valueOf(min)) < 0 || value.compareTo(BigDecimal.valueOf(max)) > 0) {
            throw new InputException("'" + text + "' is out of range; use " + min + " to " + max);
        }
        return value.longValueExact();
    }
}
