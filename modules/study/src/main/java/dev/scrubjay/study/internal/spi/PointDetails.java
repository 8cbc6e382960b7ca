package dev.scrubjay.study.internal.spi;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.settings.Reading;
import dev.scrubjay.scenario.ScenarioPoint;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.study.internal.check.Findings;
import dev.scrubjay.workload.Workload;
import java.util.List;
import java.util.Map;

/** What reports need to know of a point. It keeps the engine's types out of other modules. */
public final class PointDetails {
    private final Point point;

    public PointDetails(ScenarioPoint point) {
        this.point = (Point) point;
    }

    public int index() {
        return point.index();
    }

    public Map<String, String> parameters() {
        return point.parameters();
    }

    /** Returns what messages call the scenario: its file, if it has one. */
    public String scenarioName() {
        return point.source().name();
    }

    /** Returns all its keys and values, on one line. */
    public String keys() {
        return point.source().keysAt(point.index());
    }

    /** Returns what was understood, cited and opened. */
    public Reading reading() {
        return point.reading();
    }

    public Layout layout() {
        return point.memory().layout();
    }

    public LevelMap levelMap() {
        return point.memory().levelMap();
    }

    /** Returns the words that a host can address, which leaves out spares. */
    public long words() {
        return point.memory().words();
    }

    public long seed() {
        return point.memory().seed();
    }

    /** Returns 0 if the scenario only describes a memory. */
    public long missionNanos() {
        return point.spec().missionNanos();
    }

    /** Returns about how many faults one trial has. */
    public double expectedFaults() {
        return point.expectedEvents();
    }

    /** Returns about how many of the workload's accesses one trial executes. */
    public double expectedAccesses() {
        Workload workload = point.workload();
        return Findings.of(point).skipsAccesses()
                ? 0
                : workload.expectedReads(missionNanos()) + workload.expectedWrites(missionNanos());
    }

    /** Returns the entries of {@code faults} in order, each as its type and the models that it stands for. */
    public List<Map.Entry<String, List<FaultModel>>> faults() {
        return point.faults().stream()
                .map(fault -> Map.entry(fault.type(), fault.models()))
                .toList();
    }
}
