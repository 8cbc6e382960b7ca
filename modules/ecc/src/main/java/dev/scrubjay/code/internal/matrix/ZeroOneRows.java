package dev.scrubjay.code.internal.matrix;

import dev.scrubjay.code.Code;
import dev.scrubjay.input.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The rows of a matrix of 0 and 1, as pasted from a paper, a spreadsheet, LaTeX, MATLAB or Python.
 *
 * @param rows the digits of each row, all of one length
 * @param label "H" or "G" if the text says which it is, else empty
 * @param warnings what was doubtful in the text
 */
record ZeroOneRows(List<String> rows, String label, List<String> warnings) {
    private static final int MAX_ROWS = Code.MAX_DATA_BITS;
    private static final int MAX_LINE_LENGTH = 1 << 20;
    private static final String LOOKALIKES = "OoIl";
    private static final Pattern COMMENT = Pattern.compile("#|%|//|```");
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z][A-Z/0]{2,8}[!?])");
    private static final Pattern POINTED = Pattern.compile("(?<![\\w.])([01])(?:\\.0*+)?(?:[eE][+-]?0++)?(?![\\w.])");
    private static final Pattern NUMBERED = Pattern.compile("\\b([A-Za-z]{1,8})[_\\[]?([0-9]{1,4})\\b");
    private static final Pattern LABEL = Pattern.compile("(?i)^[\\s\"]*+([HG])\\s*+[=:]");
    private static final Pattern LATEX =
            Pattern.compile("\\\\begin\\{array\\}\\{[clr| ]*\\}|\\\\(begin|end)\\{\\w*\\}|\\\\(left|right|hline)");
    private static final Pattern SEPARATORS = Pattern.compile("[\\s\\p{Z},;|&\"'()\\[\\]$\\u2502\\u239b-\\u23a6]");
    private static final Pattern BARE_DIGITS = Pattern.compile("\\b[01]+\\b");

    static ZeroOneRows parse(String text) {
        List<String> rows = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        String label = "";
        boolean bracketed = false;
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            String line = lines.next();
            number++;
            if (line.length() > MAX_LINE_LENGTH) {
                throw new InputException(
                        "line " + number + ": a line may have at most " + MAX_LINE_LENGTH + " characters");
            }
            line = bare(line, number);
            Matcher labelled = LABEL.matcher(line);
            if (labelled.find()) {
                if (!label.isEmpty()) {
                    throw new InputException("line " + number + ": a second matrix starts here; keep only H");
                }
                label = labelled.group(1).toUpperCase(Locale.ROOT);
                line = line.substring(labelled.end());
            } else if (rows.isEmpty() && isTitle(line)) {
                if (countsDown(line)) {
                    warnings.add(
                            "line " + number + ": the header's numbers do not rise from left to right, and they are"
                                    + " ignored: the leftmost column is codeword bit 0; reorder the columns if that is not so");
                }
                continue;
            }
            // Inside brackets a semicolon ends a row, as in MATLAB. Outside, it parts a spreadsheet's cells.
            bracketed |= line.contains("[");
            for (String row : line.split(bracketed ? "[;\\]]|\\\\\\\\" : "\\\\\\\\", -1)) {
                add(rows, SEPARATORS.matcher(row).replaceAll(""), number);
            }
        }
        if (rows.isEmpty()) {
            throw new InputException(
                    "there is no matrix in it; write rows of 0 and 1, or JSON with dataBits and masks");
        }
        return new ZeroOneRows(rows, label, warnings);
    }

    /** Removes comments and markup, and writes 1.0 or 1.000e+00 as 1. */
    private static String bare(String line, int number) {
        Matcher error = SPREADSHEET_ERROR.matcher(line);
        if (error.find() && error.start() == line.indexOf('#')) {
            throw new InputException(
                    "line " + number + ": found the spreadsheet error " + error.group() + "; put 0 or 1 in its place");
        }
        return POINTED.matcher(LATEX.matcher(COMMENT.split(line, 2)[0]).replaceAll(""))
                .replaceAll("$1");
    }

    private static boolean countsDown(String header) {
        Map<String, Integer> last = new HashMap<>();
        return NUMBERED.matcher(header).results().anyMatch(name -> {
            int index = Integer.parseInt(name.group(2));
            Integer before = last.put(name.group(1), index);
            return before != null && before > index;
        });
    }

    /** A title or header is mostly not digits, so that a first row with a slip in it is not passed over as one. */
    private static boolean isTitle(String line) {
        long letters = line.chars()
                .filter(c -> Character.isLetter(c) && LOOKALIKES.indexOf(c) < 0)
                .count();
        long digits = line.chars().filter(c -> c == '0' || c == '1').count();
        int bare = BARE_DIGITS
                .matcher(line)
                .results()
                .mapToInt(run -> run.end() - run.start())
                .sum();
        return letters > 1 && digits <= 2 * letters && bare <= 2;
    }

    private static void add(List<String> rows, String row, int line) {
        int stray =
                row.codePoints().filter(c -> c != '0' && c != '1').findFirst().orElse(-1);
        if (stray >= 0) {
            throw new InputException("line " + line + ": found '" + Character.toString(stray)
                    + "' where only 0 and 1 may stand; remove labels, and start a comment with #");
        } else if (row.isEmpty()) {
            return;
        } else if (!rows.isEmpty() && row.length() != rows.get(0).length()) {
            throw new InputException("line " + line + ": this row has " + row.length() + " digits and the first has "
                    + rows.get(0).length() + "; write every zero, and each row on one line");
        } else if (rows.size() == MAX_ROWS) {
            throw new InputException("line " + line + ": a matrix may have at most " + MAX_ROWS + " rows");
        }
        rows.add(row);
    }
}
