package dev.scrubjay.code.internal;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.code.Code;
import java.util.List;

/** A code that takes what it says about itself from its {@link Traits}. */
public abstract class DescribedCode implements Code {
    private final Traits traits;

    /** Keeps the description. */
    protected DescribedCode(Traits traits) {
        this.traits = traits;
    }

    @Override
    public final String name() {
        return traits.name();
    }

    @Override
    public final int preferredBitsPerCell() {
        return traits.bitsPerCell();
    }

    @Override
    public final String guarantee() {
        return traits.guarantee();
    }

    @Override
    public final int symbolBits() {
        return traits.strength().symbolBits();
    }

    @Override
    public final int correctsSymbols() {
        return traits.strength().corrects();
    }

    @Override
    public final int detectsSymbols() {
        return traits.strength().detects();
    }

    @Override
    public final List<String> warnings(int bitsPerCell, LevelMap map) {
        return traits.caveats().in(bitsPerCell, map);
    }

    @Override
    public final String toString() {
        return name();
    }
}
