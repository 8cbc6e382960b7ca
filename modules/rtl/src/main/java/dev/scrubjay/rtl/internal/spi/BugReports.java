package dev.scrubjay.rtl.internal.spi;

import dev.scrubjay.ecc.internal.spi.FileErrors;
import dev.scrubjay.rtl.internal.build.Design;
import dev.scrubjay.rtl.internal.code.Storage;
import dev.scrubjay.rtl.internal.link.Failure;
import dev.scrubjay.rtl.internal.link.Simulator;
import dev.scrubjay.rtl.internal.link.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Puts a failure into words, and plays it again for its waveform and for what the design printed. */
final class BugReports {
    private static final int SHOWN_STEPS = 24;
    private static final int SHOWN_OUTPUT_LINES = 5;

    private final Design design;
    private final Optional<Path> out;
    private final String filePrefix;

    BugReports(Design design, Optional<Path> out, String filePrefix) {
        this.design = design;
        this.out = out;
        this.filePrefix = filePrefix;
    }

    CheckResult skip(String check, String reason) {
        clearedWaveform(check);
        return CheckResult.skipped(check, reason);
    }

    /** Returns where a check's waveform belongs. One from an earlier run would mislead, so it goes. */
    private Optional<Path> clearedWaveform(String check) {
        Optional<Path> file = out.map(folder -> folder.resolve(filePrefix + check + ".vcd"));
        try {
            if (file.isPresent()) {
                Files.createDirectories(out.orElseThrow());
                Files.deleteIfExists(file.get());
            }
        } catch (IOException e) {
            throw FileErrors.unwritable(file.orElseThrow(), e);
        }
        return file;
    }

    /** Describes a check's failure, if it had one. The storage is what the simulator was loaded with, if anything. */
    Optional<CheckResult.Bug> describe(
            String check, Optional<Failure> found, Simulator used, Optional<Storage> storage) {
        Optional<Path> file = clearedWaveform(check);
        // While learning, accesses are made one at a time, so only the last one and its wait matter.
        int shown = storage.isEmpty() ? 2 : SHOWN_STEPS;
        return found.map(failure -> {
            if (!used.isAlive()) {
                // Playing it again would only hang again, and the last cycles before the end never arrived.
                String evidence = failure.evidence() + " It may have come some cycles later." + printed(used.finish());
                return new CheckResult.Bug(
                        failure.bug(), listing(failure, shown), failure.cycle(), evidence, Optional.empty());
            }
            boolean stopped = failure.bug().equals(Simulator.STOPS);
            String output = stopped || file.isPresent() ? replay(failure, storage, file) : "";
            return new CheckResult.Bug(
                    failure.bug(),
                    listing(failure, shown),
                    failure.cycle(),
                    failure.evidence() + (stopped ? printed(output) : ""),
                    file);
        });
    }

    private static List<String> listing(Failure failure, int shown) {
        List<String> lines = new ArrayList<>();
        int first = Math.max(0, failure.steps().size() - shown);
        if (first > 0) {
            lines.add("(" + first + " earlier steps)");
        }
        for (int i = first; i < failure.steps().size(); i++) {
            Step step = failure.steps().get(i);
            long start = failure.startCycles().get(i);
            long end = i + 1 < failure.steps().size() ? failure.startCycles().get(i + 1) - 1 : start;
            boolean held = end > start && !(step instanceof Step.Wait);
            lines.add("cycle " + start + ": " + step + (held ? " (taken in cycle " + end + ")" : ""));
        }
        return lines;
    }

    private static String printed(String output) {
        List<String> lines = output.strip().lines().toList();
        return lines.isEmpty()
                ? ""
                : " The last that it printed:\n  "
                        + String.join(
                                "\n  ", lines.subList(Math.max(0, lines.size() - SHOWN_OUTPUT_LINES), lines.size()));
    }

    /** Returns what the design printed. The waveform gets its name only once it is whole. */
    private String replay(Failure failure, Optional<Storage> storage, Optional<Path> waveform) {
        Optional<Path> partial = waveform.map(file -> file.resolveSibling(file.getFileName() + ".part"));
        List<Step> steps = new ArrayList<>(failure.steps());
        steps.add(Step.idle(1));
        try (Simulator simulator = new Simulator(design)) {
            storage.ifPresent(known -> simulator.load(known::ramAddressOf, known::zero));
            Optional<Failure> again = simulator.run(steps, failure.seed(), cycle -> {}, partial.orElse(null));
            boolean cutShort = !simulator.isAlive()
                    || again.filter(end -> end.evidence().contains("VerilatedVcd"))
                            .isPresent();
            String output = simulator.finish();
            if (waveform.isPresent()) {
                publish(partial.orElseThrow(), waveform.get(), cutShort);
            }
            return output;
        }
    }

    private static void publish(Path partial, Path waveform, boolean cutShort) {
        try {
            if (cutShort || !Files.exists(partial)) {
                Files.deleteIfExists(partial);
                throw new IOException("the simulator could not write it; is the folder writable, and is there room");
            }
            Files.move(partial, waveform, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw FileErrors.unwritable(waveform, e);
        }
    }
}
