package dev.scrubjay.study.internal.check;

import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.spi.trial.TrialMemory;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.workload.WordTraffic;
import dev.scrubjay.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a point's plug-ins were seen to do.
 *
 * @param controller the controller with its code
 * @param schedule the scrub policy
 * @param traffic the workload word by word, if it has such a description and that agrees with its stream
 * @param steadyShare the share of time taken by Poisson traffic, which is counted and not made
 * @param readNoise whether any read may go wrong
 * @param notes claims that were found false
 */
public record Findings(
        ControllerTraits controller,
        ScheduleTraits schedule,
        Optional<WordTraffic> traffic,
        double steadyShare,
        boolean readNoise,
        List<String> notes) {
    public static Findings of(Point point) {
        return point.memo().get(Findings.class, () -> probe(point));
    }

    private static Findings probe(Point point) {
        MemorySpec memory = point.trialMemory();
        long mission = point.spec().missionNanos();
        List<String> notes = new ArrayList<>();
        Workload workload = point.workload();
        Optional<WordTraffic> traffic = workload.byWord();
        if (traffic.isPresent() && !TrafficProbe.agrees(workload, traffic.get(), memory, mission)) {
            notes.add("The workload's accesses differ from its description word by word, so that was not used.");
            traffic = Optional.empty();
        }
        boolean readNoise;
        try (TrialMemory started = new TrialMemory(memory, TrialMemory.Shortcuts.NONE)) {
            readNoise = started.hasReadNoise();
        }
        boolean counted = !readNoise && traffic.isPresent() && !traffic.get().isTimed();
        double share = counted ? point.hostShare() : 0;
        return new Findings(
                ControllerProbe.probe(memory, notes),
                ScheduleProbe.probe(memory, mission, share, !counted, notes),
                traffic,
                share,
                readNoise,
                List.copyOf(notes));
    }

    /** Returns whether plain trials may count accesses to sound words. Timed ones are all made if anybody keeps track. */
    public boolean skipsAccesses() {
        return !readNoise
                && traffic.isPresent()
                && (!traffic.get().isTimed() || (controller.memoryless() && !schedule.watchesHost()));
    }

    public TrialMemory.Shortcuts shortcuts() {
        return new TrialMemory.Shortcuts(
                controller.memoryless(), controller.mendsAnyFlip() && schedule.steady() && !schedule.reacts());
    }
}
