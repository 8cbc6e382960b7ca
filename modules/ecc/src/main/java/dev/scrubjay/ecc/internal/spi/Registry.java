package dev.scrubjay.ecc.internal.spi;

import dev.scrubjay.input.InputException;
import java.util.List;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The plug-ins of one kind that the thread's context class loader can see, by name. */
public final class Registry<T> {
    private final String kind;
    private final SortedMap<String, T> byName = new TreeMap<>();

    private Registry(String kind) {
        this.kind = kind;
    }

    /** Loads every provider of a service. {@code kind} is what messages call one, such as "scrub policy". */
    public static <T> Registry<T> load(Class<T> service, String kind, Function<T, String> nameOf) {
        Registry<T> registry = new Registry<>(kind);
        try {
            // A host's context loader need not see Scrubjay at all, so the service's own loader is asked too.
            for (T provider : ServiceLoader.load(service, service.getClassLoader())) {
                registry.add(nameOf.apply(provider), provider);
            }
            if (sees(Thread.currentThread().getContextClassLoader(), service)) {
                for (T provider : ServiceLoader.load(service)) {
                    registry.add(nameOf.apply(provider), provider);
                }
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException("a " + kind + " plug-in cannot be loaded: " + e.getMessage(), e);
        }
        return registry;
    }

    private static boolean sees(@Nullable ClassLoader loader, Class<?> service) {
        try {
            return Class.forName(service.getName(), false, loader) == service;
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    private void add(String name, T provider) {
        T other = byName.putIfAbsent(name.toLowerCase(Locale.ROOT), provider);
        if (other != null && other.getClass() != provider.getClass()) {
            throw new InputException("two plug-ins claim the " + kind + " name '" + name + "': "
                    + other.getClass().getName() + " and " + provider.getClass().getName()
                    + "; remove or rename one");
        }
    }

    /** Returns the plug-in of that name, in any letter case, or refuses with the known names. */
    public T get(String name) {
        T provider = byName.get(name.strip().toLowerCase(Locale.ROOT));
        if (provider == null) {
            throw new InputException(
                    "unknown " + kind + " '" + name + "'; use one of: " + String.join(", ", byName.keySet()));
        }
        return provider;
    }

    /** Returns every plug-in, in the order of their names. */
    public List<T> all() {
        return List.copyOf(byName.values());
    }
}
