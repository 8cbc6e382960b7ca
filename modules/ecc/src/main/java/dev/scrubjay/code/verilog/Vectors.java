package dev.scrubjay.code.verilog;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.internal.Bits;
import dev.scrubjay.code.internal.LinearCode;
import dev.scrubjay.code.internal.ParityCheck;
import dev.scrubjay.code.internal.Patterns;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/** The lines of a {@code $readmemh} file, each with what the Java code makes of one data word and one error. */
final class Vectors {
    private static final int MAX_SWEPT_SYNDROME_BITS = 10;
    private static final int RANDOM_ERRORS = 256;

    private final Code code;
    private final int syndromeBits;
    private final Random random = new Random(1);
    private final List<String> lines = new ArrayList<>();

    private Vectors(Code code, int syndromeBits) {
        this.code = code;
        this.syndromeBits = syndromeBits;
    }

    static List<String> of(Code code, int syndromeBits) {
        Vectors vectors = new Vectors(code, syndromeBits);
        // Zero and each single one fix an affine encoder completely.
        vectors.add(code.newData());
        for (int bit = 0; bit < code.dataBits(); bit++) {
            vectors.add(Bits.toWord(BigInteger.ONE.shiftLeft(bit), code.dataBits()));
        }
        Patterns.bits(code.codewordBits(), 1).forEach(vectors::addError);
        if (code instanceof LinearCode linear) {
            linear.table().orElseThrow().patterns().stream()
                    .filter(pattern -> pattern.length > 1)
                    .forEach(vectors::addError);
            vectors.addEverySyndrome(linear.matrix());
        }
        for (int i = 0; i < RANDOM_ERRORS; i++) {
            int[] positions = new int[2 + i % 4];
            Arrays.setAll(positions, unused -> vectors.random.nextInt(code.codewordBits()));
            vectors.addError(positions);
        }
        return vectors.lines;
    }

    /** The check bits' columns are a basis, so their subsets give each syndrome once. */
    private void addEverySyndrome(ParityCheck matrix) {
        for (int subset = 1;
                matrix.checkBits() <= MAX_SWEPT_SYNDROME_BITS && subset < 1 << matrix.checkBits();
                subset++) {
            addError(BitSet.valueOf(new long[] {subset}).stream()
                    .map(matrix::checkAt)
                    .toArray());
        }
    }

    private void addError(int[] positions) {
        add(Bits.random(random, code.dataBits()), positions);
    }

    private void add(long[] data, int... positions) {
        long[] codeword = code.newCodeword();
        code.encode(data, codeword);
        long[] received = codeword.clone();
        Arrays.stream(positions).forEach(position -> Bits.flip(received, position));
        long[] decoded = code.newData();
        String flags =
                switch (code.decode(received, decoded)) {
                    case CLEAN -> "0";
                    case CORRECTED -> "1";
                    case UNCORRECTABLE -> "2";
                };
        lines.add(String.join(
                "_",
                Bits.hex(data, code.dataBits()),
                Bits.hex(codeword, code.codewordBits()),
                Bits.hex(received, code.codewordBits()),
                Bits.hex(decoded, code.dataBits()),
                Bits.hex(new long[] {code.syndrome(received)}, syndromeBits),
                flags));
    }
}
