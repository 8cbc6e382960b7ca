package dev.scrubjay.code.internal.family.algebraic;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.internal.Strength;
import dev.scrubjay.code.internal.Traits;
import dev.scrubjay.code.internal.algebra.GaloisField;
import dev.scrubjay.code.internal.algebra.ReedSolomon;
import dev.scrubjay.code.internal.algebra.SymbolHamming;
import dev.scrubjay.code.internal.codec.LinearCode;
import dev.scrubjay.code.internal.family.BuiltInFamily;
import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.code.internal.linear.Patterns;
import dev.scrubjay.code.internal.linear.SyndromeTable;
import dev.scrubjay.ecc.internal.spi.Bits;
import dev.scrubjay.input.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** {@code rs:K,symbol=B,t=T}: Reed-Solomon, or for T = 1 a Hamming code over GF(2^B) where that is too short. */
public final class SymbolFamily extends BuiltInFamily {
    /** Called by the service loader. */
    public SymbolFamily() {
        super("rs", List.of("32,symbol=3,t=1", "64,symbol=8,t=2"), "symbol", "t");
    }

    @Override
    public Code create(CodeParameters parameters) {
        int dataBits = parameters.dataBits();
        int size = parameters
                .number("symbol", 2, GaloisField.MAX_BITS)
                .orElseThrow(() -> new InputException("say how many bits a symbol has, as in " + name(dataBits, 4, 1)));
        int t = parameters.number("t", 1, Code.MAX_DATA_BITS).orElse(1);
        if (!exists(dataBits, size, t)) {
            throw impossible(dataBits, size, t);
        }
        String name = name(dataBits, size, t);
        Strength strength = Strength.symbols(size, t);
        Traits traits =
                new Traits(name, strength).warning((bitsPerCell, map) -> strength.warningsIn(bitsPerCell, name));
        GaloisField field = new GaloisField(size);
        if (!fits(dataBits, size, t)) {
            return tabled(traits, SymbolHamming.matrix(field, dataBits), size, t);
        }
        ReedSolomon code = new ReedSolomon(field, dataBits, t);
        ParityCheck matrix = code.matrix();
        return Patterns.count(matrix.codewordBits(), size, t) <= SyndromeTable.PREFERRED_SIZE
                ? tabled(traits, matrix, size, t)
                : LinearCode.of(traits, matrix, code);
    }

    private static Code tabled(Traits traits, ParityCheck matrix, int size, int t) {
        return LinearCode.correcting(
                traits, matrix, Patterns.usedIn(matrix, Patterns.symbols(matrix.codewordBits(), size, t)));
    }

    private static String name(int dataBits, int size, int t) {
        return "rs:" + dataBits + ",symbol=" + size + ",t=" + t;
    }

    private static boolean fits(int dataBits, int size, int t) {
        return Bits.groups(dataBits, size) + 2 * t < 1 << size;
    }

    private static boolean exists(int dataBits, int size, int t) {
        return 2 * t * size <= ParityCheck.MAX_CHECK_BITS && (t == 1 || fits(dataBits, size, t));
    }

    private static InputException impossible(int dataBits, int size, int t) {
        List<String> nearest = new ArrayList<>();
        IntStream.rangeClosed(2, GaloisField.MAX_BITS)
                .filter(other -> exists(dataBits, other, t))
                .boxed()
                .min(Comparator.comparingInt(other -> Math.abs(other - size)))
                .ifPresent(other -> nearest.add(name(dataBits, other, t)));
        IntStream.range(1, t)
                .filter(fewer -> exists(dataBits, size, fewer))
                .max()
                .ifPresent(fewer -> nearest.add(name(dataBits, size, fewer)));
        IntStream.range(1, dataBits)
                .filter(narrower -> exists(narrower, size, t))
                .max()
                .ifPresent(narrower -> nearest.add(name(narrower, size, t)));
        String cause = fits(dataBits, size, t)
                ? "it needs " + 2 * t * size + " check bits, and the limit is " + ParityCheck.MAX_CHECK_BITS
                : "it needs " + (Bits.groups(dataBits, size) + 2 * t) + " symbols, and a Reed-Solomon code over " + size
                        + "-bit symbols has at most " + ((1 << size) - 1);
        return new InputException(cause + "; the nearest possible: " + String.join(" or ", nearest));
    }
}
