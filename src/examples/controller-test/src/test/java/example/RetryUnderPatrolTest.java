package example;

import static dev.scrubjay.testkit.ErrorLogAssert.assertThatLog;

import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.testkit.MemoryExtension;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RetryUnderPatrolTest {
    // snippet: extension
    @RegisterExtension
    static final MemoryExtension MEMORY =
            MemoryExtension.of(memory -> memory.controller(RetryController::new).patrolEvery(Duration.ofHours(1)));

    @Test
    void patrolKeepsTwoFlipsApart(EccMemory ram) {
        ram.faults().flipBits(3, 0);
        ram.advance(Duration.ofHours(1));
        ram.faults().flipBits(3, 1);
        ram.readWord(3);

        assertThatLog(ram).hasCorrected(2).has(ErrorKind.CORRECTED, 3, FoundBy.SCRUB);
    }
    // end snippet
}
