package dev.scrubjay.testkit;

import dev.scrubjay.scrub.ScrubContext;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.scrub.ScrubSchedule;
import dev.scrubjay.testkit.internal.scrub.ScheduleChecks;
import java.time.Duration;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/**
 * The tests that every {@link ScrubPolicy} should pass: the promises on which a memory skips clean words. Extend this
 * class and write {@link #policy()}.
 *
 * <p>The schedule hears of host accesses and corrected errors at seeded times. The first line of a failure names the
 * bug. A test that does not apply is skipped with its reason. Later releases may add tests.
 */
public abstract class ScrubPolicyContract {
    /** For subclasses. */
    protected ScrubPolicyContract() {}

    /** Returns the policy under test. */
    protected abstract ScrubPolicy policy();

    /** Returns the size of the memory, 1 to 10,000 words. The default is 37, which divides no round period. */
    protected int words() {
        return 37;
    }

    /** Returns how long a run lasts. The default is 16 of the policy's first periods, or a day if it starts paused. */
    protected Duration span() {
        return ScheduleChecks.usualSpan(policy(), words(), seed());
    }

    /** Returns the seed of everything random. The default is 1. */
    protected long seed() {
        return 1;
    }

    private void check(Consumer<ScheduleChecks> check) {
        new ScheduleChecks(policy(), words(), span(), seed()).run(check);
    }

    /** Visits and wake-ups lie ahead, and a visit moves only with {@link ScrubContext#reschedule()}. */
    @Test
    public void visitsLieAheadAndStayPut() {
        check(ScheduleChecks::answersHold);
    }

    /** At every instant, {@link ScrubSchedule#visits()} is the number of visits whose time has come. */
    @Test
    public void countAgreesWithVisitTimes() {
        check(ScheduleChecks::counts);
    }

    /**
     * Asking about a word only once it is hit gives the visits and counts of asking all along: exactly, or in the mean
     * if the schedule draws its answers.
     */
    @Test
    public void skippingEqualsVisitingEveryWord() {
        check(ScheduleChecks::skipping);
    }

    /** A period that is called steady stays as it is, and is the mean time between a word's visits. */
    @Test
    public void steadyPeriodIsTheRealOne() {
        check(ScheduleChecks::steadyPeriod);
    }

    /** If the period can be set, the count goes on unbroken and a steady schedule takes up the new pace. */
    @Test
    public void periodCanBeSetMidway() {
        check(ScheduleChecks::setPeriod);
    }

    /** A schedule that {@linkplain ScrubSchedule#refreshes() refreshes} goes in address order at an even pace. */
    @Test
    public void refreshGoesInAddressOrder() {
        check(ScheduleChecks::refreshOrder);
    }

    /** The seed alone decides a run, whatever other schedules do and however often the count is read. */
    @Test
    public void sameSeedGivesTheSameRun() {
        check(ScheduleChecks::determinism);
    }

    /** If the schedule can be saved, a restored one goes on alike. */
    @Test
    public void snapshotContinuesTheRun() {
        check(ScheduleChecks::snapshots);
    }
}
