package dev.scrubjay.report.internal.spi.code;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.code.Code;
import dev.scrubjay.code.analysis.Analyzer;
import dev.scrubjay.code.analysis.ErrorClass;
import dev.scrubjay.code.analysis.ErrorCounts;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Several codes under several classes of errors, all in the same cells.
 *
 * @param bitsPerCell the size of the cells
 * @param rows the results, by error class, then level map, then code
 * @param warnings what the user must be told
 */
public record Comparison(int bitsPerCell, List<Row> rows, List<String> warnings) {
    /**
     * One result.
     *
     * @param code the code
     * @param errors the class of errors
     * @param levelMap the map, for a class that depends on it
     * @param counts the outcomes
     */
    public record Row(Code code, ErrorClass errors, Optional<LevelMap> levelMap, ErrorCounts counts) {}

    /** Returns the cells in which codes are compared unless the user says: the largest that any was designed for. */
    public static int usualBitsPerCell(List<Code> codes) {
        return codes.stream().mapToInt(Code::preferredBitsPerCell).max().orElse(1);
    }

    /** Runs the analyses. With no map chosen, moves of a multilevel cell are counted under both. */
    public static Comparison run(
            List<Code> codes,
            List<ErrorClass> classes,
            int bitsPerCell,
            Optional<LevelMap> chosen,
            UnaryOperator<Analyzer> settings) {
        List<Row> rows = new ArrayList<>();
        Set<String> warnings = new LinkedHashSet<>();
        for (ErrorClass errors : classes) {
            boolean moves = errors.kind() == ErrorClass.Kind.MAGNITUDE;
            if (bitsPerCell == 1 && (moves || errors.kind() == ErrorClass.Kind.CELL)) {
                warnings.add("in 1-bit cells, " + errors
                        + " flips single bits only; give --bits-per-cell for multilevel cells");
            }
            List<LevelMap> maps = chosen.isEmpty() && moves && bitsPerCell > 1
                    ? List.of(LevelMap.BINARY, LevelMap.GRAY)
                    : List.of(chosen.orElse(LevelMap.BINARY));
            for (LevelMap map : maps) {
                for (Code code : codes) {
                    Analyzer analyzer = settings.apply(
                            Analyzer.of(code).withBitsPerCell(bitsPerCell).withLevelMap(map));
                    rows.add(
                            new Row(code, errors, moves ? Optional.of(map) : Optional.empty(), analyzer.count(errors)));
                    warnings.addAll(code.warnings(bitsPerCell, map));
                }
            }
        }
        return new Comparison(bitsPerCell, List.copyOf(rows), List.copyOf(warnings));
    }
}
