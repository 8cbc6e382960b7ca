package dev.scrubjay.scenario.internal.schema;

import dev.scrubjay.controller.ControllerProvider;
import dev.scrubjay.ecc.internal.spi.Registry;
import dev.scrubjay.fault.FaultProvider;
import dev.scrubjay.memory.OnUncorrectable;
import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.scrub.ScrubPolicyProvider;
import dev.scrubjay.settings.Configurable;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import dev.scrubjay.workload.WorkloadProvider;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A section of a scenario that chooses a provider by name, and hands it the rest of its keys.
 *
 * @param service the providers' interface
 * @param noun what messages call one
 * @param section the top-level key, with no keys of its own
 * @param chooser the key that names the provider
 * @param defaults the providers that may be chosen when that key is left out
 * @param shared the keys that every provider of the kind accepts, whether or not it reads them
 */
public record PluginKind<T extends Configurable>(
        Class<T> service, String noun, Key section, Key chooser, List<String> defaults, List<Key> shared) {
    public static final PluginKind<ControllerProvider> CONTROLLER = new PluginKind<>(
            ControllerProvider.class,
            "controller",
            Key.section("controller", "The controller.").or(Key.text("controller", "Or just its type.", "standard")),
            Key.text("type", "The controller's name.").withDefault("standard"),
            List.of("standard"),
            List.of(Key.choice(
                            "on-uncorrectable",
                            "What a host's access to an uncorrectable word does.",
                            OnUncorrectable.class)
                    .withDefault("throw")));

    public static final PluginKind<FaultProvider> FAULT = new PluginKind<>(
            FaultProvider.class,
            "fault type",
            Key.listOf(Key.section("faults", "The sources of faults.")),
            Key.text("type", "The model.").required(),
            List.of(),
            List.of());

    public static final PluginKind<ScrubPolicyProvider> SCRUB = new PluginKind<>(
            ScrubPolicyProvider.class,
            "scrub policy",
            Key.section("scrub", "The scrubber.").or(Key.text("scrub", "Or just its policy.", "none", "demand")),
            Key.text("policy", "Default: patrol if there is a period, else none."),
            List.of("patrol", "none"),
            List.of(
                    Key.time("period", "The time between two visits to one word."),
                    Key.flag("demand", "Whether a read writes its correction back. Default: as the policy says."),
                    Key.number("rewrite-at", "Rewrite a word only once so many bits were corrected.")));

    public static final PluginKind<WorkloadProvider> WORKLOAD = new PluginKind<>(
            WorkloadProvider.class,
            "workload",
            Key.section("workload", "The host's accesses in a study."),
            Key.text("type", "Default: trace if there is a file, else uniform."),
            List.of("trace", "uniform"),
            List.of(Key.text("file", "An address trace.")));

    public static final List<PluginKind<?>> ALL = List.of(CONTROLLER, FAULT, SCRUB, WORKLOAD);

    private Registry<T> registry() {
        return Registry.load(service, noun, provider -> Node.normalKey(provider.name()));
    }

    /** Returns every provider that can be seen now, plug-ins included, in the order of their names. */
    public List<T> providers() {
        return registry().all();
    }

    /** Returns the provider of a name, which matches as keys do, or refuses it at its place in the section. */
    public T named(String name, Settings settings) {
        T provider = settings.blaming(chooser.name(), () -> registry().get(Node.normalKey(name)));
        provider.declaredKeys().ifPresent(own -> {
            Set<String> declared = Stream.of(List.of(chooser), shared, own)
                    .flatMap(List::stream)
                    .map(Key::name)
                    .collect(Collectors.toSet());
            // A key that the provider does not read either is refused later, so nobody sees its warning.
            settings.keys().stream()
                    .filter(given -> !declared.contains(given))
                    .forEach(given -> settings.warn("the " + noun + " '" + provider.name() + "' reads the key '" + given
                            + "' but does not declare it, so the schema refuses it"));
        });
        return provider;
    }
}
