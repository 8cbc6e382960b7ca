package dev.scrubjay.ecc.internal.spi;

import dev.scrubjay.input.InputException;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Words as people type them: {@code 0x2a}, {@code 0b10_1010}, or Verilog's {@code 7'h2A}. */
public final class WordText {
    private static final int MAX_LENGTH = 100_000;
    private static final int MAX_QUOTED = 200;
    private static final Pattern WORD = Pattern.compile("(?:0?[xh](?<hex>[0-9a-f]+)|0?b(?<binary>[01]+))");
    private static final Pattern VERILOG_SIZE = Pattern.compile("([0-9]{0,5})'(?=[hb])");

    private WordText() {}

    /** Returns the value. Digits with no base are refused, unless there is only one: 11 could be any of three. */
    public static BigInteger parse(String text) {
        String plain = plain(text);
        Matcher size = VERILOG_SIZE.matcher(plain);
        boolean verilog = size.lookingAt();
        Matcher word = WORD.matcher(verilog ? plain.substring(size.end()) : plain);
        if (plain.matches("[0-9]")) {
            return new BigInteger(plain);
        } else if (!(verilog || plain.startsWith("0x") || plain.startsWith("0b")) || !word.matches()) {
            throw new InputException(
                    quoted(text) + " is not a word; write 0x and hexadecimal digits, or 0b and binary digits");
        }
        BigInteger value = word.group("hex") != null
                ? new BigInteger(word.group("hex"), 16)
                : new BigInteger(word.group("binary"), 2);
        if (verilog && !size.group(1).isEmpty() && value.bitLength() > Integer.parseInt(size.group(1))) {
            throw new InputException(quoted(text) + " has more bits than its size says; correct one or the other");
        }
        return value;
    }

    /** Returns a word of that width. {@code what} names it in a refusal, as in "the data of hsiao:32". */
    public static long[] parse(String text, int bits, String what) {
        BigInteger value = parse(text);
        if (value.bitLength() > bits) {
            throw new InputException(
                    quoted(text) + " needs " + value.bitLength() + " bits, but " + what + " has " + bits);
        }
        return Bits.toWord(value, bits);
    }

    /** Returns a word that is written with bit 0 on the left. It takes every digit, since zeros could be at either end. */
    public static long[] parseTextbook(String text, int bits, String what) {
        String digits = plain(text).replaceFirst("^0b", "");
        if (!digits.matches("[01]*") || digits.length() != bits) {
            throw new InputException(quoted(text) + " does not fit textbook order; write " + what
                    + " as 0b and all its " + bits + " binary digits");
        }
        return Bits.toWord(new BigInteger(new StringBuilder(digits).reverse().toString(), 2), bits);
    }

    /** Returns {@code 0x} and the digits of a word of that width. */
    public static String hex(long[] word, int bits) {
        return "0x" + Bits.hex(word, bits);
    }

    /** Returns {@code 0b} and the digits of a word of that width, with bit 0 on the left in textbook order. */
    public static String binary(long[] word, int bits, boolean textbook) {
        StringBuilder text = new StringBuilder("0b");
        for (int i = 0; i < bits; i++) {
            text.append(Bits.bit(word, textbook ? i : bits - 1 - i));
        }
        return text.toString();
    }

    /** Cuts a long word short, so that the rest of a refusal stays in sight. */
    private static String quoted(String text) {
        return "'" + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED / 4) + "..." : text) + "'";
    }

    private static String plain(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new InputException("a word may have at most " + MAX_LENGTH + " characters");
        }
        return Numbers.plain(text).replace("_", "").toLowerCase(Locale.ROOT);
    }
}
