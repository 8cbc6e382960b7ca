package dev.scrubjay.cli.internal;

import dev.scrubjay.study.internal.Progress;
import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar for the present point on standard error, if that is a terminal. It is wiped when the work ends. */
final class ProgressDisplay implements Progress, AutoCloseable {
    private static final int WIDTH = 78;

    private final PrintWriter err;
    private final boolean shown = isTerminal();
    private @Nullable ProgressBar bar;

    ProgressDisplay(PrintWriter err) {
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
    public void point(int index, int count) {
        close();
        if (shown) {
            bar = new ProgressBarBuilder()
                    .setTaskName("point " + (index + 1) + "/" + count)
                    .setInitialMax(0)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .setMaxRenderedLength(WIDTH)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
    }

    private void draw(String line) {
        err.print("\r" + line + "\r");
        err.flush();
    }

    @Override
    public void planned(long trials) {
        if (bar != null) {
            bar.maxHint(bar.getMax() + trials);
        }
    }

    @Override
    public void done(long trials) {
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
