package dev.scrubjay.study.internal.check;

import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.spi.random.RandomStream;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.scrub.ScrubSchedule;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Finds the {@link ScheduleTraits} of any policy by asking it about the same words and times in different ways. */
final class ScheduleProbe {
    private static final int QUESTIONS = 400;

    /** A test of a claim refuses beyond this many standard deviations, which a true claim reaches once in 10^6. */
    private static final double LIMIT = 5;

    private final MemorySpec spec;
    private final double hostShare;
    private final long[] times;
    private final long[] words;

    private ScheduleProbe(MemorySpec spec, long mission, double hostShare) {
        this.spec = spec;
        this.hostShare = hostShare;
        RandomStream random = new RandomStream(2);
        times = LongStream.generate(() -> random.nextLong(Math.max(1, mission)))
                .limit(QUESTIONS)
                .sorted()
                .toArray();
        words = LongStream.generate(() -> random.nextLong(spec.words()))
                .limit(QUESTIONS)
                .toArray();
    }

    /** {@code hearsHost} says whether the workload's accesses reach the schedule one by one. */
    static ScheduleTraits probe(
            MemorySpec spec, long mission, double hostShare, boolean hearsHost, List<String> notes) {
        ScheduleProbe probe = new ScheduleProbe(spec, mission, hostShare);
        ScrubSchedule schedule = spec.scrub().start(new BareContext(spec, hostShare, 0));
        long[] calm = probe.answers(0, false);
        boolean reacts = calm.length == 0
                || !Arrays.equals(calm, probe.answers(1, hearsHost))
                || !Arrays.equals(calm, probe.answers(50, hearsHost));
        ScheduleTraits.Kind kind = ScheduleTraits.Kind.RECORDED;
        if (!reacts && schedule.visitsAtRandom()) {
            if (!schedule.refreshes() && probe.areExponential(calm, schedule.periodNanos())) {
                kind = ScheduleTraits.Kind.POISSON;
            } else {
                notes.add(
                        "The scrub policy says that it visits at random, but its gaps are not exponential, so that was not used.");
            }
        } else if (!reacts && probe.areFixed(calm)) {
            kind = ScheduleTraits.Kind.FIXED;
        }
        return new ScheduleTraits(
                kind,
                reacts,
                schedule.hasSteadyPeriod(),
                probe.isInOrder(),
                schedule.refreshes(),
                schedule.watchesHost(),
                schedule.periodNanos());
    }

    /** Asks in order of time, telling of so many errors before each. Returns nothing if the schedule wants to act. */
    private long[] answers(int errors, boolean accesses) {
        BareContext context = new BareContext(spec, hostShare, 0);
        ScrubSchedule schedule = spec.scrub().start(context);
        context.neededMore = false;
        long[] answers = new long[QUESTIONS];
        for (int i = 0; i < QUESTIONS; i++) {
            if (schedule.nextWakeNanos() != Nanos.NEVER || context.neededMore) {
                return new long[0];
            }
            context.now = times[i];
            for (int told = 0; told < errors; told++) {
                schedule.errorCorrected();
                if (accesses && schedule.watchesHost()) {
                    schedule.hostAccessed();
                }
            }
            answers[i] = schedule.nextVisitNanos(words[i]);
        }
        return answers;
    }

    /** Under a sweep, nearly all words have their first visit just before their neighbour's. At random, one in eight has. */
    private boolean isInOrder() {
        ScrubSchedule schedule = spec.scrub().start(new BareContext(spec, hostShare, 0));
        double near = schedule.periodNanos() * Math.max(1 / 8.0, 2.0 / spec.words());
        long together = Arrays.stream(words)
                .map(word -> schedule.nextVisitNanos(word) - schedule.nextVisitNanos(Math.max(0, word - 1)))
                .filter(apart -> (double) Math.abs(apart) <= near)
                .count();
        return 2 * together > QUESTIONS;
    }

    /** Asks a schedule with another seed, backwards, and again just before each visit that it names. */
    private boolean areFixed(long[] answers) {
        BareContext context = new BareContext(spec, hostShare, 1);
        ScrubSchedule schedule = spec.scrub().start(context);
        try {
            for (int i = QUESTIONS - 1; i >= 0; i--) {
                context.now = times[i];
                boolean same = answers[i] > times[i] && schedule.nextVisitNanos(words[i]) == answers[i];
                context.now = Math.min(answers[i] - 1, times[QUESTIONS - 1]);
                if (!same || schedule.nextVisitNanos(words[i]) != answers[i]) {
                    return false;
                }
            }
            return true;
        } catch (RuntimeException refusal) {
            // No schedule has to put up with a clock that runs backwards.
            return false;
        }
    }

    /** Compares the share of waits beyond each of some lengths, short of the clock's end, with its binomial law. */
    private boolean areExponential(long[] answers, long period) {
        for (double periods : new double[] {0.25, 0.5, 1, 2, 3}) {
            if (periods * period > Nanos.MAX_CLOCK - times[QUESTIONS - 1]) {
                break;
            }
            double expected = StrictMath.exp(-periods);
            double seen = IntStream.range(0, QUESTIONS)
                            .filter(i -> answers[i] - times[i] > periods * period)
                            .count()
                    / (double) QUESTIONS;
            if (Math.abs(seen - expected) > LIMIT * Math.sqrt(expected * (1 - expected) / QUESTIONS)) {
                return false;
            }
        }
        return true;
    }
}
