package dev.scrubjay.testkit;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.controller.ControllerFactory;
import java.util.List;
import org.junit.jupiter.api.Nested;

/** The contract leaves room for designs unlike the standard one. */
class OtherDesignsTest {
    private abstract static class Design extends ControllerContract {
        private final ControllerFactory factory;

        Design(ControllerFactory factory) {
            this.factory = factory;
        }

        @Override
        protected ControllerFactory controller() {
            return factory;
        }

        @Override
        protected List<Code> codes() {
            return List.of(Codes.parse("hsiao:32"));
        }

        @Override
        protected int sequences() {
            return 10;
        }
    }

    /** The buggy controllers extend this one, so what they fail is their own bug. */
    @Nested
    class Plain extends Design {
        Plain() {
            super(PlainController::new);
        }

        @Override
        protected List<Code> codes() {
            return List.of(Codes.parse("hsiao:64"), Codes.parse("secded:32,parity=odd"), new HashedCode(7));
        }
    }

    @Nested
    class AddressKeyed extends Design {
        AddressKeyed() {
            super(Designs.AddressKeyed::new);
        }
    }

    @Nested
    class Rotating extends Design {
        Rotating() {
            super(Designs.Rotating::new);
        }

        @Override
        protected int storedBit(Code code, long word, int codewordBit) {
            return Designs.Rotating.place(code, word, codewordBit);
        }
    }

    @Nested
    class PoisonInCells extends Design {
        PoisonInCells() {
            super(Designs.PoisonInCells::new);
        }

        @Override
        protected boolean poisons() {
            return true;
        }
    }

    @Nested
    class ReadsAgainToWriteBack extends Design {
        ReadsAgainToWriteBack() {
            super(Designs.ReadsAgainToWriteBack::new);
        }
    }

    @Nested
    class RewritesEveryVisit extends Design {
        RewritesEveryVisit() {
            super(Designs.RewritesEveryVisit::new);
        }
    }
}
