package dev.scrubjay.study.internal.rare.word;

import dev.scrubjay.fault.LevelShift;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.study.internal.check.ControllerTraits;
import dev.scrubjay.study.internal.check.ErrorTrial;
import dev.scrubjay.study.internal.rare.fault.CellBits;
import dev.scrubjay.study.internal.rare.fault.CellForm;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * The worst that one fault can do to a sound word, by trying every position and every change of level. It rules out what
 * a code's guarantee does not speak of, such as a pair of neighbours under SEC-DAEC. Threads may use it together.
 */
final class LoneFaults {
    /** A form is only tried if its errors have at most so many codeword bits in all. */
    private static final double MOST_BITS = 4e6;

    private final MemorySpec spec;
    private final ControllerTraits controller;
    private final Map<CellForm, ErrorTrial.Outcome> known = new ConcurrentHashMap<>();
    private final List<CellForm> moved;

    LoneFaults(MemorySpec spec, ControllerTraits controller) {
        this.spec = spec;
        this.controller = controller;
        moved = IntStream.range(0, spec.layout().levels())
                .mapToObj(levels -> new CellForm(List.of(0), LevelShift.of(Map.of(Math.max(1, levels), 1), 0.5)))
                .toList();
    }

    /** Returns the form of a cell that has aged by so many levels. */
    CellForm movedBy(int levels) {
        return moved.get(levels);
    }

    /** Returns the worst outcome of a form, which is silent if it has too many errors to try. */
    ErrorTrial.Outcome worstOf(CellForm form) {
        return known.computeIfAbsent(form, this::enumerate);
    }

    private ErrorTrial.Outcome enumerate(CellForm form) {
        CellBits bits = new CellBits(spec);
        int[] flips = IntStream.range(0, spec.layout().levels())
                .flatMap(from -> Arrays.stream(form.moves()).map(move -> bits.flipsOf(from, move)))
                .distinct()
                .toArray();
        int cells = spec.layout().cellsPerWord();
        double errors = (cells + form.span())
                * StrictMath.pow(flips.length, form.offsets().size());
        if (errors * spec.code().codewordBits() > MOST_BITS) {
            return ErrorTrial.Outcome.SILENT;
        }
        ErrorTrial.Outcome worst = ErrorTrial.Outcome.CORRECTED;
        try (ErrorTrial trial = new ErrorTrial(spec, controller.memoryless())) {
            for (long error = 0; error < errors && worst != ErrorTrial.Outcome.SILENT; error++) {
                bits.clear();
                int first = (int) (error % (cells + form.span())) - form.span();
                long digits = error / (cells + form.span());
                for (int offset : form.offsets()) {
                    if (first + offset >= 0 && first + offset < cells) {
                        bits.add(first + offset, flips[(int) (digits % flips.length)]);
                    }
                    digits /= flips.length;
                }
                ErrorTrial.Outcome outcome = trial.meet(
                        BitSet.valueOf(bits.bits()).get(0, spec.code().codewordBits()).stream()
                                .toArray());
                worst = outcome.compareTo(worst) > 0 ? outcome : worst;
            }
        }
        return worst;
    }
}
