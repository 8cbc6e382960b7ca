package dev.scrubjay.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Rules over the main classes of all modules. This module is built after the others that they cover. */
class ArchitectureTest {
    /** Each module, with those that it may use. */
    private static final Map<String, List<String>> MODULES = Map.of(
            "ecc",
            List.of(),
            "memory",
            List.of("ecc"),
            "testkit",
            List.of("ecc", "memory"),
            "chicory",
            List.of("ecc", "memory"),
            "study",
            List.of("ecc", "memory"),
            "report",
            List.of("ecc", "memory", "study"),
            "cli",
            List.of("ecc", "memory", "study", "report"));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importPaths(MODULES.keySet().stream()
                    .map(module -> Invocation.ROOT.resolve("modules/" + module + "/target/classes"))
                    .filter(Files::exists)
                    .toList());

    private static String moduleOf(JavaClass type) {
        return type.getSource()
                .map(source -> source.getUri().toString().replaceAll(".*/modules/(\\w+)/target/classes/.*", "$1"))
                .orElse("");
    }

    private static DescribedPredicate<JavaClass> in(Predicate<String> module) {
        return DescribedPredicate.describe(
                "are in those modules", type -> MODULES.containsKey(moduleOf(type)) && module.test(moduleOf(type)));
    }

    @Test
    void modulesDependOneWay() {
        assertThat(CLASSES.stream().map(ArchitectureTest::moduleOf).distinct())
                .contains("ecc", "memory", "study", "report", "cli");
        MODULES.forEach((module, allowed) -> noClasses()
                .that(in(module::equals))
                .should()
                .dependOnClassesThat(in(other -> !other.equals(module) && !allowed.contains(other)))
                .allowEmptyShould(true)
                .check(CLASSES));
    }

    @Test
    void noPackageIsSplitAcrossModules() {
        assertThat(CLASSES.stream()
                        .collect(Collectors.groupingBy(
                                JavaClass::getPackageName,
                                Collectors.mapping(ArchitectureTest::moduleOf, Collectors.toSet()))))
                .allSatisfy((name, modules) -> assertThat(modules).as(name).hasSize(1));
    }

    /** A package and its {@code internal} count as one, since a factory names the class that implements it. */
    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.scrubjay.(*)..").should().beFreeOfCycles().check(CLASSES);
        slices().matching("dev.scrubjay.(*).internal.(*)..")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void controllersAndPoliciesCannotSeeTheGroundTruthNorFaultsTheCode() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.scrubjay.controller..", "dev.scrubjay.scrub..", "dev.scrubjay.fault..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.scrubjay.memory..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAnyPackage("dev.scrubjay.fault..", "dev.scrubjay.layout..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.scrubjay.code..")
                .check(CLASSES);
    }

    @Test
    void nothingReadsTheWallClockOrOpensAConnection() {
        noClasses()
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.time\\.(Instant|Clock|LocalDate.*)|java\\.net\\.(.*Socket.*|.*Connection|http\\..*)")
                .check(CLASSES);
    }

    @Test
    void theCodesNeedNoLibrary() {
        noClasses()
                .that(in("ecc"::equals))
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages("java..", "dev.scrubjay..", "org.jspecify..", "")
                .check(CLASSES);
    }

    @Test
    void theSupportedApiNamesNoInternalType() {
        List<JavaMember> members = CLASSES.stream()
                .filter(type -> !isInternal(type) && isVisible(type))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED))
                .toList();
        assertThat(members)
                .hasSizeGreaterThan(200)
                .allSatisfy(member -> assertThat(member.getAllInvolvedRawTypes())
                        .as(member.getFullName())
                        .noneMatch(ArchitectureTest::isInternal));
    }

    private static boolean isVisible(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ArchitectureTest::isVisible).orElse(true);
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().contains(".internal");
    }
}
