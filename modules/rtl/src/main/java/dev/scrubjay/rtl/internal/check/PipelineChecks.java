package dev.scrubjay.rtl.internal.check;

import dev.scrubjay.rtl.internal.check.Script.Kind;
import dev.scrubjay.rtl.internal.code.Expectation;
import java.util.List;

/** The checks of accesses that meet each other in the design. */
final class PipelineChecks {
    static final List<Expectation> STATES = List.of(Expectation.CLEAN, Expectation.CORRECTED, Expectation.FLAGGED);

    private static final int MAX_GAP = 24;
    private static final int BURST = 48;

    private PipelineChecks() {}

    private static int longestGap(Runs runs) {
        return Math.min(MAX_GAP, runs.profile().handshake().depth() + 2);
    }

    /** Two words in every pair of states are accessed in turn, at every distance. */
    static void flags(Runs runs) {
        List<Kind> kinds = Script.kinds(runs.profile());
        for (Expectation firstState : STATES) {
            for (Expectation secondState : STATES) {
                for (int pair = 0; pair < kinds.size() * kinds.size(); pair++) {
                    for (int gap = 0; gap <= longestGap(runs); gap++) {
                        Script script = runs.nextCase();
                        int first = script.anyWord();
                        int second = script.wordNear(first);
                        script.write(first).write(second).displace(first, second);
                        script.flip(first, script.error(firstState)).flip(second, script.error(secondState));
                        script.access(kinds.get(pair / kinds.size()), first).idle(gap);
                        script.access(kinds.get(pair % kinds.size()), second).pause();
                        script.read(first).read(second).pause();
                    }
                }
            }
        }
    }

    /** A second access is aimed at every cycle of the first, and a third at the cycles after that. */
    static void hazards(Runs runs) {
        List<Kind> kinds = Script.kinds(runs.profile());
        for (Expectation state : STATES) {
            for (Kind first : kinds) {
                for (Kind second : kinds) {
                    for (int gap = 0; gap <= longestGap(runs); gap++) {
                        meet(runs, state, List.of(first, second), 0, gap, 0);
                        for (Kind third : kinds) {
                            // Of the second and third, at most one goes to the other word.
                            for (int elsewhere = 0; elsewhere <= 2; elsewhere++) {
                                for (int laterGap = 0;
                                        laterGap <= 2 && gap + laterGap <= longestGap(runs);
                                        laterGap++) {
                                    meet(runs, state, List.of(first, second, third), elsewhere, gap, laterGap);
                                }
                            }
                        }
                    }
                }
            }
        }
    }

    private static void meet(Runs runs, Expectation state, List<Kind> kinds, int elsewhere, int gap, int laterGap) {
        Script script = runs.nextCase();
        int word = script.anyWord();
        int other = script.wordNear(word);
        script.write(word).write(other).displace(word, other).flip(word, script.error(state));
        for (int i = 0; i < kinds.size(); i++) {
            script.idle(i == 0 ? 0 : i == 1 ? gap : laterGap);
            script.access(kinds.get(i), i > 0 && i == elsewhere ? other : word);
        }
        script.pause().read(word).read(other).pause();
    }

    /** Requests follow each other with no gap, on words that all need work, until any queue is full. */
    static void stalls(Runs runs) {
        List<Kind> kinds = Script.kinds(runs.profile());
        for (Expectation state : STATES) {
            for (int pair = 0; pair < kinds.size() * kinds.size(); pair++) {
                for (int stride = 0; stride <= 2; stride++) {
                    Script script = runs.newScript().fill();
                    int words = (int) script.filledWords().count();
                    script.filledWords().forEach(word -> script.flip(word, script.error(state)));
                    script.scrub(stride == 1);
                    for (int i = 0; i < BURST; i++) {
                        script.access(kinds.get(pair / kinds.size()), i * stride % words);
                        script.access(kinds.get(pair % kinds.size()), (i * stride + stride / 2) % words);
                    }
                    runs.run(script.settle().readFilled());
                }
            }
        }
    }

    /** A reset comes in every cycle of each kind of access, and of the scrubber's first visits. */
    static void reset(Runs runs) {
        for (Expectation state : List.of(Expectation.CLEAN, Expectation.CORRECTED)) {
            for (int delay = 0; delay <= 2 * longestGap(runs); delay++) {
                for (Kind kind : Script.kinds(runs.profile())) {
                    Script script = runs.newScript().fill().settle();
                    int word = script.anyWord();
                    script.flip(word, script.error(state))
                            .access(kind, word)
                            .idle(delay)
                            .reset();
                    runs.run(script.idle(delay % 2).readFilled().write(word).read(word));
                }
                Script script = runs.newScript().fill().settle();
                script.filledWords().forEach(word -> script.flip(word, script.error(state)));
                runs.run(script.scrub(true).idle(delay).reset().pause().readFilled());
            }
        }
    }
}
