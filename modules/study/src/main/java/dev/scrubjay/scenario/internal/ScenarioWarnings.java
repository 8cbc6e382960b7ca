package dev.scrubjay.scenario.internal;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.RateDetails;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.scrub.ScrubPolicies;
import dev.scrubjay.settings.Settings;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Warns of settings that are legal but do less than they seem to, and so would give a number that is too good. */
final class ScenarioWarnings {
    private static final double NOTABLE_LOSS = 0.05;

    private ScenarioWarnings() {}

    static void aboutFaults(Settings settings, String type, List<FaultModel> models, Layout layout, Duration mission) {
        // A model that cannot describe itself need not estimate its events, and a count of 0 is a sweep's baseline.
        if (models.stream().allMatch(model -> countsItsEvents(model, layout))
                && models.stream().allMatch(model -> model.expectedEvents(layout, mission) == 0)
                && !(settings.keys().contains("count") && settings.text("count").equals("0"))) {
            settings.warn("a fault of type '" + type + "' does nothing within the mission");
        }
        double cells = 0;
        double landed = 0;
        for (FaultModel model : models) {
            for (Strikes strikes : model.asStrikes(layout).orElse(List.of())) {
                cells += strikes.expectedEvents(layout, mission)
                        * strikes.shape().meanCells();
                boolean madeUp = model instanceof RateDetails details && details.makesUpForEdges();
                landed += strikes.expectedEvents(layout, mission)
                        * (madeUp
                                ? strikes.shape().meanCells()
                                : strikes.shape().meanCellsWithin(layout));
                aboutEnvironment(settings, strikes.environment(), mission);
            }
        }
        if (landed < (1 - NOTABLE_LOSS) * cells) {
            settings.warn(Units.format(100 * (1 - landed / cells), 3)
                    + "% of the cells that clusters would upset lie outside the bank"
                    + " and are lost, so the upset rate is that much lower; check the size, banks and words-per-row");
        }
    }

    private static boolean countsItsEvents(FaultModel model, Layout layout) {
        return model.asStrikes(layout).isPresent() || model.asDefects(layout).isPresent();
    }

    private static void aboutEnvironment(Settings settings, Environment environment, Duration mission) {
        Environment.Phase strongest =
                Collections.max(environment.phases(), Comparator.comparingDouble(Environment.Phase::factor));
        long start = environment.phases().stream()
                .takeWhile(phase -> phase.factor() < strongest.factor())
                .mapToLong(phase -> phase.length().toNanos())
                .sum();
        if (start >= mission.toNanos()) {
            settings.warn("the environment's strongest phase, '" + strongest.name()
                    + "', begins after the mission has ended");
        }
    }

    static void aboutMemory(Settings top, MemorySpec memory, Set<String> swept) {
        if (swept.contains("scrub.period")
                && !swept.contains("scrub.policy")
                && memory.scrub().equals(ScrubPolicies.none())) {
            top.warn("scrub.period is swept, but the policy visits nothing, so every period gives the same");
        }
        Settings controller = top.section("controller");
        if (memory.layout().words() == memory.words()
                && controller.keys().contains("spare-after")
                && !controller.text("spare-after").equals("0")) {
            top.warn("controller.spare-after is set, but there are no spare words; add memory.spare-words");
        }
    }
}
