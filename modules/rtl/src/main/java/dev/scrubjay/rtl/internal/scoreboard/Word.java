package dev.scrubjay.rtl.internal.scoreboard;

import dev.scrubjay.rtl.internal.binding.Behaviour;
import dev.scrubjay.rtl.internal.build.Widths;
import dev.scrubjay.rtl.internal.code.Expectation;
import dev.scrubjay.rtl.internal.code.Profile;
import dev.scrubjay.rtl.internal.link.Step;
import dev.scrubjay.rtl.internal.link.Violation;
import dev.scrubjay.rtl.internal.scoreboard.Version.Health;
import dev.scrubjay.rtl.internal.scoreboard.Version.Source;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One word, as the host sees it and as the cells hold it. The cells lag: a design may take a write long before it
 * stores it, and may merge several. So the word is a queue of versions, from the one in the cells to the host's latest.
 * A write at the RAM's port must be one of them, and moves the queue on to it.
 */
final class Word {
    private static final int REMEMBERED_VERSIONS = 4;
    private static final long NOT_FETCHED = Integer.MIN_VALUE;

    final int address;

    /** The accesses that await their answers. */
    final List<Access> accesses = new ArrayList<>();

    /** Whether the RAM has been asked for the word since its last flip. */
    boolean errorWasFetched;

    /**
     * Whether the design may have the right data in a queue of write-backs, since it has reported the error, its
     * scrubber has found it, or it read the word just before it. It may answer from there with no flag.
     */
    boolean mayBeQueued;

    /** What an answer with no flag will have been, unless such a write-back does come. */
    @Nullable
    Violation unlessWrittenBack;

    /** The last cycle in which the RAM was asked for the word, unless it has been written since. */
    long fetchCycle = NOT_FETCHED;

    private final Profile profile;
    private final Cells cells;
    private final List<Version> versions = new ArrayList<>();
    private final Deque<BigInteger> earlierData = new ArrayDeque<>();
    private BigInteger error = BigInteger.ZERO;
    private Expectation expectation = Expectation.CLEAN;

    /** Every bit that has flipped in this version. A design may write such a bit back as it found it. */
    private BigInteger flipped = BigInteger.ZERO;

    Word(int address, Profile profile, Cells cells) {
        this.address = address;
        this.profile = profile;
        this.cells = cells;
        versions.add(zero());
        cells.write(address, stored().codeword);
    }

    private Version zero() {
        BigInteger all = Widths.ones(profile.widths().dataBits());
        return new Version(Source.RESET, BigInteger.ZERO, profile.storage().zero(address), all);
    }

    Version stored() {
        return versions.get(0);
    }

    Version latest() {
        return versions.get(versions.size() - 1);
    }

    /** Returns the versions that the design has taken and not stored, oldest first. */
    List<Version> pending() {
        return versions.subList(1, versions.size());
    }

    /** Returns the data of the versions that the cells held last, newest first. */
    Deque<BigInteger> earlierData() {
        return earlierData;
    }

    BigInteger error() {
        return error;
    }

    /** Returns what a design owes that decodes the cells now. */
    Expectation expectation() {
        return expectation;
    }

    /** Starts a read or a write. A held word is one that the design may answer from its own registers. */
    Access request(Step step, boolean held) {
        Version old = latest();
        Access access = new Access(step, this, old);
        accesses.add(access);
        if (restsOnCells(old)) {
            see(access);
        }
        if (held || !pending().isEmpty()) {
            access.allowed.add(Expectation.CLEAN);
        }
        if (step instanceof Step.Write write) {
            versions.add(write.partial() ? merge(old, write) : version(Source.WHOLE_WRITE, write.data(), write));
        }
        return access;
    }

    private Version version(Source source, BigInteger data, Step.Write write) {
        return new Version(
                source,
                data,
                profile.storage().cells(address, data),
                profile.widths().maskOf(write.enables()));
    }

    private Version merge(Version old, Step.Write write) {
        BigInteger mask = profile.widths().maskOf(write.enables());
        Version merged = version(
                Source.PARTIAL_WRITE, old.data.andNot(mask).or(write.data().and(mask)), write);
        merged.base = old;
        if (!old.isCertain()) {
            merged.health = old.health == Health.UNKNOWN ? Health.UNKNOWN : healthAfterPartialWrite(old);
        }
        return merged;
    }

    private Health healthAfterPartialWrite(Version bad) {
        boolean keeps = profile.design().binding().behaviour().partialWrite() == Behaviour.PartialWrite.KEEP;
        return keeps && !bad.mayBeMiscorrected ? Health.DAMAGED : Health.UNKNOWN;
    }

    /**
     * Returns whether an error in the cells can reach a version. Versions with equal data cannot be told apart at the
     * RAM's port, so any of them may be the one in the cells.
     */
    private boolean restsOnCells(Version version) {
        for (Version link = version; link != null; link = link.base) {
            if (link.data.equals(stored().data)) {
                return true;
            }
        }
        return false;
    }

    private void see(Access access) {
        access.allowed.add(expectation);
        access.error = error.signum() == 0 ? access.error : error;
    }

    void flip(BigInteger bits, long cycle) {
        cells.flip(address, bits);
        flipped = flipped.or(bits);
        errorWasFetched = false;
        mayBeQueued |= cycle - fetchCycle <= profile.design().binding().timing().settleCycles();
        for (Version version : versions) {
            if (version.health == Health.DAMAGED && restsOnCells(version)) {
                // A further flip may hide the first ones.
                version.health = Health.UNKNOWN;
            }
        }
        cellsChanged();
    }

    private void cellsChanged() {
        error = cells.read(address).xor(stored().codeword);
        expectation = switch (stored().health) {
            case SOUND -> profile.rules().of(error);
            case DAMAGED -> Expectation.RIGHT_OR_FLAGGED;
            case UNKNOWN -> Expectation.ANYTHING;
        };
        for (Access access : accesses) {
            if (restsOnCells(access.version)) {
                see(access);
            }
        }
        if (!expectation.isRecoverable()) {
            versions.stream().filter(this::restsOnCells).forEach(this::endanger);
        }
    }

    private void endanger(Version version) {
        version.mayBePoisoned = true;
        version.mayBeMiscorrected |= expectation == Expectation.FLAGGED_SOMEHOW;
        if (expectation == Expectation.ANYTHING) {
            version.health = Health.UNKNOWN;
        } else if (version.base != null && version.health != Health.UNKNOWN) {
            version.health = healthAfterPartialWrite(version);
        }
    }

    /** Takes a write at the RAM's port, and returns whether a right design could have made it. */
    boolean store(BigInteger written) {
        int match = indexOf(version -> version.codeword.equals(written));
        if (match == 0) {
            // An earlier correction is written back, under a partial write that the design may have dropped.
            pending().stream()
                    .filter(version -> version.health == Health.DAMAGED && stored().health == Health.SOUND)
                    .forEach(version -> version.health = Health.UNKNOWN);
        } else if (match < 0) {
            match = indexOf(
                    version -> version.codeword.xor(written).andNot(flipped).signum() == 0
                            && (version.base != null || version == stored()));
        }
        if (match >= 0) {
            // Of equal versions in a row, the design need store only one.
            while (match + 1 < versions.size()
                    && versions.get(match + 1).codeword.equals(written)) {
                match++;
            }
        } else {
            match = damagedBy();
            if (match < 0) {
                return false;
            }
        }
        cells.write(address, written);
        moveTo(match);
        unlessWrittenBack = null;
        mayBeQueued = false;
        fetchCycle = NOT_FETCHED;
        return true;
    }

    /** Returns the version that a write of something unforeseen can belong to, or -1. It may be poison. */
    private int damagedBy() {
        int partial = indexOf(version -> version.base != null && version.health != Health.SOUND);
        int index = partial >= 0 ? partial : indexOf(version -> !version.isCertain());
        if (index >= 0 && versions.get(index).health == Health.SOUND) {
            Version version = versions.get(index);
            version.health = version.mayBeMiscorrected ? Health.UNKNOWN : Health.DAMAGED;
        }
        return index;
    }

    private int indexOf(Predicate<Version> wanted) {
        for (int i = 0; i < versions.size(); i++) {
            if (wanted.test(versions.get(i))) {
                return i;
            }
        }
        return -1;
    }

    private void moveTo(int index) {
        for (int i = 0; i < index; i++) {
            earlierData.addFirst(versions.remove(0).data);
        }
        while (earlierData.size() > REMEMBERED_VERSIONS) {
            earlierData.removeLast();
        }
        stored().base = null;
        cellsChanged();
        flipped = index > 0 && pending().isEmpty() && error.signum() == 0 ? BigInteger.ZERO : flipped;
    }

    /** Called when the design has had time to store everything. */
    void settle() {
        if (unlessWrittenBack != null) {
            throw unlessWrittenBack;
        }
        Version latest = latest();
        if (pending().isEmpty() || latest.source == Source.RESET) {
            return;
        } else if (latest.health == Health.SOUND && !latest.data.equals(stored().data)) {
            throw new Violation(
                    latest.source == Source.PARTIAL_WRITE ? "A partial write is lost" : "A write is lost",
                    "Word " + address + " should hold " + Step.hex(latest.data) + ", which never reached the RAM."
                            + " If the design is that slow, raise host.settle.");
        }
        moveTo(versions.size() - 1);
    }

    /** A reset may cut a write short, and may make the design forget its poison. */
    void reset() {
        accesses.clear();
        unlessWrittenBack = null;
        if (!pending().isEmpty() || !stored().isCertain()) {
            latest().health = Health.UNKNOWN;
            moveTo(versions.size() - 1);
        }
        if (profile.resetClears()) {
            versions.add(zero());
        }
    }
}
