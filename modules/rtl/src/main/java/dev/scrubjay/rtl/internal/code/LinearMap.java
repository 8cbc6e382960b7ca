package dev.scrubjay.rtl.internal.code;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A linear code, known only by what each data bit adds to a codeword. Its bits may be in any order. */
public final class LinearMap {
    /** Beyond this, trying every pair of positions takes too long. */
    private static final int MAX_SEARCHED_BITS = 1500;

    /** A codeword and its data; or what is left of a vector once such codewords are taken out, and their data. */
    private record Sum(BigInteger bits, BigInteger data) {}

    private final List<BigInteger> rows;
    private final int codewordBits;
    private final BigInteger used;

    /** In echelon form: no codeword has the lowest bit of one before it. */
    private final List<Sum> basis = new ArrayList<>();

    private final BigInteger[] columns;

    LinearMap(List<BigInteger> rows, int codewordBits) {
        this.rows = List.copyOf(rows);
        this.codewordBits = codewordBits;
        used = rows.stream().reduce(BigInteger.ZERO, BigInteger::or);
        for (int bit = 0; bit < rows.size(); bit++) {
            Sum left = reduce(rows.get(bit));
            if (left.bits.signum() != 0) {
                basis.add(new Sum(left.bits, left.data.flipBit(bit)));
            }
        }
        columns = IntStream.range(0, codewordBits)
                .mapToObj(bit -> reduce(BigInteger.ONE.shiftLeft(bit)).bits)
                .toArray(BigInteger[]::new);
    }

    private Sum reduce(BigInteger vector) {
        BigInteger bits = vector;
        BigInteger data = BigInteger.ZERO;
        for (Sum codeword : basis) {
            if (bits.testBit(codeword.bits.getLowestSetBit())) {
                bits = bits.xor(codeword.bits);
                data = data.xor(codeword.data);
            }
        }
        return new Sum(bits, data);
    }

    /** Returns whether different data always gives different codewords. */
    boolean keepsAllData() {
        return basis.size() == rows.size();
    }

    /** Returns the positions that depend on the data at all. */
    BigInteger usedPositions() {
        return used;
    }

    public BigInteger encode(BigInteger data) {
        BigInteger codeword = BigInteger.ZERO;
        for (int bit = data.bitLength() - 1; bit >= 0; bit--) {
            codeword = data.testBit(bit) ? codeword.xor(rows.get(bit)) : codeword;
        }
        return codeword;
    }

    /** Returns the data of a codeword, or nothing if the vector is not one. */
    public Optional<BigInteger> dataOf(BigInteger vector) {
        Sum left = reduce(vector);
        return left.bits.signum() == 0 ? Optional.of(left.data) : Optional.empty();
    }

    /** Returns a value that two errors share exactly when their syndromes are equal, in any parity-check matrix. */
    BigInteger syndrome(BigInteger error) {
        BigInteger syndrome = BigInteger.ZERO;
        for (int bit = error.bitLength() - 1; bit >= 0; bit--) {
            syndrome = error.testBit(bit) ? syndrome.xor(columns[bit]) : syndrome;
        }
        return syndrome;
    }

    /** Returns a nonzero codeword with the fewest bits, if one with at most four is found. */
    Optional<BigInteger> lightestCodeword() {
        Map<BigInteger, BigInteger> errorOf = new HashMap<>(Map.of(BigInteger.ZERO, BigInteger.ZERO));
        List<BigInteger> found = new ArrayList<>();
        for (int first = 0; first < codewordBits; first++) {
            collide(errorOf, columns[first], BigInteger.ZERO.setBit(first), found);
        }
        if (found.isEmpty() && codewordBits <= MAX_SEARCHED_BITS) {
            for (int first = 0; first < codewordBits; first++) {
                for (int second = 0; second < first; second++) {
                    BigInteger pair = BigInteger.ZERO.setBit(first).setBit(second);
                    collide(errorOf, columns[first].xor(columns[second]), pair, found);
                }
            }
        }
        return found.stream().findFirst();
    }

    /** Two errors with one syndrome differ by a codeword. The lightest so far is kept. */
    private static void collide(
            Map<BigInteger, BigInteger> errorOf, BigInteger syndrome, BigInteger error, List<BigInteger> lightest) {
        BigInteger other = errorOf.putIfAbsent(syndrome, error);
        if (other != null
                && (lightest.isEmpty()
                        || other.xor(error).bitCount() < lightest.get(0).bitCount())) {
            lightest.clear();
            lightest.add(other.xor(error));
        }
    }
}
