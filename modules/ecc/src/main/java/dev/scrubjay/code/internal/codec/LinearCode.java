package dev.scrubjay.code.internal.codec;

import dev.scrubjay.code.ParityCheckMatrix;
import dev.scrubjay.code.Status;
import dev.scrubjay.code.internal.DescribedCode;
import dev.scrubjay.code.internal.Traits;
import dev.scrubjay.code.internal.linear.Corrector;
import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.code.internal.linear.SyndromeTable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A code given by a parity-check matrix and a corrector. This class handles any width and layout; the subclasses
 * do the same work faster for the shapes that memories use most.
 */
public sealed class LinearCode extends DescribedCode permits ShortCode, HalfWordCode, FullWordCode {
    private final Traits traits;
    private final ParityCheck matrix;
    private final Corrector corrector;
    private final ByteSlices syndromes;
    private final ByteSlices checks;
    private final Placement dataPlaces;
    private final Placement checkPlaces;

    LinearCode(Traits traits, ParityCheck matrix, Corrector corrector) {
        super(traits);
        this.traits = traits;
        this.matrix = matrix;
        this.corrector = corrector;
        syndromes = new ByteSlices(matrix.codewordBits(), matrix::column, matrix.offset());
        checks = new ByteSlices(matrix.dataBits(), matrix::checksOf, matrix.invert());
        dataPlaces = new Placement(matrix.dataBits(), matrix::dataAt);
        checkPlaces = new Placement(matrix.checkBits(), matrix::checkAt);
    }

    /** Returns the fastest form of a code. */
    public static LinearCode of(Traits traits, ParityCheck matrix, Corrector corrector) {
        int dataBits = matrix.dataBits();
        int rest = matrix.codewordBits() - dataBits;
        boolean dataFirst = IntStream.range(0, dataBits).allMatch(bit -> matrix.dataAt(bit) == bit);
        if (dataFirst && dataBits <= 32 && rest <= 16) {
            return new HalfWordCode(traits, matrix, corrector);
        } else if (dataFirst && dataBits == 64 && rest >= 1 && rest <= 8) {
            return new FullWordCode(traits, matrix, corrector);
        }
        int run = ShortCode.findRun(matrix);
        return run >= 0 ? new ShortCode(traits, matrix, corrector, run) : new LinearCode(traits, matrix, corrector);
    }

    /** Returns the code that corrects these patterns and calls every other syndrome uncorrectable. */
    public static LinearCode correcting(Traits traits, ParityCheck matrix, List<int[]> patterns) {
        return of(traits, matrix, new SyndromeTable(matrix, patterns, 0));
    }

    /** Returns the parity-check matrix. */
    public final ParityCheck matrix() {
        return matrix;
    }

    @Override
    public final Optional<ParityCheckMatrix> parityCheck() {
        return Optional.of(new PublishedMatrix(traits, matrix, corrector.table()));
    }

    @Override
    public final int dataBits() {
        return matrix.dataBits();
    }

    @Override
    public final int codewordBits() {
        return matrix.codewordBits();
    }

    @Override
    public final int checkBits() {
        return matrix.checkBits();
    }

    @Override
    public void encode(long[] data, long[] codeword) {
        Arrays.fill(codeword, 0, (matrix.codewordBits() + 63) >>> 6, 0);
        dataPlaces.scatter(data, codeword);
        checkPlaces.scatter(checks.apply(data), codeword);
    }

    @Override
    public Status decode(long[] codeword, long[] data) {
        long syndrome = syndromes.apply(codeword);
        dataPlaces.gather(codeword, data);
        return verdict(syndrome, data);
    }

    /** Returns whether the check bits follow the data in order with unit columns, so that those that differ are the syndrome. */
    final boolean hasChecksInOrder() {
        return IntStream.range(0, checkBits())
                .allMatch(
                        bit -> matrix.checkAt(bit) == dataBits() + bit && matrix.column(dataBits() + bit) == 1L << bit);
    }

    /** Mends the data, which stands as it was read. */
    final Status verdict(long syndrome, long[] data) {
        if (syndrome == 0) {
            return Status.CLEAN;
        }
        return corrector.correct(syndrome, data) ? Status.CORRECTED : Status.UNCORRECTABLE;
    }

    @Override
    public final void extract(long[] codeword, long[] data) {
        dataPlaces.gather(codeword, data);
    }

    @Override
    public long syndrome(long[] codeword) {
        return syndromes.apply(codeword);
    }
}
