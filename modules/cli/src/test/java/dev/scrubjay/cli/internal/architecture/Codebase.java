package dev.scrubjay.cli.internal.architecture;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The compiled main classes of some modules, and their sources.
 *
 * @param classes those of the modules that are built
 * @param sources the Java files of all modules, built or not
 * @param modulesByPackage the modules that have a source in each package
 */
record Codebase(JavaClasses classes, List<Path> sources, Map<String, Set<String>> modulesByPackage) {
    /** Reads a folder of modules. One with a class that is missing or older than its source counts as not built. */
    static Codebase read(Path modules, Map<String, Set<String>> knownPackages) {
        List<Path> built = new ArrayList<>();
        List<Path> sources = new ArrayList<>();
        Map<String, Set<String>> byPackage = new TreeMap<>();
        knownPackages.forEach((name, owners) -> byPackage.put(name, new TreeSet<>(owners)));
        for (Path module : files(modules, 1).filter(Files::isDirectory).skip(1).toList()) {
            Path root = module.resolve("src/main/java");
            List<Path> own = endingIn(root, ".java");
            for (Path file : own) {
                String name = root.relativize(file.getParent()).toString().replaceAll("[/\\\\]", ".");
                byPackage
                        .computeIfAbsent(name, same -> new TreeSet<>())
                        .add(module.getFileName().toString());
            }
            sources.addAll(own);
            Path classes = module.resolve("target/classes");
            if (!own.isEmpty()
                    && own.stream().allMatch(file -> isCompiled(file, classes.resolve(root.relativize(file))))) {
                built.add(classes);
            }
        }
        // The benchmarks' generated code is JMH's.
        JavaClasses classes = new ClassFileImporter()
                .withImportOption(location -> !location.contains("jmh_generated"))
                .importPaths(built);
        return new Codebase(classes, sources, byPackage);
    }

    private static Stream<Path> files(Path root, int depth) {
        try (Stream<Path> files = Files.exists(root) ? Files.walk(root, depth) : Stream.empty()) {
            return files.sorted().toList().stream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Path> endingIn(Path root, String suffix) {
        return files(root, Integer.MAX_VALUE)
                .filter(file -> file.toString().endsWith(suffix))
                .toList();
    }

    private static boolean isCompiled(Path source, Path sameInClasses) {
        Path compiled = Path.of(sameInClasses.toString().replaceFirst("java$", "class"));
        return source.endsWith("package-info.java")
                || compiled.toFile().lastModified() >= source.toFile().lastModified();
    }

    /** Returns the module of a class, or an empty text if it is not ours. */
    String moduleOf(JavaClass type) {
        return modulesByPackage.getOrDefault(type.getBaseComponentType().getPackageName(), Set.of()).stream()
                .findFirst()
                .orElse("");
    }

    Stream<Dependency> dependencies() {
        return classes.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream());
    }

    /** Returns the dependencies from one of our modules on another. */
    Stream<Dependency> betweenModules() {
        return dependencies()
                .filter(use -> !moduleOf(use.getTargetClass()).isEmpty()
                        && !moduleOf(use.getTargetClass()).equals(moduleOf(use.getOriginClass())));
    }

    static String textOf(Path source) {
        try {
            return Files.readString(source);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
