package dev.scrubjay.rtl.internal.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * How one check went, with one set of parameters.
 *
 * @param name the check
 * @param cycles how many cycles it simulated
 * @param skipped why it was not made, if it was not
 * @param bug what it found, if anything
 */
public record CheckResult(String name, long cycles, Optional<String> skipped, Optional<Bug> bug) {
    /**
     * A failure, as the user is told of it.
     *
     * @param name a sentence that names the kind of bug
     * @param sequence the shortest steps found that show it, each with its cycle
     * @param cycle the cycle in which it shows
     * @param evidence what was seen
     * @param waveform the file with the waveform of those steps, if one was asked for
     */
    public record Bug(String name, List<String> sequence, long cycle, String evidence, Optional<Path> waveform) {
        /** Returns all of it, with the name as the first line. */
        public String text() {
            StringBuilder text = new StringBuilder(name + ".\n");
            if (!sequence.isEmpty()) {
                text.append("The shortest sequence found, from power-up:\n");
                sequence.forEach(step -> text.append("  ").append(step).append('\n'));
            }
            text.append("Cycle ").append(cycle).append(": ").append(evidence);
            waveform.ifPresent(file -> text.append("\nWaveform: ").append(file));
            return text.toString();
        }
    }

    static CheckResult skipped(String name, String reason) {
        return new CheckResult(name, 0, Optional.of(reason), Optional.empty());
    }

    public boolean failed() {
        return bug.isPresent();
    }
}
