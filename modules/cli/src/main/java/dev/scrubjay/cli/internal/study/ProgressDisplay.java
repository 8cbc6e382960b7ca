package dev.scrubjay.cli.internal.study;

import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.scenario.ScenarioPoint;
import dev.scrubjay.study.StudyListener;
import java.io.PrintWriter;
import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressState;
import org.jspecify.annotations.Nullable;

/** A bar for the present point on standard error, if that is a terminal. It is wiped when the work ends. */
final class ProgressDisplay implements StudyListener, AutoCloseable {
    private static final int WIDTH = 78;

    private final PrintWriter err;
    private final boolean shown = isTerminal();
    private final boolean resuming;
    private int count;
    private @Nullable ProgressBar bar;

    ProgressDisplay(PrintWriter err, boolean resuming) {
        this.resuming = resuming;
        this.err = err;
    }

    /** The launcher can test standard error itself; Java can only tell whether input and output both are terminals. */
    private static boolean isTerminal() {
        String told = System.getProperty("scrubjay.terminal");
        return told != null ? Boolean.parseBoolean(told) : hasConsole();
    }

    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        // JDK 22 to 24 give a console even where there is no terminal.
        int version = Runtime.version().feature();
        return (version < 22 || version > 24) && System.console() != null;
    }

    @Override
    public void started(int points, int stored) {
        count = points;
        if (resuming) {
            err.println("resuming: " + stored + " of " + points + " points are finished");
        }
    }

    @Override
    public void pointStarted(ScenarioPoint point) {
        close();
        if (shown) {
            bar = new ProgressBarBuilder()
                    .setTaskName("point " + (point.index() + 1) + "/" + count)
                    .setInitialMax(0)
                    .setRenderer((state, width) -> line(state))
                    .setUpdateIntervalMillis(200)
                    .setMaxRenderedLength(WIDTH)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
    }

    /** The library's own renderer needs JLine. */
    private static String line(ProgressState state) {
        double share = state.getMax() > 0 ? Math.min(1, (double) state.getCurrent() / state.getMax()) : 0;
        long seconds = state.getTotalElapsed().toSeconds();
        String left = share > 0 && seconds > 1
                ? ", " + Units.formatNanos(1e9 * Math.ceil(seconds * (1 - share) / share), 2) + " left"
                : "";
        String text = String.format(
                Locale.ROOT,
                "%s [%-24s] %d/%d trials%s",
                state.getTaskName(),
                "=".repeat((int) (24 * share)),
                state.getCurrent(),
                state.getMax(),
                left);
        return (text + " ".repeat(WIDTH)).substring(0, WIDTH);
    }

    private void draw(String line) {
        err.print("\r" + line + "\r");
        err.flush();
    }

    @Override
    public void trialsPlanned(long trials) {
        if (bar != null) {
            bar.maxHint(bar.getMax() + trials);
        }
    }

    @Override
    public void trialsDone(long trials) {
        if (bar != null) {
            bar.stepBy(trials);
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            bar = null;
            draw(" ".repeat(WIDTH));
        }
    }
}
