package dev.scrubjay.study.internal.rare.word;

import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.trial.WordMemory;
import dev.scrubjay.study.internal.check.ScheduleTraits;
import dev.scrubjay.study.internal.rare.fault.SoftField;
import java.util.Arrays;

/**
 * Chooses a word's first contents where many of its cells are to err. Some levels err more than others, and the chance of
 * n marks goes with the nth power of the word's mean, so a few percent more of those levels matter greatly. One of several
 * candidates is kept, as in {@link MarkChoice}.
 */
final class DataChoice {
    private static final int CANDIDATES = 6;
    private static final double BLIND_SHARE = 0.1;

    private final WordMemory memory;
    private final byte[] levels;

    /** By level, in a typical life; or none if contents do not matter, or do not last. */
    private final double[] hazards;

    /** The true probability of the last choice over that of making it. */
    double ratio;

    DataChoice(WordModel model, WordMemory memory) {
        this.memory = memory;
        levels = new byte[model.layout.cellsPerWord()];
        ScheduleTraits schedule = model.findings.schedule();
        hazards = model.ageing == null || model.hostWrites
                ? new double[0]
                : model.ageing.hazardsAt(Math.min(model.mission, schedule.periodNanos()));
    }

    /** Returns a subject with the contents chosen for so many marks. It depends on the subject's own seed alone. */
    Subject choose(Subject subject, int marks) {
        ratio = 1;
        if (marks <= 2 * MarkChoice.FEW || Arrays.stream(hazards).sum() == 0) {
            return subject;
        }
        double[] logs = new double[CANDIDATES];
        for (int i = 0; i < CANDIDATES; i++) {
            memory.start(RandomStream.at(subject.dataSeed(), i));
            memory.levels(subject.word(), levels);
            double mean = Double.MIN_NORMAL;
            for (byte level : levels) {
                mean += hazards[level];
            }
            logs[i] = marks * StrictMath.log(mean) - mean;
        }
        double most = Arrays.stream(logs).max().orElseThrow();
        double[] chances =
                Arrays.stream(logs).map(log -> StrictMath.exp(log - most)).toArray();
        double sum = Arrays.stream(chances).sum();
        Arrays.setAll(chances, i -> BLIND_SHARE / CANDIDATES + (1 - BLIND_SHARE) * chances[i] / sum);
        int chosen =
                SoftField.pick(chances, new RandomStream(RandomStream.at(subject.dataSeed(), CANDIDATES)).nextDouble());
        ratio = 1 / (CANDIDATES * chances[chosen]);
        return new Subject(
                subject.word(),
                RandomStream.at(subject.dataSeed(), chosen),
                subject.seat(),
                subject.given(),
                subject.draws(),
                subject.hasSpares());
    }
}
