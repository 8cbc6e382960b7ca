package dev.scrubjay.scenario.internal.schema;

import dev.scrubjay.settings.Configurable;
import dev.scrubjay.settings.Key;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes the JSON Schema of scenarios from declared keys, as a tree of maps, lists, texts and booleans. */
public final class Schema {
    private static final String TIME = "^\\s*[0-9.][0-9_.eE+-]*\\s*[A-Za-z\u00b5\u03bc]+\\s*$";

    private Schema() {}

    /** Returns the schema of some top-level keys and of the sections of all plug-ins that can be seen now. */
    public static Map<String, Object> of(List<Key> top) {
        Map<String, Object> properties = properties(top);
        for (PluginKind<?> kind : PluginKind.ALL) {
            properties.put(kind.section().name(), described(kind.section(), none -> choosing(kind)));
        }
        // A sweep may name any key, by a path or by nested sections, which no declaration can say.
        properties.put(
                "sweep",
                object(
                        "description",
                        "Lists of values by key, such as scrub.period. Several give their cross product.",
                        "type",
                        "object",
                        "additionalProperties",
                        object("type", List.of("array", "object"))));
        Map<String, Object> schema =
                object("$schema", "https://json-schema.org/draft/2020-12/schema", "title", "Scrubjay scenario");
        schema.putAll(closed(properties, top));
        return schema;
    }

    /** Takes names and values in turn, and keeps their order, so that the text is the same in every run. */
    private static Map<String, Object> object(Object... pairs) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            object.put(pairs[i].toString(), pairs[i + 1]);
        }
        return object;
    }

    private static Map<String, Object> properties(List<Key> keys) {
        Map<String, Object> properties = new LinkedHashMap<>();
        keys.forEach(key -> properties.put(key.name(), described(key, Schema::section)));
        return properties;
    }

    private static Map<String, Object> section(List<Key> keys) {
        return closed(properties(keys), keys);
    }

    private static Map<String, Object> closed(Map<String, Object> properties, List<Key> keys) {
        Map<String, Object> section = object("type", "object", "properties", properties);
        List<String> required =
                keys.stream().filter(Key::isRequired).map(Key::name).toList();
        if (!required.isEmpty()) {
            section.put("required", required);
        }
        section.put("additionalProperties", false);
        return section;
    }

    private static Map<String, Object> described(Key key, Function<List<Key>, Map<String, Object>> sections) {
        Map<String, Object> schema = object("description", key.meaning());
        key.defaultValue().ifPresent(value -> schema.put("default", flagOrText(key, value)));
        schema.putAll(value(key, sections));
        return schema;
    }

    private static Object flagOrText(Key key, String value) {
        return key.forms().get(0).type() == Key.Type.FLAG && value.matches("true|false")
                ? Boolean.valueOf(value)
                : value;
    }

    private static Map<String, Object> value(Key key, Function<List<Key>, Map<String, Object>> sections) {
        List<Map<String, Object>> forms =
                key.forms().stream().map(form -> form(form, sections)).toList();
        return forms.size() == 1 ? forms.get(0) : object("anyOf", forms);
    }

    private static Map<String, Object> form(Key.Form form, Function<List<Key>, Map<String, Object>> sections) {
        return switch (form.type()) {
            case TEXT ->
                form.values().isEmpty()
                        ? object("type", "string")
                        : object("type", "string", "examples", form.values());
            case NUMBER -> object("type", List.of("number", "string"));
            case TIME -> object("type", "string", "pattern", TIME, "examples", List.of("36 h"));
            case FLAG -> object("enum", List.of(true, false, "yes", "no", "on", "off"));
            case CHOICE -> object("enum", form.values());
            case SECTION -> sections.apply(form.keys());
            case LIST -> {
                Map<String, Object> entry = value(form.keys().get(0), sections);
                yield object("anyOf", List.of(object("type", "array", "items", entry), entry));
            }
            case MAP ->
                object(
                        "type",
                        "object",
                        "additionalProperties",
                        value(form.keys().get(0), sections));
        };
    }

    /** A name that is not known here stays allowed, with any keys: its plug-in may be given only when the study runs. */
    private static Map<String, Object> choosing(PluginKind<?> kind) {
        String chooser = kind.chooser().name();
        List<? extends Configurable> providers = kind.providers();
        Map<String, Object> named = described(kind.chooser(), Schema::section);
        named.put("examples", providers.stream().map(Configurable::name).toList());
        Map<String, Object> properties = object(chooser, named);
        properties.putAll(properties(kind.shared()));
        List<Object> rules = new ArrayList<>();
        List<Object> whenUnnamed = new ArrayList<>();
        for (Configurable provider : providers) {
            provider.declaredKeys().map(keys -> under(kind, keys)).ifPresent(keys -> {
                Map<String, Object> name = object(chooser, object("const", provider.name()));
                rules.add(object("if", object("properties", name, "required", List.of(chooser)), "then", keys));
                if (kind.defaults().contains(provider.name())) {
                    whenUnnamed.add(keys);
                }
            });
        }
        Map<String, Object> hasName = object("required", List.of(chooser));
        rules.add(whenUnnamed.isEmpty() ? hasName : object("if", hasName, "else", object("anyOf", whenUnnamed)));
        return object("type", "object", "properties", properties, "allOf", rules);
    }

    /** No key of a provider is required in the schema, since a sweep, {@code --set} or a plan may supply it. */
    private static Map<String, Object> under(PluginKind<?> kind, List<Key> keys) {
        Map<String, Object> properties = properties(keys);
        // These are described once for the whole section.
        Stream.concat(Stream.of(kind.chooser()), kind.shared().stream())
                .forEach(key -> properties.putIfAbsent(key.name(), true));
        return closed(properties, List.of());
    }
}
