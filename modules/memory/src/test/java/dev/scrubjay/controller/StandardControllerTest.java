package dev.scrubjay.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.inOrder;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.when;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The controller alone: the code, the cells and the log are all mocks. */
class StandardControllerTest {
    private static final long WORD = 1L << 33;

    private final Code code = mock(Code.class);
    private final CellPort cells = mock(CellPort.class);
    private final ErrorSink errors = mock(ErrorSink.class);
    private final List<Long> written = new ArrayList<>();
    private final long[] data = new long[1];

    /** The mock code's codeword is the data with a copy above it. */
    @BeforeEach
    void stubPorts() {
        when(code.dataBits()).thenReturn(8);
        when(code.codewordBits()).thenReturn(16);
        when(code.checkBits()).thenReturn(8);
        when(code.syndrome(any())).thenReturn(0x5AL);
        doAnswer(call -> call.<long[]>getArgument(1)[0] = call.<long[]>getArgument(0)[0] * 0x101)
                .when(code)
                .encode(any(), any());
        doAnswer(call -> call.<long[]>getArgument(1)[0] = call.<long[]>getArgument(0)[0] & 0xFF)
                .when(code)
                .extract(any(), any());
        doAnswer(call -> written.add(call.<long[]>getArgument(1)[0]))
                .when(cells)
                .write(eq(WORD), any());
    }

    private void holds(long codeword, Status verdict, long decoded) {
        doAnswer(call -> call.<long[]>getArgument(1)[0] = codeword).when(cells).read(eq(WORD), any());
        doAnswer(call -> {
                    call.<long[]>getArgument(1)[0] = decoded;
                    return verdict;
                })
                .when(code)
                .decode(any(), any());
    }

    private Controller controller(StandardController options) {
        return options.create(code, cells, errors);
    }

    @Test
    void encodesOnWriteWithoutReading() {
        controller(StandardController.defaults()).write(WORD, new long[] {0x12});
        assertThat(written).containsExactly(0x1212L);
        verify(cells, never()).read(anyLong(), any());
        verifyNoInteractions(errors);
    }

    @Test
    void decodesEveryReadOfACleanWordAndReportsNothing() {
        holds(0x1212, Status.CLEAN, 0x12);
        Controller controller = controller(StandardController.defaults());
        controller.read(WORD, data);
        assertThat(controller.read(WORD, data)).isEqualTo(Status.CLEAN);
        assertThat(data).containsExactly(0x12);
        verify(code, org.mockito.Mockito.times(2)).decode(any(), any());
        verifyNoInteractions(errors);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void reportsACorrectionAndWritesItBackOnlyIfAsked(boolean writeBack) {
        holds(0x1612, Status.CORRECTED, 0x12);
        assertThat(controller(StandardController.defaults().withWriteBackOnRead(writeBack))
                        .read(WORD, data))
                .isEqualTo(Status.CORRECTED);
        verify(errors).report(ErrorKind.CORRECTED, FoundBy.READ, WORD, 0x5A, 10);
        assertThat(written).isEqualTo(writeBack ? List.of(0x1212L) : List.of());
    }

    @Test
    void mergesAPartialWriteIntoTheCorrectedWord() {
        holds(0x1213, Status.CORRECTED, 0x12);
        controller(StandardController.defaults()).writePartial(WORD, new long[] {0xAB}, new long[] {0xF0});
        assertThat(written).containsExactly(0xA2A2L);
        verify(errors).report(ErrorKind.CORRECTED, FoundBy.PARTIAL_WRITE, WORD, 0x5A, 0);
    }

    @Test
    void aPartialWriteKeepsTheErrorOfAnUncorrectableWord() {
        holds(0x1211, Status.UNCORRECTABLE, 0x11);
        controller(StandardController.defaults()).writePartial(WORD, new long[] {0xAB}, new long[] {0xF0});
        // The copy still differs from the data by 0x03.
        assertThat(written).containsExactly(0xA2A1L);
        verify(errors).report(ErrorKind.UNCORRECTABLE, FoundBy.PARTIAL_WRITE, WORD, 0x5A, ErrorSink.NO_BIT);
    }

    @ParameterizedTest
    @CsvSource({"CLEAN,false,0", "CLEAN,true,1", "CORRECTED,false,1", "UNCORRECTABLE,false,0", "UNCORRECTABLE,true,0"})
    void aVisitRewritesOnlyWhatItCanVouchFor(Status verdict, boolean refresh, int rewrites) {
        holds(0x1212, verdict, 0x12);
        Controller controller = controller(StandardController.defaults());
        assertThat(controller.beginScrub(WORD, data, refresh)).isEqualTo(verdict);
        assertThat(written).isEmpty();
        controller.finishScrub();
        controller.finishScrub();
        assertThat(written).hasSize(rewrites);
    }

    @Test
    void aHostWriteDuringAVisitWins() {
        holds(0x1213, Status.CORRECTED, 0x12);
        Controller controller = controller(StandardController.defaults());
        controller.beginScrub(WORD, data, false);
        controller.write(WORD, new long[] {0x77});
        controller.finishScrub();
        assertThat(written).containsExactly(0x7777L);
    }

    @Test
    void detectOnlyFlagsWhatItCouldCorrectAndReturnsItAsRead() {
        holds(0x1213, Status.CORRECTED, 0x12);
        assertThat(controller(StandardController.defaults().withDetectOnly(true))
                        .read(WORD, data))
                .isEqualTo(Status.UNCORRECTABLE);
        assertThat(data).containsExactly(0x13);
    }

    @Test
    void asksForASpareAtTheNthErrorAndMovesTheData() {
        holds(0x1213, Status.CORRECTED, 0x12);
        when(cells.replaceWithSpare(WORD)).thenReturn(true);
        Controller controller = controller(StandardController.defaults().withSpareAfter(2));
        controller.read(WORD, data);
        verify(cells, never()).replaceWithSpare(anyLong());
        controller.read(WORD, data);
        org.mockito.InOrder order = inOrder(cells);
        order.verify(cells).replaceWithSpare(WORD);
        order.verify(cells).write(eq(WORD), any());
        assertThat(written).containsExactly(0x1212L);
    }
}
