package dev.scrubjay.spark.internal;

import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.fault.FaultProvider;
import dev.scrubjay.input.InputException;
import dev.scrubjay.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;

/**
 * A plug-in that injects nothing. In a task it notes where it runs, and makes the trouble that its key {@code does}
 * names. It reaches a run only in the jar that {@link #pack} makes.
 */
public final class Probe implements FaultProvider {
    private static final int TRIALS_BEFORE_TROUBLE = 7;

    @Override
    public String name() {
        return "probe";
    }

    @Override
    public List<FaultModel> configure(Settings settings, Scope scope) {
        Path file = settings.file("file");
        Path notes = Path.of(settings.text("notes"));
        String does = settings.text("does");
        AtomicInteger trials = new AtomicInteger();
        if (inTask()) {
            note(
                    notes,
                    "read",
                    file + "\n"
                            + Probe.class.getProtectionDomain().getCodeSource().getLocation());
        }
        return List.of(context -> {
            if (trials.incrementAndGet() > TRIALS_BEFORE_TROUBLE) {
                trouble(does, notes, file);
            }
            return new Quiet();
        });
    }

    private static boolean inTask() {
        return Thread.currentThread().getName().startsWith("Executor task");
    }

    private static void trouble(String does, Path notes, Path file) {
        if (does.equals("refuse")) {
            throw new InputException(file + ":3: the probe refuses; mend it");
        } else if (does.equals("break")) {
            throw new IllegalStateException("the probe is broken");
        } else if (does.equals("exhaust")) {
            throw new OutOfMemoryError("the probe is greedy");
        } else if (does.equals("exhaust-in-library")) {
            throw new IllegalStateException("no room for a table", new OutOfMemoryError());
        } else if (does.equals("fail-once") && inTask() && isFirst(notes.resolve(does))) {
            throw new IllegalStateException("a passing fault");
        } else if (does.equals("die-once") && inTask() && isFirst(notes.resolve(does))) {
            Runtime.getRuntime().halt(1);
        }
    }

    private static boolean isFirst(Path marker) {
        return marker.toFile().mkdir();
    }

    private static void note(Path notes, String name, String text) {
        try {
            Files.writeString(Files.createTempFile(notes, name, ".txt"), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a jar with this plug-in. */
    static Path pack(Path jar) throws IOException {
        Files.createDirectories(jar.getParent());
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (Class<?> each : List.of(Probe.class, Quiet.class)) {
                String name = each.getName().replace('.', '/') + ".class";
                out.putNextEntry(new JarEntry(name));
                try (InputStream in = Probe.class.getResourceAsStream("/" + name)) {
                    in.transferTo(out);
                }
            }
            out.putNextEntry(new JarEntry("META-INF/services/" + FaultProvider.class.getName()));
            out.write(Probe.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }

    private static final class Quiet implements FaultProcess {
        @Override
        public long nextNanos() {
            return NEVER;
        }

        @Override
        public void fire() {
            throw new IllegalStateException("nothing is due");
        }
    }
}
