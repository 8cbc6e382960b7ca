package dev.scrubjay.fault;

import dev.scrubjay.layout.Cell;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * Puts faults into a memory's cells, at once and past the controller. A place outside the memory is an
 * {@link IndexOutOfBoundsException}. Scrubjay implements this interface and may add methods to it.
 */
public interface FaultInjector {
    /** Flips different bits of the codeword at a word address; if a spare has taken over, of the spare. */
    void flipBits(long word, int... codewordBits);

    /** Flips this many different bits of a codeword, chosen by the memory's seed. Returns them in order. */
    int[] flipRandomBits(long word, int count);

    /** XORs a mask into the codeword of the host's next write, once. Element i covers bits 64·i to 64·i + 63. */
    void flipOnNextWrite(long... codewordMask);

    /** Returns the level that a cell holds, beneath any defect. */
    int level(Cell cell);

    /** Puts a cell at a level. */
    void setLevel(Cell cell, int level);

    /** Moves a cell by some levels, negative for down, stopping at the lowest and highest. */
    void shiftLevel(Cell cell, int levels);

    /**
     * Lands a strike on a cell. Cell i of the footprint flips if it holds 1 bit, and otherwise moves by
     * {@code levels[i]}; for 1-bit cells the levels may be left out. What falls outside the bank is lost.
     */
    void strike(Cell origin, Footprint footprint, int... levels);

    /** Lands a strike on a cell chosen uniformly from all, drawing everything from the given stream. */
    void strikeAnywhere(StrikeShape shape, LevelShift shift, RandomGenerator random);

    /** Adds a hard fault, which no write or scrub cures. */
    void addDefect(Defect defect);

    /** Takes away one defect that equals this one. Returns whether there was one. */
    boolean removeDefect(Defect defect);

    /** Returns the defects that are present, oldest first. */
    List<Defect> defects();

    /** Calls a listener with each defect that is present, and then with each fault once its strike or call is complete.
     * It may use the memory, though not move its clock, and is not part of a snapshot. */
    void addListener(Consumer<FaultEvent> listener);

    /** Stops calling a listener. */
    void removeListener(Consumer<FaultEvent> listener);
}
