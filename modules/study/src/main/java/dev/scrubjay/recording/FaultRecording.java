package dev.scrubjay.recording;

import dev.scrubjay.ecc.internal.spi.FileErrors;
import dev.scrubjay.fault.Defect;
import dev.scrubjay.fault.FaultEvent;
import dev.scrubjay.fault.FaultInjector;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.recording.internal.RecordedFaults;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Faults as a CSV file, with the columns {@code time_ns, event, strike, bank, row, column, from, to}. On a memory with
 * the same settings and seed, replaying them repeats the run. On another with the same cells, flips and shifts are
 * applied to whatever the cells hold.
 */
public final class FaultRecording implements Consumer<FaultEvent> {
    private final Writer out;

    private FaultRecording(Writer out) {
        this.out = out;
        row("time_ns,event,strike,bank,row,column,from,to");
    }

    /**
     * Returns a listener for {@link FaultInjector#addListener} that streams each fault to a writer, which the caller
     * closes. A failed write is an {@link UncheckedIOException}.
     */
    public static FaultRecording to(Writer out) {
        return new FaultRecording(out);
    }

    /**
     * Returns a fault model that injects the faults of a file at their times.
     *
     * @throws InputException if the file is malformed, or has over 5 million rows
     */
    public static FaultModel replay(Path file) {
        return RecordedFaults.read(file);
    }

    @Override
    public void accept(FaultEvent event) {
        if (event instanceof FaultEvent.Upset upset) {
            Cell cell = upset.cell();
            row(
                    event.timeNanos(),
                    "upset",
                    upset.strike(),
                    cell.bank(),
                    cell.row(),
                    cell.column(),
                    upset.fromLevel(),
                    upset.toLevel());
        } else if (event instanceof FaultEvent.DefectChange change) {
            String name = change.present() ? "stick" : "release";
            int level = change.defect().level();
            if (change.defect() instanceof Defect.StuckCell stuck) {
                row(
                        event.timeNanos(),
                        name,
                        "",
                        stuck.cell().bank(),
                        stuck.cell().row(),
                        stuck.cell().column(),
                        "",
                        level);
            } else if (change.defect() instanceof Defect.StuckRow stuck) {
                row(event.timeNanos(), name, "", stuck.bank(), stuck.row(), "all", "", level);
            } else if (change.defect() instanceof Defect.StuckColumn stuck) {
                row(event.timeNanos(), name, "", stuck.bank(), "all", stuck.column(), "", level);
            }
        }
    }

    private void row(Object... cells) {
        try {
            out.write(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(",", "", "\n")));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the fault recording: " + FileErrors.reason(e), e);
        }
    }
}
