package dev.scrubjay.fault.internal.spectrum;

import dev.scrubjay.input.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Tells the form of a file from its first lines, whatever its name. */
final class SpectrumFiles {
    private static final int HEAD_LINES = 1000;

    private SpectrumFiles() {}

    /** Returns the file's spectra along an axis, of which there is at least one. */
    static List<SpectrumTable> read(Path file, Axis axis) {
        List<SpectrumTable> all = tables(file, axis);
        List<SpectrumTable> wanted =
                all.stream().filter(table -> table.axis == axis).toList();
        if (all.isEmpty()) {
            throw new InputException(file + ": the file holds no spectrum of " + axis.particle() + "s by " + axis.noun()
                    + "; give one that does");
        } else if (wanted.isEmpty()) {
            throw new InputException(file + ": this is "
                    + (axis == Axis.LET ? "an energy spectrum" : "a LET spectrum") + ", but " + axis.particle()
                    + "s need a spectrum of " + axis.noun() + "; give one, or use this file with 'type: "
                    + axis.other().particle() + "'");
        }
        return wanted;
    }

    private static List<SpectrumTable> tables(Path file, Axis axis) {
        List<String> head = new ArrayList<>();
        try (NumberedLines lines = new NumberedLines(file)) {
            while (head.size() < HEAD_LINES && lines.next()) {
                head.add(lines.text());
            }
        }
        try (NumberedLines lines = new NumberedLines(file)) {
            if (CremeFile.opens(head)) {
                return CremeFile.read(lines);
            } else if (SpenvisFile.opens(head)) {
                return SpenvisFile.read(lines);
            }
            return OmereFile.opens(head) ? OmereFile.read(lines) : List.of(PlainTable.read(file, axis));
        }
    }
}
