package dev.scrubjay.rtl.internal.build;

import dev.scrubjay.rtl.internal.binding.Mention;
import java.math.BigInteger;
import java.util.Locale;

/** Turns the values of a binding into Verilog's constants, so that no other text gets into generated code. */
final class Literals {
    private Literals() {}

    /** Returns a number, or else a string. */
    static String parameter(Mention value) {
        String text = value.text();
        if (text.matches("-?\\d+\\.\\d+([eE]-?\\d+)?") || text.matches("\"[^\"\\\\\\p{Cntrl}]*\"")) {
            return text;
        } else if (text.matches("[A-Za-z_/.][^\"\\\\\\p{Cntrl}]*") && !text.matches("(?i)true|false")) {
            return '"' + text + '"';
        }
        return number(value);
    }

    /** Returns a whole number that was written as YAML or Verilog has it. */
    static String number(Mention value) {
        String text = value.text().toLowerCase(Locale.ROOT).replace("_", "");
        if (text.matches("\\d*'s?(h\\p{XDigit}+|d\\d+|o[0-7]+|b[01]+)|'[01]|-\\d{1,9}")) {
            return text;
        } else if (text.equals("true") || text.equals("false")) {
            return text.equals("true") ? "1" : "0";
        } else if (!text.matches("\\d+|0x\\p{XDigit}+|0b[01]+")) {
            throw value.problem("'" + value.text() + "' is not a number; write it as 5, 0x1f or 8'h1f");
        }
        BigInteger number = text.startsWith("0x")
                ? new BigInteger(text.substring(2), 16)
                : text.startsWith("0b") ? new BigInteger(text.substring(2), 2) : new BigInteger(text);
        return number.bitLength() < Integer.SIZE ? number.toString() : number.bitLength() + "'h" + number.toString(16);
    }
}
