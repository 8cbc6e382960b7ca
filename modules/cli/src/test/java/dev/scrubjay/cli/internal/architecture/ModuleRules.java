package dev.scrubjay.cli.internal.architecture;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How modules and packages may depend on each other. Each rule returns its violations. */
final class ModuleRules {
    /** Each module, with those that it may use. */
    static final Map<String, Set<String>> MODULES = Map.ofEntries(
            Map.entry("ecc", Set.of()),
            Map.entry("memory", Set.of("ecc")),
            Map.entry("testkit", Set.of("ecc", "memory")),
            Map.entry("chicory", Set.of("ecc", "memory")),
            Map.entry("study", Set.of("ecc", "memory")),
            Map.entry("rtl", Set.of("ecc", "memory", "study")),
            Map.entry("report", Set.of("ecc", "memory", "study")),
            Map.entry("native", Set.of("ecc", "memory", "study", "report")),
            Map.entry("cli", Set.of("ecc", "memory", "study", "report", "rtl")),
            Map.entry("spark", Set.of("ecc", "memory", "study", "report", "cli")),
            Map.entry("benchmarks", Set.of("ecc", "memory", "study", "report", "chicory")));

    private static final int MOST_CLASSES = 20;

    /** These folders lie beneath the rest of the memory module, and are in its doorway because studies use them too. */
    private static final Pattern FOUNDATION =
            Pattern.compile("dev\\.scrubjay\\.memory\\.internal\\.spi\\.(settings|table|random|time|environment)\\b.*");

    private ModuleRules() {}

    static boolean isFoundation(JavaClass type) {
        return FOUNDATION.matcher(type.getPackageName()).matches();
    }

    static boolean isInternal(JavaClass type) {
        return type.getBaseComponentType().getPackageName().matches("dev\\.scrubjay\\..*\\binternal\\b.*");
    }

    static Stream<String> dependOneWay(Codebase code) {
        return code.betweenModules()
                .filter(use -> !MODULES.getOrDefault(code.moduleOf(use.getOriginClass()), Set.of())
                        .contains(code.moduleOf(use.getTargetClass())))
                .map(Dependency::getDescription);
    }

    static Stream<String> useOnlyTheDoorway(Codebase code) {
        return code.betweenModules()
                .filter(use -> isInternal(use.getTargetClass()))
                .filter(use -> !use.getTargetClass()
                        .getBaseComponentType()
                        .getPackageName()
                        .matches("dev\\.scrubjay\\." + code.moduleOf(use.getTargetClass()) + "\\.internal\\.spi\\b.*"))
                .map(Dependency::getDescription);
    }

    static Stream<String> splitNoPackage(Codebase code) {
        return code.modulesByPackage().entrySet().stream()
                .filter(each -> each.getValue().size() > 1)
                .map(Object::toString);
    }

    static Stream<String> keepPackagesSmall(Codebase code) {
        return code.sources().stream()
                .filter(file -> !file.endsWith("package-info.java"))
                .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()))
                .entrySet()
                .stream()
                .filter(each -> each.getKey().toString().contains("internal") && each.getValue() > MOST_CLASSES)
                .map(Object::toString);
    }

    /** A package and its {@code internal} count as one, since a factory names the class that implements it. */
    static Stream<String> haveNoCyclesOfConcepts(Codebase code) {
        return cycles(code, name -> {
            Matcher foundation = FOUNDATION.matcher(name);
            return foundation.matches() ? foundation.group(1) : name.split("\\.", -1)[2];
        });
    }

    /** A public package is left out, for the same reason. */
    static Stream<String> haveNoCyclesOfFolders(Codebase code) {
        return cycles(code, name -> name.contains(".internal") ? name : "");
    }

    private static Stream<String> cycles(Codebase code, UnaryOperator<String> sliceOfPackage) {
        SliceAssignment assignment = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                String slice = code.moduleOf(type).isEmpty() ? "" : sliceOfPackage.apply(type.getPackageName());
                return slice.isEmpty() ? SliceIdentifier.ignore() : SliceIdentifier.of(slice);
            }

            @Override
            public String getDescription() {
                return "packages";
            }
        };
        return slices()
                .assignedFrom(assignment)
                .should()
                .beFreeOfCycles()
                .evaluate(code.classes())
                .getFailureReport()
                .getDetails()
                .stream();
    }

    static Stream<String> nameNoInternalTypeInTheApi(Codebase code) {
        return code.classes().stream()
                .filter(type -> !isInternal(type) && isVisible(type))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> List.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED).stream()
                        .anyMatch(member.getModifiers()::contains))
                .filter(member -> member.getAllInvolvedRawTypes().stream().anyMatch(ModuleRules::isInternal))
                .map(member -> member.getFullName());
    }

    private static boolean isVisible(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ModuleRules::isVisible).orElse(true);
    }

    static Stream<String> giveTheCodesNoLibrary(Codebase code) {
        return code.dependencies()
                .filter(use -> code.moduleOf(use.getOriginClass()).equals("ecc"))
                .filter(use -> !use.getTargetClass()
                        .getBaseComponentType()
                        .getPackageName()
                        .matches("|(java|dev\\.scrubjay|org\\.jspecify)\\..*"))
                .map(Dependency::getDescription);
    }
}
