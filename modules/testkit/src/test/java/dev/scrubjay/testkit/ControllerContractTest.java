package dev.scrubjay.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.controller.StandardController;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opentest4j.TestAbortedException;

/** Each buggy controller fails the test that is about its bug, with a message that names it. */
class ControllerContractTest {
    private static class Contract extends ControllerContract {
        private final ControllerFactory factory;

        Contract(ControllerFactory factory) {
            this.factory = factory;
        }

        @Override
        protected ControllerFactory controller() {
            return factory;
        }

        @Override
        protected Optional<ControllerFactory> detectOnlyVariant() {
            return Optional.of(ReportedBugs.DetectOnlyMissesOverallParity::new);
        }

        @Override
        protected int spareAfter() {
            return 3;
        }

        @Override
        protected boolean poisons() {
            return true;
        }
    }

    private static Arguments bug(ControllerFactory factory, Consumer<ControllerContract> test, String message) {
        return arguments(message, factory, test);
    }

    static Stream<Arguments> reportedBugs() {
        return Stream.of(
                bug(
                        ReportedBugs.ByteWriteHidesError::new,
                        ControllerContract::byteWriteKeepsAWordUncorrectable,
                        "A partial write makes an uncorrectable word look good.\nCase: a byte is written into a word with two flips"),
                bug(
                        ReportedBugs.CheckBitsOfByteAlone::new,
                        ControllerContract::byteWriteIntoACleanWordLeavesItClean,
                        "The check bits of a partial write do not cover the merged word"),
                bug(
                        ReportedBugs.StaleWriteBack::new,
                        ControllerContract::hostWriteDuringAScrubSurvives,
                        "A scrub's stale write-back overwrites the host's data"),
                bug(
                        ReportedBugs.UnwrittenWordsUnchecked::new,
                        ControllerContract::powerUpContentsAreDecoded,
                        "A word with an error is called clean.\nCase: a word is read before it was ever written"),
                bug(
                        ReportedBugs.PrefetchPastTheEnd::new,
                        ControllerContract::nothingPastTheEndIsTouched,
                        "The controller reaches past the end of the memory"),
                bug(
                        ReportedBugs.LogsFirstWordOfAccess::new,
                        ControllerContract::spanningAccessLogsTheFaultyWord,
                        "The faulty word's address is not the one that is logged.\nCase: an access spans two words"),
                bug(
                        ReportedBugs.InversionForgottenInCorrection::new,
                        ControllerContract::invertedCheckBitsAreCorrected,
                        "A correctable error is not corrected.\nCase: check bits are stored inverted"),
                bug(
                        PlainController::new,
                        ControllerContract::detectOnlyModeFlagsEveryBit,
                        "A word with an error is called clean.\nCase: one bit flips in detect-only mode, be it only the overall parity bit"),
                bug(
                        ReportedBugs.CheckBitNeverMended::new,
                        ControllerContract::scrubMendsACheckBit,
                        "A scrub visit leaves a check bit wrong"),
                bug(
                        ReportedBugs.OddSyndromeCalledCorrected::new,
                        ControllerContract::unmatchedSyndromeIsNotCalledCorrected,
                        "An error that the code cannot correct is called corrected.\nCase: the syndrome has odd weight and matches no column"),
                bug(
                        ReportedBugs.SilentScrub::new,
                        ControllerContract::scrubReportsWhatItFinds,
                        "An error that a scrub visit finds is not reported"),
                bug(
                        ReportedBugs.AddressOf32Bits::new,
                        ControllerContract::wholeAddressIsLogged,
                        "The logged address loses its high bits"),
                bug(
                        ReportedBugs.ThresholdOffByOne::new,
                        ControllerContract::spareTakesOverAtTheNthError,
                        "The threshold fires before the Nth error.\nCase: a word has 3 corrected errors"),
                bug(
                        ReportedBugs.CountsTwice::new,
                        ControllerContract::logThresholdFiresAtTheNthError,
                        "The threshold fires before the Nth error.\nCase: the log's threshold is 3"),
                bug(
                        ReportedBugs.StateOutlivesTheMemory::new,
                        ControllerContract::sameSeedGivesTheSameRun,
                        "Two runs with one seed differ"));
    }

    static Stream<Arguments> interfaceBugs() {
        return Stream.of(
                bug(
                        InterfaceBugs.MergesBeforeCorrecting::new,
                        ControllerContract::byteWriteMergesIntoCorrectedData,
                        "A partial write merges into data that was not corrected"),
                bug(
                        InterfaceBugs.RefreshHidesError::new,
                        ControllerContract::refreshRewritesACleanWord,
                        "A scrub visit makes an uncorrectable word look good"),
                bug(
                        InterfaceBugs.KeepsCallersArray::new,
                        ControllerContract::everySingleFlipGetsTheCodesVerdict,
                        "A write-back stores a wrong codeword"),
                bug(
                        InterfaceBugs.PeekReports::new,
                        ControllerContract::peekAndEncodeHaveNoEffects,
                        "peek has side effects"),
                bug(
                        InterfaceBugs.EncodeDiffersFromWrite::new,
                        ControllerContract::everySingleFlipGetsTheCodesVerdict,
                        "write does not store what encode gives"),
                bug(
                        InterfaceBugs.RewritesCleanWords::new,
                        ControllerContract::cleanVisitsAreIgnoredIfClaimed,
                        "ignoresCleanVisits() is true, but a visit to a clean word has an effect"),
                bug(
                        InterfaceBugs.ReportsEachWordOnce::new,
                        ControllerContract::nothingIsRememberedIfClaimed,
                        "isMemoryless() is true, but the controller remembers earlier accesses"),
                bug(
                        InterfaceBugs.SnapshotDropsOpenVisit::new,
                        ControllerContract::snapshotContinuesTheRun,
                        "A snapshot loses some of the controller's state"),
                bug(
                        InterfaceBugs.SpareLeftEmpty::new,
                        ControllerContract::randomSequencesFollowTheReference,
                        "A spare takes over without the word's data"),
                bug(
                        InterfaceBugs.BlamesBitZero::new,
                        ControllerContract::everySingleFlipGetsTheCodesVerdict,
                        "A report blames the wrong bit"),
                bug(
                        InterfaceBugs.ThrowsOnError::new,
                        ControllerContract::randomSequencesFollowTheReference,
                        "The controller throws instead of returning a verdict"),
                bug(
                        InterfaceBugs.ReadRedirectsWriteBack::new,
                        ControllerContract::randomSequencesFollowTheReference,
                        "An access to one word spoils another"),
                bug(
                        PlainController::new,
                        ControllerContract::poisonLastsUntilAWholeWrite,
                        "Poison does not outlast the error that caused it"),
                bug(
                        StandardController.defaults().withSpareAfter(4),
                        ControllerContract::spareTakesOverAtTheNthError,
                        "The threshold does not fire at the Nth error"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource({"reportedBugs", "interfaceBugs"})
    void namesTheBug(String message, ControllerFactory factory, Consumer<ControllerContract> test) {
        assertThatThrownBy(() -> test.accept(new Contract(factory)))
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith(message);
    }

    private static String failureOfSequences(ControllerFactory factory, long seed) {
        ControllerContract contract = new Contract(factory) {
            @Override
            protected long seed() {
                return seed;
            }
        };
        return assertThrows(AssertionError.class, contract::randomSequencesFollowTheReference)
                .getMessage();
    }

    /** Two flips, the partial write, and one access to see the result: nothing shorter can show this bug. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void printsTheShortestSequenceWithItsSeed(long seed) {
        String message = failureOfSequences(ReportedBugs.ByteWriteHidesError::new, seed);
        assertThat(message).contains("Code hsiao:64, seed " + seed + ",");
        assertThat(message.lines().filter(line -> line.startsWith("  ")))
                .satisfiesExactly(
                        line -> assertThat(line).isEqualTo("  1. bits [0, 1] of word 0x0 flip"),
                        line -> assertThat(line).isEqualTo("  2. writePartial(word 0x0, 0x1, mask 0x1)"),
                        line -> assertThat(line).startsWith("  3. "));
        assertThat(failureOfSequences(ReportedBugs.ByteWriteHidesError::new, seed))
                .isEqualTo(message);
    }

    @Test
    void manualShowsARealFailure() throws IOException {
        String manual =
                Files.readString(Path.of(System.getProperty("scrubjay.root"), "docs", "testing-controllers.md"));
        assertThat(manual).contains(failureOfSequences(ReportedBugs.StaleWriteBack::new, 1));
    }

    /** The example is built and run as a user's project would be, so a pom that is part of its own works too. */
    @Test
    void manualGivesThePomOfTheExample() throws IOException {
        Path root = Path.of(System.getProperty("scrubjay.root"));
        String manual = Files.readString(root.resolve("docs/testing-controllers.md"));
        List<String> pom = manual.substring(manual.indexOf("  <modelVersion>"), manual.indexOf("</project>"))
                .lines()
                .toList();

        assertThat(pom).anyMatch(line -> line.contains("maven-surefire-plugin"));
        assertThat(Files.readAllLines(root.resolve("src/examples/controller-test/pom.xml")))
                .containsSubsequence(pom);
    }

    @Test
    void skipsACaseThatCannotArise() {
        ControllerContract contract = new Contract(PlainController::new) {
            @Override
            protected List<Code> codes() {
                return List.of(Codes.parse("tmr:8"));
            }
        };
        assertThatThrownBy(contract::byteWriteKeepsAWordUncorrectable)
                .isInstanceOf(TestAbortedException.class)
                .hasMessageContaining("two flips");
    }

    @Test
    void refusesSettingsThatWouldTestNothing() {
        ControllerContract contract = new Contract(PlainController::new) {
            @Override
            protected List<Code> codes() {
                return List.of();
            }

            @Override
            protected int sequences() {
                return 0;
            }
        };
        assertThatThrownBy(contract::scrubMendsACheckBit).hasMessageContaining("codes() is empty");
        assertThatThrownBy(contract::randomSequencesFollowTheReference)
                .hasMessageContaining("sequences() must be at least 1");
    }
}
