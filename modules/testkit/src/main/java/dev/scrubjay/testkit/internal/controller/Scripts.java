package dev.scrubjay.testkit.internal.controller;

import static dev.scrubjay.testkit.internal.controller.Step.beginScrub;
import static dev.scrubjay.testkit.internal.controller.Step.finishScrub;
import static dev.scrubjay.testkit.internal.controller.Step.flip;
import static dev.scrubjay.testkit.internal.controller.Step.read;
import static dev.scrubjay.testkit.internal.controller.Step.write;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.scrubjay.testkit.internal.Violation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs the scripts of a case, each on a new bench, and puts the case and the steps so far into any failure. */
final class Scripts {
    /** The word that a case uses if any will do. */
    static final long WORD = 5;

    private Scripts() {}

    static void onBench(String title, Subject subject, Consumer<Bench> script) {
        List<Step> history = new ArrayList<>();
        try {
            script.accept(new Bench(subject, Bench.Flushing.AFTER_EACH_STEP, history));
        } catch (Violation violation) {
            throw violation.after("Case: " + title + ". Code " + subject.code().name() + ":" + Step.listing(history));
        }
    }

    /** Runs a script for each of each subject's inputs, and skips the test if there is none. */
    static <T> void forEach(
            String title, List<Subject> subjects, Function<Subject, Stream<T>> inputs, BiConsumer<Bench, T> script) {
        boolean any = false;
        for (Subject subject : subjects) {
            for (Iterator<T> each = inputs.apply(subject).iterator(); each.hasNext(); any = true) {
                T input = each.next();
                onBench(title, subject, bench -> script.accept(bench, input));
            }
        }
        assumeArises(any, title);
    }

    /** Has the reference model judge each list of steps. */
    static void judge(String title, List<Subject> subjects, Function<Subject, Stream<List<Step>>> scripts) {
        forEach(title, subjects, scripts, (bench, steps) -> new ReferenceModel(bench).run(steps));
    }

    static void assumeArises(boolean arises, String title) {
        assumeTrue(arises, "with this controller and these codes it cannot be that " + title);
    }

    /** Returns a write, an error in that word, and further steps. */
    static List<Step> struck(Subject subject, long word, BigInteger error, Step... then) {
        return Stream.concat(Stream.of(write(word, subject.sample()), flip(word, error)), Stream.of(then))
                .toList();
    }

    static List<Step> readAndScrub(Subject subject, long word, BigInteger error) {
        return struck(subject, word, error, read(word), beginScrub(word), finishScrub(word), read(word));
    }
}
