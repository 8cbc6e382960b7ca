package dev.scrubjay.cli.internal.architecture;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.domain.JavaModifier;
import dev.scrubjay.code.Code;
import dev.scrubjay.controller.Controller;
import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.scrub.ScrubSchedule;
import dev.scrubjay.workload.Workload;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the parts of the engine may know of each other. Each rule returns its violations. */
final class EngineRules {
    private static final String ENGINE = "dev.scrubjay.memory.internal";

    private static final List<Class<?>> PLUGINS = List.of(
            Code.class,
            Controller.class,
            ControllerFactory.class,
            FaultModel.class,
            FaultProcess.class,
            ScrubPolicy.class,
            ScrubSchedule.class,
            Workload.class);

    private EngineRules() {}

    private static boolean isBuiltIn(JavaClass type) {
        return !type.isInterface() && PLUGINS.stream().anyMatch(type::isAssignableTo);
    }

    private static JavaClass outermost(JavaClass type) {
        return type.getEnclosingClass().map(EngineRules::outermost).orElse(type);
    }

    /** A class may know itself, as {@code equals} must. */
    static Stream<String> testForNoBuiltIn(Codebase code) {
        return code.classes().stream()
                .flatMap(type -> Stream.concat(
                                type.getInstanceofChecks().stream().map(check -> check.getRawType()),
                                type.getReferencedClassObjects().stream().map(literal -> literal.getRawType()))
                        .filter(tested ->
                                isBuiltIn(tested) && !outermost(tested).equals(outermost(type)))
                        .map(tested -> type.getName() + " tests for " + tested.getName()));
    }

    /** Bytecode cannot tell a cast that was written from one that generics need, so this reads the sources. */
    static Stream<String> castToNoBuiltIn(Codebase code) {
        Pattern cast = Pattern.compile(code.dependencies()
                .map(Dependency::getTargetClass)
                .filter(type -> isBuiltIn(type) && !type.isAnonymousClass())
                .map(JavaClass::getSimpleName)
                .distinct()
                .collect(Collectors.joining("|", "\\((?:\\w+\\.)*(", ")\\)\\s*[\\w(]")));
        return code.sources().stream()
                .flatMap(file -> cast.matcher(Codebase.textOf(file))
                        .results()
                        .filter(found -> !file.endsWith(found.group(1) + ".java"))
                        .map(found -> file + " casts to " + found.group(1)));
    }

    /** The parts that the loop drives see only the clock, and nothing else sets that. */
    static Stream<String> leaveTimeToTheEventLoop(Codebase code) {
        Stream<String> setters = code.classes().stream()
                .filter(type -> !type.getName().equals(ENGINE + ".event.EventLoop"))
                .flatMap(type -> type.getFieldAccessesFromSelf().stream())
                .filter(access -> access.getAccessType() == JavaFieldAccess.AccessType.SET
                        && access.getTarget().getFullName().equals(ENGINE + ".event.Clock.now"))
                .map(JavaAccess::getDescription);
        return Stream.concat(
                setters,
                uses(code, ENGINE + "\\.(array|inject|observe|scrub|snapshot)\\..*", ENGINE + ".event.EventLoop"));
    }

    /** The faces that hosts and studies call hold the whole engine; the parts within it do not. */
    static Stream<String> keepTheMachineFromItsParts(Codebase code) {
        return uses(code, ENGINE + "\\.(?!spi\\.)[a-z]+\\..*", ENGINE + ".Machine");
    }

    private static Stream<String> uses(Codebase code, String origins, String targets) {
        Pattern origin = Pattern.compile(origins);
        Pattern target = Pattern.compile(targets);
        return code.dependencies()
                .filter(use -> origin.matcher(use.getOriginClass().getName()).matches()
                        && target.matcher(use.getTargetClass().getName()).matches()
                        && !ModuleRules.isFoundation(use.getTargetClass()))
                .map(Dependency::getDescription);
    }

    static Stream<String> hideTheTruthFromPlugIns(Codebase code) {
        return uses(code, "dev\\.scrubjay\\.(controller|scrub|fault)\\..*", "dev\\.scrubjay\\.memory\\..*");
    }

    static Stream<String> hideTheCodeFromFaults(Codebase code) {
        return uses(code, "dev\\.scrubjay\\.(fault|layout)\\..*", "dev\\.scrubjay\\.code\\..*");
    }

    static Stream<String> readNoWallClockAndOpenNoConnection(Codebase code) {
        Stream<String> calls = code.classes().stream()
                .flatMap(type -> type.getAccessesFromSelf().stream())
                .filter(access -> access.getTarget().getFullName().matches("java.lang.System.(nanoTime|currentTime).*"))
                .map(JavaAccess::getDescription);
        return Stream.concat(
                calls,
                uses(
                        code,
                        ".*",
                        "java\\.time\\.(Instant|Clock|LocalDate.*)|java\\.net\\.(.*Socket.*|.*Connection|http\\..*)"));
    }

    /** Returns the static fields that can be set, or whose object can change. Arrays are taken to be constant tables. */
    static Stream<String> keepNoStaticState(Codebase code) {
        return code.classes().stream()
                .flatMap(type -> type.getFields().stream())
                .filter(field -> field.getModifiers().contains(JavaModifier.STATIC)
                        && !field.getModifiers().contains(JavaModifier.SYNTHETIC))
                .filter(field -> canChange(field) || holdsState(code, field.getRawType()))
                .map(field -> field.getOwner().getSimpleName() + "." + field.getName());
    }

    private static boolean holdsState(Codebase code, JavaClass type) {
        return !code.moduleOf(type).isEmpty()
                && type.getFields().stream()
                        .anyMatch(field -> !field.getModifiers().contains(JavaModifier.STATIC) && canChange(field));
    }

    private static boolean canChange(JavaField field) {
        return !field.getModifiers().contains(JavaModifier.FINAL)
                || field.getRawType().getName().matches("java.util.concurrent.*|java.lang.(ThreadLocal|StringB.*)")
                || (isContainer(field.getRawType())
                        && field.getAccessesToSelf().stream()
                                .filter(access -> access.getAccessType() == JavaFieldAccess.AccessType.SET)
                                .anyMatch(set -> makesContainer(set.getOrigin())));
    }

    private static boolean isContainer(JavaClass type) {
        return type.isAssignableTo(Map.class) || type.isAssignableTo(Collection.class);
    }

    private static boolean makesContainer(JavaCodeUnit initializer) {
        return initializer.getConstructorCallsFromSelf().stream().anyMatch(call -> isContainer(call.getTargetOwner()));
    }
}
