package dev.scrubjay.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.controller.StandardController;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The contracts on the longest and strongest code there is. */
@Tag("long")
class LongWordsTest {
    private static final String LONGEST = "bch:16384,t=80";

    @Nested
    class TheCode extends CodeContract {
        @Override
        protected Code code() {
            return Codes.parse(LONGEST);
        }

        @Override
        protected int correctsBits() {
            return 80;
        }
    }

    @Nested
    class TheController extends ControllerContract {
        @Override
        protected ControllerFactory controller() {
            return StandardController.defaults();
        }

        @Override
        protected List<Code> codes() {
            return List.of(Codes.parse(LONGEST));
        }

        @Override
        protected int sequences() {
            return 10;
        }
    }

    @Test
    void aFailureIsStillShort() {
        ControllerContract contract = new TheController() {
            @Override
            protected ControllerFactory controller() {
                return ReportedBugs.ByteWriteHidesError::new;
            }
        };

        String message = assertThrows(AssertionError.class, contract::randomSequencesFollowTheReference)
                .getMessage();

        assertThat(message)
                .startsWith("A partial write makes an uncorrectable word look good")
                .hasSizeLessThan(1500);
    }
}
