package dev.scrubjay.testkit;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.controller.StandardController;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;

/** The standard controller keeps the contract with each of its options, with all together, and on every family. */
class StandardControllerTest {
    private abstract static class WithOptions extends ControllerContract {
        private final StandardController standard;

        WithOptions(UnaryOperator<StandardController> options) {
            standard = options.apply(StandardController.defaults())
                    .withPoison(poisons())
                    .withSpareAfter(spareAfter())
                    .withDetectOnly(isDetectOnly());
        }

        @Override
        protected ControllerFactory controller() {
            return standard;
        }

        @Override
        protected Optional<ControllerFactory> detectOnlyVariant() {
            return Optional.of(standard.withDetectOnly(true));
        }

        @Override
        protected int sequences() {
            return 25;
        }
    }

    @Nested
    class Defaults extends ControllerContract {
        @Override
        protected ControllerFactory controller() {
            return StandardController.defaults();
        }
    }

    @Nested
    class WriteBackOnRead extends WithOptions {
        WriteBackOnRead() {
            super(standard -> standard.withWriteBackOnRead(true));
        }
    }

    @Nested
    class DetectOnly extends WithOptions {
        DetectOnly() {
            super(UnaryOperator.identity());
        }

        @Override
        protected boolean isDetectOnly() {
            return true;
        }
    }

    @Nested
    class Poison extends WithOptions {
        Poison() {
            super(UnaryOperator.identity());
        }

        @Override
        protected boolean poisons() {
            return true;
        }
    }

    @Nested
    class SpareAtOnce extends WithOptions {
        SpareAtOnce() {
            super(UnaryOperator.identity());
        }

        @Override
        protected int spareAfter() {
            return 1;
        }
    }

    @Nested
    class AllTogether extends WithOptions {
        AllTogether() {
            super(standard -> standard.withWriteBackOnRead(true));
        }

        @Override
        protected boolean poisons() {
            return true;
        }

        @Override
        protected int spareAfter() {
            return 3;
        }
    }

    @Nested
    class EveryFamily extends WithOptions {
        EveryFamily() {
            super(UnaryOperator.identity());
        }

        @Override
        protected List<Code> codes() {
            return Stream.concat(
                            Codes.families().stream()
                                    .filter(family -> !family.readsFile())
                                    .flatMap(
                                            family -> family.examples().stream().limit(1)),
                            Stream.of("hamming:1", "hsiao:512"))
                    .map(Codes::parse)
                    .toList();
        }

        @Override
        protected int sequences() {
            return 5;
        }
    }

    @Nested
    class CodeThatIsNotLinear extends WithOptions {
        CodeThatIsNotLinear() {
            super(UnaryOperator.identity());
        }

        @Override
        protected List<Code> codes() {
            return List.of(new HashedCode(32), new HashedCode(7));
        }
    }
}
