package example;

import static dev.scrubjay.testkit.ErrorLogAssert.assertThatLog;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.scrubjay.code.Code;
import dev.scrubjay.controller.CellPort;
import dev.scrubjay.controller.Controller;
import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.controller.ErrorSink;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.UncorrectableException;
import dev.scrubjay.testkit.ErrorPattern;
import dev.scrubjay.testkit.ErrorSource;
import dev.scrubjay.testkit.TestMemory;
import org.junit.jupiter.params.ParameterizedTest;

// snippet: memory
@TestMemory(code = "hsiao:32", controller = RetryInMemoryTest.Retry.class)
class RetryInMemoryTest {
    static class Retry implements ControllerFactory {
        @Override
        public Controller create(Code code, CellPort cells, ErrorSink errors) {
            return new RetryController(code, cells, errors);
        }
    }

    @ParameterizedTest
    @ErrorSource(ErrorSource.Kind.SINGLE_BIT)
    void correctsAnyOneBit(ErrorPattern error, EccMemory ram) {
        ram.writeWord(3, 0xCAFEBABEL);
        error.injectInto(ram, 3);

        assertEquals(0xCAFEBABEL, ram.readWord(3));
        assertThatLog(ram).hasOnly(ErrorKind.CORRECTED, 3);
    }

    @ParameterizedTest
    @ErrorSource(ErrorSource.Kind.DOUBLE_BIT)
    void flagsAnyTwoBits(ErrorPattern error, EccMemory ram) {
        error.injectInto(ram, 3);

        assertThrows(UncorrectableException.class, () -> ram.readWord(3));
        assertThatLog(ram).hasOnly(ErrorKind.UNCORRECTABLE, 3);
    }
}
// end snippet
