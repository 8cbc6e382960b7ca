package dev.scrubjay.rtl.internal.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a design fared with one set of parameters.
 *
 * @param title the top module and its parameters
 * @param parameters the parameters, as they were typed
 * @param learned what was learned of it, in one line, unless that failed
 * @param warnings what the user should know
 * @param checks each check, in order
 */
public record DesignResult(
        String title,
        Map<String, String> parameters,
        Optional<String> learned,
        List<String> warnings,
        List<CheckResult> checks) {
    public boolean passed() {
        return checks.stream().noneMatch(CheckResult::failed);
    }
}
