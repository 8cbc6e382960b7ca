package dev.scrubjay.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.code.CheckFunction;
import dev.scrubjay.code.Code;
import dev.scrubjay.code.CodeFamily;
import dev.scrubjay.code.Codes;
import dev.scrubjay.code.ParityCheckMatrix;
import dev.scrubjay.code.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class CodeContractTest {
    private static final Code HSIAO = Codes.parse("hsiao:32");

    private static final class Contract extends CodeContract {
        private final Code code;
        private final int corrects;
        private final int detects;
        private Function<Code, Stream<ErrorPattern>> corrected = any -> Stream.empty();
        private Function<Code, Stream<ErrorPattern>> detected = any -> Stream.empty();

        Contract(Code code, int corrects, int detects) {
            this.code = code;
            this.corrects = corrects;
            this.detects = detects;
        }

        Contract(String name, int corrects, int detects) {
            this(Codes.parse(name), corrects, detects);
        }

        Contract correcting(Function<Code, Stream<ErrorPattern>> errors) {
            corrected = errors;
            return this;
        }

        Contract detecting(Function<Code, Stream<ErrorPattern>> errors) {
            detected = errors;
            return this;
        }

        @Override
        protected Code code() {
            return code;
        }

        @Override
        protected int correctsBits() {
            return corrects;
        }

        @Override
        protected int detectsBits() {
            return detects;
        }

        @Override
        protected Stream<ErrorPattern> alsoCorrects() {
            return corrected.apply(code);
        }

        @Override
        protected Stream<ErrorPattern> alsoDetects() {
            return detected.apply(code);
        }

        @Override
        protected int patternsPerWeight() {
            return 5000;
        }
    }

    /** A move by up to three levels never flips the top bit of a cell alone. */
    private static Stream<ErrorPattern> lowBitsOfOneCell(Code code) {
        return ErrorPattern.inOneCell(code, 3).filter(error -> error.bits().get(0) % 3 != 2);
    }

    private static List<Contract> builtIn() {
        return List.of(
                new Contract("none:32", 0, 0),
                new Contract("parity:32", 0, 1),
                new Contract("parity:32,ways=4", 0, 1).detecting(code -> ErrorPattern.adjacent(code, 4)),
                new Contract("tmr:70", 1, 1),
                new Contract("hamming:11,parity=odd", 1, 1),
                new Contract("secded:64", 1, 2),
                new Contract("secded:32,overall=first,unmatched=corrected", 1, 2),
                new Contract("hsiao:32", 1, 2),
                new Contract("hsiao:64", 1, 2),
                new Contract("hsiao:200", 1, 2),
                new Contract("opentitan:32,inverted=true", 1, 2),
                new Contract("opentitan:64", 1, 2),
                new Contract("veer:32", 1, 2),
                new Contract("masks:4,rows=0xb/0xd/0xe", 1, 1),
                new Contract("sec-daec:32", 1, 1).correcting(code -> ErrorPattern.adjacent(code, 2)),
                new Contract("ip-daec:32", 0, 1).correcting(CodeContractTest::lowBitsOfOneCell),
                new Contract("ip-daec-packed:64", 0, 1).correcting(CodeContractTest::lowBitsOfOneCell),
                new Contract("bch:32,t=2,extended=true", 2, 3),
                new Contract("bch:64,t=4", 4, 4),
                new Contract("scc:32", 1, 1).correcting(code -> ErrorPattern.inOneCell(code, 3)),
                new Contract("rs:32,symbol=3,t=1", 1, 1).correcting(code -> ErrorPattern.inOneCell(code, 3)),
                new Contract("rs:64,symbol=8,t=2", 2, 2).correcting(code -> ErrorPattern.inOneCell(code, 8)));
    }

    @TestFactory
    Stream<DynamicNode> builtInCodesKeepTheContract() {
        return builtIn().stream().map(contract -> Contracts.testsOf(contract.code.name(), contract));
    }

    @Test
    void everyFamilyIsCovered() {
        Set<String> covered = builtIn().stream()
                .map(contract -> contract.code.name().split(":")[0])
                .collect(Collectors.toCollection(TreeSet::new));
        covered.add("matrix");
        assertThat(covered)
                .containsAll(Codes.families().stream().map(CodeFamily::name).toList());
    }

    /** The extended Hamming (8,4) code, with two check bits inverted. */
    @TestFactory
    DynamicNode matrixFromAFileKeepsTheContract(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("code.json"), """
                {"dataBits": 4, "masks": ["0xb", "0xd", "0xe", "0x7"], "invert": "0x5"}
                """);
        return Contracts.testsOf("matrix", new Contract("matrix:" + file, 1, 2));
    }

    @TestFactory
    DynamicNode codeThatIsNotLinearKeepsTheContract() {
        return Contracts.testsOf("hash:16", new Contract(new HashedCode(32), 1, 2));
    }

    /** A right code, for a subclass to spoil. */
    private static class Copy implements Code {
        @Override
        public String name() {
            return HSIAO.name();
        }

        @Override
        public int dataBits() {
            return HSIAO.dataBits();
        }

        @Override
        public int codewordBits() {
            return HSIAO.codewordBits();
        }

        @Override
        public void encode(long[] data, long[] codeword) {
            HSIAO.encode(data, codeword);
        }

        @Override
        public Status decode(long[] codeword, long[] data) {
            return HSIAO.decode(codeword, data);
        }

        @Override
        public void extract(long[] codeword, long[] data) {
            HSIAO.extract(codeword, data);
        }

        @Override
        public long syndrome(long[] codeword) {
            return HSIAO.syndrome(codeword);
        }
    }

    private static void assertFails(Code code, Consumer<CodeContract> test, String bug) {
        assertThatThrownBy(() -> test.accept(new Contract(code, 1, 2)))
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith(bug);
    }

    @Test
    void findsFalseStatementsAboutItself() {
        assertFails(
                new Copy() {
                    @Override
                    public int correctsSymbols() {
                        return 2;
                    }
                },
                CodeContract::statedStrengthHolds,
                "An error that must be corrected is only flagged");
        assertFails(
                new Copy() {
                    @Override
                    public int detectsSymbols() {
                        return 3;
                    }
                },
                CodeContract::statedStrengthHolds,
                "An error is miscorrected");
        assertFails(
                new Copy() {
                    @Override
                    public Optional<CheckFunction> checkFunction() {
                        return Codes.parse("opentitan:32").checkFunction();
                    }
                },
                CodeContract::checkFunctionAgreesWithEncode,
                "checkFunction disagrees with encode");
        assertFails(
                new Copy() {
                    @Override
                    public Optional<ParityCheckMatrix> parityCheck() {
                        return Codes.parse("opentitan:32").parityCheck();
                    }
                },
                CodeContract::parityCheckDescribesTheCode,
                "parityCheck disagrees with syndrome");
    }

    @Test
    void findsPromisesThatTheCodeCannotKeep() {
        assertFails(Codes.parse("hamming:32"), CodeContract::detectsWhatItPromises, "An error is miscorrected");
        assertFails(Codes.parse("parity:32"), CodeContract::detectsWhatItPromises, "An error goes undetected");
        assertFails(
                Codes.parse("parity:32"),
                CodeContract::correctsWhatItPromises,
                "An error that must be corrected is only flagged");
        assertThatThrownBy(
                        new Contract(HSIAO, 1, 2).correcting(code -> ErrorPattern.adjacent(code, 2))
                                ::correctsWhatItPromises)
                .hasMessageContaining("bits [0, 1] flipped");
    }

    @Test
    void findsAnEncoderThatKeepsOldBits() {
        assertFails(
                new Copy() {
                    @Override
                    public void encode(long[] data, long[] codeword) {
                        long old = codeword[0];
                        super.encode(data, codeword);
                        codeword[0] |= old;
                    }
                },
                CodeContract::arraysAreUsedAsDocumented,
                "encode keeps bits that its output array held before");
    }

    @Test
    void findsADecoderThatMendsItsInput() {
        assertFails(
                new Copy() {
                    @Override
                    public Status decode(long[] codeword, long[] data) {
                        Status status = super.decode(codeword, data);
                        encode(data, codeword);
                        return status;
                    }
                },
                CodeContract::arraysAreUsedAsDocumented,
                "decode changes its input");
    }

    @Test
    void findsATruncatedSyndrome() {
        assertFails(
                new Copy() {
                    @Override
                    public long syndrome(long[] codeword) {
                        return super.syndrome(codeword) & 0xF;
                    }
                },
                CodeContract::verdictAgreesWithSyndromeAndData,
                "The syndrome is not zero exactly when the word is clean");
    }

    @Test
    void findsASignExtension() {
        assertFails(
                new Copy() {
                    @Override
                    public void extract(long[] codeword, long[] data) {
                        data[0] = (int) codeword[0];
                    }
                },
                CodeContract::dataSurvivesTheRoundTrip,
                "extract does not give a codeword's data");
    }

    @Test
    void findsACheckBitThatIsNeverChecked() {
        assertFails(
                new Copy() {
                    @Override
                    public int codewordBits() {
                        return super.codewordBits() + 1;
                    }
                },
                CodeContract::widthsDescribeTheCodeword,
                "A check bit is never checked");
    }

    @Test
    void findsAStickyVerdict() {
        assertFails(
                new Copy() {
                    private Status worst = Status.CLEAN;

                    @Override
                    public Status decode(long[] codeword, long[] data) {
                        worst = worst.worst(super.decode(codeword, data));
                        return worst;
                    }
                },
                CodeContract::keepsNoState,
                "A result depends on earlier calls");
    }

    @Test
    void findsANameThatMakesAnotherCode() {
        assertFails(
                new Copy() {
                    @Override
                    public String name() {
                        return "secded:32";
                    }
                },
                CodeContract::nameMakesTheCodeAgain,
                "name() does not make this code again");
    }

    @Test
    void refusesDeclarationsThatMakeNoSense() {
        assertThatThrownBy(new Contract(HSIAO, 2, 1)::detectsWhatItPromises)
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(
                        new Contract(HSIAO, 1, 1).correcting(code -> Stream.of(ErrorPattern.of(39)))
                                ::correctsWhatItPromises)
                .hasMessageContaining("reach past the 39");
    }
}
