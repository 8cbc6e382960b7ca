package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.AdditionalAnswers.answerVoid;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.verifyNoMoreInteractions;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.code.Status;
import dev.scrubjay.controller.CellPort;
import dev.scrubjay.controller.Controller;
import dev.scrubjay.controller.ErrorSink;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;
import dev.scrubjay.testkit.ErrorPattern;
import org.junit.jupiter.api.Test;
import org.mockito.stubbing.Answer;

/** A glitch is no state of the cells, so only a mocked port can show one. */
class RetryMockTest {
    // snippet: mocks
    private final Code code = Codes.parse("hsiao:32");
    private final CellPort cells = mock(CellPort.class);
    private final ErrorSink errors = mock(ErrorSink.class);
    private final Controller controller = new RetryController(code, cells, errors);

    /** Answers a read with the codeword of some data, and errors in it. */
    private Answer<Void> holding(long data, ErrorPattern... faults) {
        return answerVoid((Long word, long[] codeword) -> {
            code.encode(new long[] {data}, codeword);
            for (ErrorPattern fault : faults) {
                fault.applyTo(codeword);
            }
        });
    }

    @Test
    void glitchIsGoneAtTheSecondRead() {
        doAnswer(holding(42, ErrorPattern.of(3, 4)))
                .doAnswer(holding(42))
                .when(cells)
                .read(eq(7L), any());
        long[] data = code.newData();

        assertEquals(Status.CLEAN, controller.read(7, data));
        assertEquals(42, data[0]);
        verifyNoInteractions(errors);
    }
    // end snippet

    @Test
    void lastingErrorIsReadTwiceAndReportedOnce() {
        doAnswer(holding(42, ErrorPattern.of(3, 4))).when(cells).read(eq(7L), any());

        assertEquals(Status.UNCORRECTABLE, controller.read(7, code.newData()));
        verify(cells, times(2)).read(eq(7L), any());
        verify(errors).report(eq(ErrorKind.UNCORRECTABLE), eq(FoundBy.READ), eq(7L), anyLong(), eq(ErrorSink.NO_BIT));
        verifyNoMoreInteractions(errors);
    }

    @Test
    void correctableErrorCostsOneReadAndNoWrite() {
        doAnswer(holding(42, ErrorPattern.of(3))).when(cells).read(eq(7L), any());

        assertEquals(Status.CORRECTED, controller.read(7, code.newData()));
        verify(cells).read(eq(7L), any());
        verify(cells, never()).write(anyLong(), any());
    }
}
