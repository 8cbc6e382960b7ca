package dev.scrubjay.rtl.internal.binding;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What Verilator is given. Paths are as typed, and relative to the directory.
 *
 * @param directory the binding's folder, in which Verilator and the simulator run
 * @param top the module under test
 * @param files the sources, in order
 * @param includes folders to search
 * @param defines macros, with an empty text for one that has no value
 * @param flags further arguments of Verilator
 * @param plusargs arguments of the simulator, for {@code $value$plusargs}
 */
public record Sources(
        Path directory,
        Mention top,
        List<String> files,
        List<String> includes,
        Map<String, String> defines,
        List<String> flags,
        List<String> plusargs) {}
