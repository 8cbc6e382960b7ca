package dev.scrubjay.cli.internal.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the main code to each rule, and shows on code that breaks the rule that it can fail. */
class ArchitectureTest {
    /** A rule, and classes that break it. Each is written "module package.Class members", under dev.scrubjay. */
    enum Rule {
        MODULES_DEPEND_ONE_WAY(ModuleRules::dependOneWay, "ecc bad.up.Upward dev.scrubjay.memory.EccMemory memory;"),
        ONE_DOORWAY_A_MODULE(
                ModuleRules::useOnlyTheDoorway, "cli bad.door.Intruder dev.scrubjay.scenario.internal.Point point;"),
        NO_PACKAGE_IS_SPLIT(ModuleRules::splitNoPackage, "ecc bad.split.Left", "cli bad.split.Right"),
        PACKAGES_ARE_SMALL(
                ModuleRules::keepPackagesSmall,
                IntStream.range(0, 21)
                        .mapToObj(i -> "cli bad.internal.flat.C" + i)
                        .toArray(String[]::new)),
        NO_CYCLE_OF_CONCEPTS(
                ModuleRules::haveNoCyclesOfConcepts,
                "cli badhen.Hen dev.scrubjay.badegg.Egg egg;",
                "cli badegg.Egg dev.scrubjay.badhen.Hen hen;"),
        NO_CYCLE_OF_FOLDERS(
                ModuleRules::haveNoCyclesOfFolders,
                "cli bad.internal.deep.hen.Hen dev.scrubjay.bad.internal.deep.egg.Egg egg;",
                "cli bad.internal.deep.egg.Egg dev.scrubjay.bad.internal.deep.hen.Hen hen;"),
        THE_API_NAMES_NO_INTERNAL_TYPE(
                ModuleRules::nameNoInternalTypeInTheApi,
                "study bad.api.Leak public java.util.List<dev.scrubjay.scenario.internal.Point> points;"),
        THE_CODES_NEED_NO_LIBRARY(ModuleRules::giveTheCodesNoLibrary, "ecc bad.up.Heavy picocli.CommandLine library;"),
        NO_TEST_FOR_A_BUILT_IN(
                EngineRules::testForNoBuiltIn,
                "study bad.api.Asks boolean is(Object o) { return o instanceof dev.scrubjay.fault.Strikes; }",
                "study bad.api.Compares Object kind = dev.scrubjay.controller.StandardController.class;"),
        NO_CAST_TO_A_BUILT_IN(
                EngineRules::castToNoBuiltIn,
                "study bad.api.Casts Object as(Object o) { return ((dev.scrubjay.fault.Strikes) o).shape(); }"),
        ONE_OWNER_FOR_TIME(
                EngineRules::leaveTimeToTheEventLoop,
                "memory memory.internal.event.Hasty void go(Clock clock) { clock.now++; }",
                "memory memory.internal.scrub.Pushy dev.scrubjay.memory.internal.event.EventLoop loop;"),
        NO_PART_KNOWS_THE_MACHINE(
                EngineRules::keepTheMachineFromItsParts,
                "memory memory.internal.scrub.Nosy dev.scrubjay.memory.internal.Machine machine;"),
        PLUG_INS_CANNOT_SEE_THE_TRUTH(
                EngineRules::hideTheTruthFromPlugIns,
                "memory controller.internal.Cheat dev.scrubjay.memory.GroundTruth truth;"),
        FAULTS_CANNOT_SEE_THE_CODE(
                EngineRules::hideTheCodeFromFaults, "memory fault.internal.Aimed dev.scrubjay.code.Code code;"),
        NO_WALL_CLOCK_OR_CONNECTION(
                EngineRules::readNoWallClockAndOpenNoConnection,
                "study bad.api.Timed long start = System.nanoTime();",
                "study bad.api.Online java.net.Socket socket;"),
        NO_STATIC_STATE(
                EngineRules::keepNoStaticState,
                "study bad.api.Door static Runnable hook;",
                "study bad.api.Cache static final java.util.Map<String, String> SEEN = new java.util.HashMap<>();",
                "study bad.api.Counter static final Counter ONLY = new Counter(); int count;");

        private final Function<Codebase, Stream<String>> violations;
        private final List<String> offenders;

        Rule(Function<Codebase, Stream<String>> violations, String... offenders) {
            this.violations = violations;
            this.offenders = List.of(offenders);
        }
    }

    private static final Codebase OURS =
            Codebase.read(Path.of(System.getProperty("scrubjay.root"), "modules"), Map.of());

    private static final List<String> BUILT =
            OURS.classes().stream().map(OURS::moduleOf).distinct().toList();

    private static Codebase offending;

    @BeforeAll
    static void compileTheOffenders(@TempDir Path modules) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
        List<String> offenders = Stream.of(Rule.values())
                .flatMap(rule -> rule.offenders.stream())
                .toList();
        for (String offender : offenders) {
            String[] parts = (offender + " ").split(" ", 3);
            int dot = parts[1].lastIndexOf('.');
            Path file =
                    modules.resolve(parts[0] + "/src/main/java/dev/scrubjay/" + parts[1].replace('.', '/') + ".java");
            Files.createDirectories(file.getParent());
            Files.writeString(
                    file,
                    "package dev.scrubjay.%s; public class %s { %s }"
                            .formatted(parts[1].substring(0, dot), parts[1].substring(dot + 1), parts[2]));
            arguments.add(file.toString());
        }
        // They are compiled together, and then shared out among their modules.
        Path classes = modules.resolve("classes");
        arguments.addAll(List.of("-d", classes.toString()));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        for (String offender : offenders) {
            String[] parts = offender.split(" ", 3);
            String name = "dev/scrubjay/" + parts[1].replace('.', '/') + ".class";
            Path home = modules.resolve(parts[0] + "/target/classes/" + name);
            Files.createDirectories(home.getParent());
            Files.move(classes.resolve(name), home);
        }
        offending = Codebase.read(modules, OURS.modulesByPackage());
    }

    @Test
    void everyModuleHasItsPlaceAndThoseBeneathThisOneAreBuilt() {
        assertThat(ModuleRules.MODULES.keySet())
                .containsAll(OURS.modulesByPackage().values().stream()
                        .flatMap(Set::stream)
                        .toList());
        assertThat(BUILT).contains("cli").containsAll(ModuleRules.MODULES.get("cli"));
    }

    @ParameterizedTest
    @EnumSource
    void holds(Rule rule) {
        List<String> violations = rule.violations.apply(OURS).toList();
        assertThat(violations.stream()
                        .filter(violation -> Exemption.ALL.stream().noneMatch(each -> each.covers(rule, violation))))
                .isEmpty();
        assertThat(Exemption.ALL.stream().filter(each -> each.rule() == rule && BUILT.contains(each.module())))
                .allMatch(
                        each -> violations.stream().anyMatch(violation -> each.covers(rule, violation)),
                        "is still needed");
    }

    @ParameterizedTest
    @EnumSource
    void canFail(Rule rule) {
        List<String> violations = rule.violations.apply(offending).toList();
        for (String offender : rule.offenders) {
            String name = offender.split(" ", -1)[1];
            int dot = name.lastIndexOf('.');
            // The rules about whole packages name no class.
            String sought = rule == Rule.NO_PACKAGE_IS_SPLIT || rule == Rule.PACKAGES_ARE_SMALL
                    ? name.substring(name.lastIndexOf('.', dot - 1) + 1, dot)
                    : name.substring(dot + 1);
            assertThat(violations).as(offender).anyMatch(violation -> violation.contains(sought));
        }
    }
}
