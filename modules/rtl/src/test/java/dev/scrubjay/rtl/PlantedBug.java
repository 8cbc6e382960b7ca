package dev.scrubjay.rtl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;

/**
 * One wrong expression in an example controller. All of a design's bugs go into one copy, each behind a test of a
 * plusarg, so that it is built once; the checks see only its pins.
 *
 * @param slip what is wrong
 * @param right a text of the design, with the expression to replace between « and »
 * @param wrong what takes its place
 * @param check the check that is meant to find it
 * @param name what that must call it
 */
record PlantedBug(String slip, String right, String wrong, String check, String name) {
    /** Puts bugs into a design, where {@code +bug=N} chooses the Nth from 1. */
    static void plant(Workbench bench, String file, List<PlantedBug> bugs, String declarations) {
        String text = Workbench.read(bench.path(file));
        String[] before = new String[text.length() + 1];
        Arrays.fill(before, "");
        for (int i = 0; i < bugs.size(); i++) {
            String marked = bugs.get(i).right;
            String plain = marked.replaceAll("[«»]", "");
            assertThat(text).containsOnlyOnce(plain);
            int at = text.indexOf(plain);
            before[at + marked.indexOf('«')] += "(bug == " + (i + 1) + " ? (" + bugs.get(i).wrong + ") : (";
            before[at + marked.indexOf('»') - 1] += "))";
        }
        StringBuilder planted = new StringBuilder();
        for (int at = 0; at < text.length(); at++) {
            planted.append(before[at]).append(text.charAt(at));
        }
        bench.write(file, planted.toString())
                .edit(
                        file,
                        "endmodule",
                        "int bug;\ninitial void'($value$plusargs(\"bug=%d\", bug));\n" + declarations + "endmodule");
    }

    @Override
    public String toString() {
        return slip;
    }
}
