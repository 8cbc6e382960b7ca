package dev.scrubjay.rtl.internal.build;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A program that a build needs.
 *
 * @param command its name or path
 * @param debianPackage the package that brings it
 */
record Tool(String command, String debianPackage) {
    private static final int SHOWN_LINES = 25;

    /** How a run ended, and the start of what it printed. */
    record Result(boolean succeeded, String output) {
        String firstLines() {
            return output.lines().limit(SHOWN_LINES).collect(Collectors.joining("\n"));
        }
    }

    Result run(Path directory, List<String> arguments) {
        List<String> line = new ArrayList<>(List.of(command));
        line.addAll(arguments);
        ProcessBuilder builder =
                new ProcessBuilder(line).directory(directory.toFile()).redirectErrorStream(true);
        try (ChildProcess child = new ChildProcess(builder)) {
            child.process().getOutputStream().close();
            return new Result(child.waitFor() == 0, child.messages().strip());
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot run " + command + "; testing RTL needs the Debian package " + debianPackage
                            + ": sudo apt-get install " + debianPackage,
                    e);
        }
    }

    /** Runs it where a failure is no fault of the design, and returns what it printed. */
    String require(Path directory, List<String> arguments) {
        Result result = run(directory, arguments);
        if (!result.succeeded()) {
            String message = command + " failed:\n" + result.firstLines();
            throw new UncheckedIOException(message, new IOException(message));
        }
        return result.output();
    }
}
