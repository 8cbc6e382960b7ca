package dev.scrubjay.testkit;

import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.MemoryBuilder;
import dev.scrubjay.memory.PowerUp;
import dev.scrubjay.testkit.internal.fault.DescriptionChecks;
import dev.scrubjay.testkit.internal.fault.FaultSubject;
import dev.scrubjay.testkit.internal.fault.ProcessChecks;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/**
 * The tests that every {@link FaultModel} should pass. Extend this class and write {@link #model()}. They hold a model
 * to the interface and to what it says about itself; whether its physics is right is for your own tests.
 *
 * <p>The first line of a failure names the bug. A test that does not apply is skipped with its reason. Later releases
 * may add tests.
 */
public abstract class FaultModelContract {
    /** For subclasses. */
    protected FaultModelContract() {}

    /** Returns the model under test, at a rate that gives the memory faults within a century. */
    protected abstract FaultModel model();

    /**
     * Returns a new builder of the memory that the model is tried in, with no faults of its own. The default has 64
     * words of {@code hsiao:32} in 1-bit cells, holding random data.
     */
    protected MemoryBuilder memory() {
        return EccMemory.builder().code("hsiao:32").words(64).powerUp(PowerUp.RANDOM_DATA);
    }

    /** Returns the length of a run. The default is the time in which a first run makes faults 100 times, or ends. */
    protected Duration span() {
        return subject().usualSpan();
    }

    /** Returns the seed of everything random. The default is 1. */
    protected long seed() {
        return 1;
    }

    private FaultSubject subject() {
        return new FaultSubject(model(), this::memory, seed());
    }

    private ProcessChecks processes() {
        return new ProcessChecks(subject(), span().toNanos());
    }

    private DescriptionChecks descriptions() {
        return new DescriptionChecks(subject(), span().toNanos());
    }

    /** Only {@code fire} injects, and within the memory; the next event is never past, and asking for it changes nothing. */
    @Test
    public void eventsComeInOrderAndOnlyFromFire() {
        processes().order();
    }

    /** The seed alone decides a run, even while another process of the model runs beside it. */
    @Test
    public void sameSeedGivesTheSameRun() {
        processes().sameSeed();
    }

    /** A memory gets the same faults whether its clock moves in long steps or short ones. */
    @Test
    public void stepsOfTheClockDoNotMatter() {
        processes().pieces();
    }

    /** If the process can be saved, a restored memory goes on alike, whether it is new or has run on. */
    @Test
    public void snapshotContinuesTheRun() {
        processes().snapshot();
    }

    /** If the process can {@linkplain FaultProcess#rewind rewind}, it then acts as a new one. */
    @Test
    public void rewindEqualsANewStart() {
        processes().rewind();
    }

    /** If {@link FaultModel#expectedEvents} is not 0, it is within a factor of four of the events or the faults. */
    @Test
    public void expectedEventsIsAboutRight() {
        descriptions().expectedEvents();
    }

    /** If there are {@link FaultModel#asStrikes}, they match the process in number, time, place, size and direction. */
    @Test
    public void strikesDescribeTheProcess() {
        descriptions().strikes();
    }

    /** If there are {@link FaultModel#asDefects}, they match the process in number, time and extent. */
    @Test
    public void defectsDescribeTheProcess() {
        descriptions().defects();
    }

    /** If there is an {@link FaultModel#asAgeing}, it predicts how many cells have moved. */
    @Test
    public void ageingDescribesTheProcess() {
        descriptions().ageing();
    }
}
