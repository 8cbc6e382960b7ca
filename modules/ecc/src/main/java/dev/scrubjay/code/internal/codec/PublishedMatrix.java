package dev.scrubjay.code.internal.codec;

import dev.scrubjay.code.ParityCheckMatrix;
import dev.scrubjay.code.internal.Traits;
import dev.scrubjay.code.internal.linear.ParityCheck;
import dev.scrubjay.code.internal.linear.SyndromeTable;
import java.util.List;
import java.util.Optional;

/** A built-in code's matrix and table, in the form that any code may offer them. */
record PublishedMatrix(Traits traits, ParityCheck matrix, Optional<SyndromeTable> table) implements ParityCheckMatrix {
    @Override
    public long column(int position) {
        return matrix.column(position);
    }

    @Override
    public int dataAt(int dataBit) {
        return matrix.dataAt(dataBit);
    }

    @Override
    public int checkAt(int checkBit) {
        return matrix.checkAt(checkBit);
    }

    @Override
    public Optional<List<int[]>> correctableErrors() {
        return table.map(found -> found.patterns().stream().map(int[]::clone).toList());
    }

    @Override
    public long offset() {
        return matrix.offset();
    }

    @Override
    public long trustedRows() {
        return table.map(SyndromeTable::trustedParity).orElse(0L);
    }

    @Override
    public String checkName(int checkBit) {
        return traits.checkNames().isEmpty()
                ? ParityCheckMatrix.super.checkName(checkBit)
                : traits.checkNames().get(checkBit);
    }

    @Override
    public int firstPosition() {
        return traits.firstPosition();
    }
}
