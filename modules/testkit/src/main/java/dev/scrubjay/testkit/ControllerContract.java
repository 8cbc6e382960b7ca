package dev.scrubjay.testkit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.controller.Controller;
import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.testkit.internal.controller.ClaimChecks;
import dev.scrubjay.testkit.internal.controller.Declarations;
import dev.scrubjay.testkit.internal.controller.DirectedCases;
import dev.scrubjay.testkit.internal.controller.EdgeCases;
import dev.scrubjay.testkit.internal.controller.MemoryCases;
import dev.scrubjay.testkit.internal.controller.PoisonChecks;
import dev.scrubjay.testkit.internal.controller.RandomSequences;
import dev.scrubjay.testkit.internal.controller.SpareChecks;
import dev.scrubjay.testkit.internal.controller.Subject;
import dev.scrubjay.testkit.internal.controller.VariantChecks;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The tests that every {@link Controller} should pass. Extend this class and write {@link #controller()}; the other
 * protected methods declare features and may be left alone.
 *
 * <p>The first line of a failure names the bug, and the rest gives the steps that show it. A test that does not apply
 * is skipped with its reason. Later releases may add tests.
 */
public abstract class ControllerContract {
    /** For subclasses. */
    protected ControllerContract() {}

    /** Returns the factory of the controller under test. */
    protected abstract ControllerFactory controller();

    /**
     * Returns the codes that the controller is given. The defaults are a usual code, one with inverted check bits and
     * overall parity, one for 3-bit cells, one whose data is over 64 bits and not whole bytes, and one of over 256 bits
     * that corrects five flips and has a syndrome of 45 bits.
     */
    protected List<Code> codes() {
        return Stream.of("hsiao:64", "secded:32,parity=odd", "ip-daec:32", "hsiao:100", "bch:264,t=5")
                .map(Codes::parse)
                .toList();
    }

    /** Returns whether the controller corrects nothing, and flags every error that the code sees. By default, no. */
    protected boolean isDetectOnly() {
        return false;
    }

    /** Returns the controller in its detect-only mode, if it has one. By default it has none. */
    protected Optional<ControllerFactory> detectOnlyVariant() {
        return isDetectOnly() ? Optional.of(controller()) : Optional.empty();
    }

    /** Returns whether a flagged word must stay so until it is written whole, even if its error goes. By default, no. */
    protected boolean poisons() {
        return false;
    }

    /** Returns at which corrected error of one word a spare must take over, or the default, 0, to promise nothing. */
    protected int spareAfter() {
        return 0;
    }

    /** Returns where a bit of a word's codeword is stored. Override it if the controller reorders the bits. */
    protected int storedBit(Code code, long word, int codewordBit) {
        return codewordBit;
    }

    /** Returns the size of the memory, from 8 words, if the controller is made for one. The default, 2^40, means any. */
    protected long words() {
        return Layout.MAX_WORDS;
    }

    /** Returns how many bits a partial write takes or leaves together: 8 for byte enables. The default is 1. */
    protected int maskGranularity() {
        return 1;
    }

    /** Returns whether the controller rewrites a clean word when a visit asks for a refresh. By default, yes. */
    protected boolean refreshes() {
        return true;
    }

    /** Returns whether the controller's reports hold the code's syndrome. By default, yes. */
    protected boolean reportsSyndromes() {
        return true;
    }

    /** Returns the seed of everything random. The default is 1. */
    protected long seed() {
        return 1;
    }

    /**
     * Returns how many random sequences, of about 50 steps, each test of them runs on each code. The default is 100.
     * The other long tests grow and shrink in proportion.
     */
    protected int sequences() {
        return 100;
    }

    private List<Subject> subjects(ControllerFactory factory, boolean detectOnly) {
        List<Code> codes = codes();
        if (codes.isEmpty()) {
            throw new IllegalArgumentException("codes() is empty, so nothing would be tested; return at least one");
        }
        Declarations declared =
                new Declarations(words(), maskGranularity(), refreshes(), reportsSyndromes(), this::storedBit);
        return codes.stream()
                .map(code -> new Subject(factory, code, detectOnly, declared))
                .toList();
    }

    private List<Subject> subjects() {
        return subjects(controller(), isDetectOnly());
    }

    private RandomSequences search() {
        return new RandomSequences(seed(), sequences());
    }

    private EdgeCases edgeCases() {
        return new EdgeCases(subjects(), seed(), search().count());
    }

    /** Each bit flips in turn, and the word is read, scrubbed and read again. */
    @Test
    public void everySingleFlipGetsTheCodesVerdict() {
        new DirectedCases(subjects()).singleFlips();
    }

    /** The error is reported, and fresh check bits do not hide it. */
    @Test
    public void byteWriteKeepsAWordUncorrectable() {
        new DirectedCases(subjects()).byteIntoUncorrectableWord();
    }

    /** The check bits cover the merged word, in every byte lane. */
    @Test
    public void byteWriteIntoACleanWordLeavesItClean() {
        new DirectedCases(subjects()).byteIntoCleanWord();
    }

    /** The old word is corrected before the byte is merged into it. */
    @Test
    public void byteWriteMergesIntoCorrectedData() {
        new DirectedCases(subjects()).byteIntoCorrectableWord();
    }

    /** A whole or partial write between a visit's read and its write-back is not overwritten. */
    @Test
    public void hostWriteDuringAScrubSurvives() {
        new DirectedCases(subjects()).hostWritesDuringScrub();
    }

    /** Random cells are decoded like any others, and are silent once they are written. */
    @Test
    public void powerUpContentsAreDecoded() {
        new DirectedCases(subjects()).powerUp(seed());
        new MemoryCases(subjects(), seed()).firstContents();
    }

    /** No access to the first or last word reaches outside the memory. */
    @Test
    public void nothingPastTheEndIsTouched() {
        new DirectedCases(subjects()).lastWord();
    }

    /** When an access spans two words and the second is faulty, the log has the second. */
    @Test
    public void spanningAccessLogsTheFaultyWord() {
        new MemoryCases(subjects(), seed()).accessSpansTwoWords();
    }

    /** Single flips are handled where zero is not stored as all zeros, by the code's choice or the controller's. */
    @Test
    public void invertedCheckBitsAreCorrected() {
        new DirectedCases(subjects()).invertedCheckBits();
    }

    /** In detect-only mode every flip that the code sees is flagged, that of the overall parity bit included. */
    @Test
    public void detectOnlyModeFlagsEveryBit() {
        Optional<ControllerFactory> variant = detectOnlyVariant();
        assumeTrue(variant.isPresent(), "no detectOnlyVariant() is declared");
        List<Subject> detecting = subjects(variant.orElseThrow(), true);
        new DirectedCases(detecting).detectOnly();
        if (!isDetectOnly()) {
            search().againstReference(detecting);
        }
    }

    /** A visit mends a flipped check bit, though the data is right. */
    @Test
    public void scrubMendsACheckBit() {
        new DirectedCases(subjects()).checkBitFlips();
    }

    /** An odd number of flips that the code cannot correct is not called corrected. */
    @Test
    public void unmatchedSyndromeIsNotCalledCorrected() {
        new DirectedCases(subjects()).unmatchedSyndrome();
    }

    /** A visit reports what it finds, mends what it corrects, and leaves an uncorrectable word flagged. */
    @Test
    public void scrubReportsWhatItFinds() {
        new DirectedCases(subjects()).scrubFindsError();
    }

    /** A refresh rewrites a clean word, and does not make an uncorrectable one look good. */
    @Test
    public void refreshRewritesACleanWord() {
        assumeTrue(refreshes(), "refreshes() is false");
        new DirectedCases(subjects()).refresh();
    }

    /** Errors above 4 GiB, up to word 2^40, are logged with their whole address. */
    @Test
    public void wholeAddressIsLogged() {
        new DirectedCases(subjects()).highAddress();
    }

    /** Each error counts once, so that a threshold of the log fires at the Nth and not before. */
    @Test
    public void logThresholdFiresAtTheNthError() {
        new MemoryCases(subjects(), seed()).logThreshold();
    }

    /** A spare takes over at the declared error and not before, and running out is reported. */
    @Test
    public void spareTakesOverAtTheNthError() {
        assumeTrue(spareAfter() > 0, "no spareAfter() is declared");
        new SpareChecks(subjects(), spareAfter()).check();
    }

    /** Poison outlasts its cause and a partial write, and a whole write clears it. */
    @Test
    public void poisonLastsUntilAWholeWrite() {
        assumeTrue(poisons(), "poisons() is false");
        PoisonChecks.check(subjects());
    }

    /** Two memories with one seed have the same log and cells after strikes and patrol. */
    @Test
    public void sameSeedGivesTheSameRun() {
        new MemoryCases(subjects(), seed()).sameSeed();
    }

    /** Errors of several bits get the code's verdict, and a report blames the lowest bit that was corrected. */
    @Test
    public void severalFlipsGetTheCodesVerdict() {
        edgeCases().severalFlips();
    }

    /** If any correction blames a bit, all do. */
    @Test
    public void everyCorrectionBlamesABitOrNoneDoes() {
        new DirectedCases(subjects()).blame();
    }

    /** Empty, full, one-bit and irregular masks select just their bits, and return the verdict on the old word. */
    @Test
    public void anyMaskSelectsItsBits() {
        edgeCases().masks();
    }

    /** Zero, all ones and other likely markers, as data or in the cells, are treated like any other value. */
    @Test
    public void noValueIsSpecial() {
        edgeCases().specialData();
        edgeCases().specialCodewords();
    }

    /** Nothing of one access shows in the next: not its data, its verdict, its syndrome or its write-back. */
    @Test
    public void nothingIsLeftOverFromAnEarlierAccess() {
        edgeCases().earlierAccesses();
    }

    /** Words whose addresses differ in one bit are not confused. */
    @Test
    public void addressesDoNotAlias() {
        edgeCases().aliases();
    }

    /** No counter wraps and no table fills, in 66,000 errors of one word or with errors in 1,100 words. */
    @Test
    public void manyErrorsChangeNothing() {
        edgeCases().manyErrors();
    }

    /** Between flushes, every access sees the writes that are held back, and none is lost or overtaken. */
    @Test
    public void heldBackWritesAreSeenAndStored() {
        search().againstBufferModel(subjects());
    }

    /** In a real memory no write is lost, and pokes, injections and the patrol reach the right word. */
    @Test
    public void worksInAMemory() {
        new MemoryCases(subjects(), seed()).traffic();
    }

    /** If there is an {@link Controller#addressMap()}, it gives each word of the memory a place of its own. */
    @Test
    public void addressMapIsABijection() {
        new ClaimChecks(subjects(), search()).addressMap();
    }

    /** While {@link Controller#passesThrough()} says so, the memory can make clean reads and writes itself. */
    @Test
    public void passesThroughIfClaimed() {
        new ClaimChecks(subjects(), search()).passesThrough();
    }

    /** If the factory offers {@link ControllerFactory#poisoning()}, that poisons and is right otherwise. */
    @Test
    public void poisoningVariantPoisons() {
        new VariantChecks(subjects(), search()).poisoning();
    }

    /** If the factory offers {@link ControllerFactory#writingBackOnRead()}, that mends and is right otherwise. */
    @Test
    public void demandVariantMendsOnRead() {
        new VariantChecks(subjects(), search()).writingBackOnRead();
    }

    /** If the factory offers {@link ControllerFactory#rewritingAt}, a visit rewrites at that many bits and not before. */
    @Test
    public void rewriteVariantWaitsForItsThreshold() {
        new VariantChecks(subjects(), search()).rewritingAt();
    }

    /** Seeded sequences of writes, reads, faults and visits go as a reference model allows. */
    @Test
    public void randomSequencesFollowTheReference() {
        search().againstReference(subjects());
    }

    /** A peek gives what a read would, and neither it nor encode changes anything that follows. */
    @Test
    public void peekAndEncodeHaveNoEffects() {
        new ClaimChecks(subjects(), search()).peekAndEncode();
    }

    /** If {@link Controller#ignoresCleanVisits()} says so, leaving out visits to clean words changes nothing. */
    @Test
    public void cleanVisitsAreIgnoredIfClaimed() {
        new ClaimChecks(subjects(), search()).ignoresCleanVisits();
    }

    /** If {@link Controller#isMemoryless()} says so, a new controller can take over between any two accesses. */
    @Test
    public void nothingIsRememberedIfClaimed() {
        new ClaimChecks(subjects(), search()).isMemoryless();
    }

    /** If the controller can be saved, a restored one goes on alike, even from the middle of a visit. */
    @Test
    public void snapshotContinuesTheRun() {
        new ClaimChecks(subjects(), search()).snapshots();
    }
}
