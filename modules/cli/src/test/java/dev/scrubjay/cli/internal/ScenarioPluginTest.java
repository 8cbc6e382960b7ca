package dev.scrubjay.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.CodeFamily;
import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.Status;
import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.controller.ControllerProvider;
import dev.scrubjay.controller.StandardController;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProvider;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.scrub.ScrubPolicies;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.scrub.ScrubPolicyProvider;
import dev.scrubjay.settings.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One plug-in of each kind, listed only in a jar that {@code --plugins} names, and used together in a scenario. */
class ScenarioPluginTest {
    /** One bit, stored three times. */
    public static final class Thrice implements CodeFamily, Code {
        @Override
        public String name() {
            return "thrice";
        }

        @Override
        public Code create(CodeParameters parameters) {
            parameters.dataBits();
            return this;
        }

        @Override
        public int dataBits() {
            return 1;
        }

        @Override
        public int codewordBits() {
            return 3;
        }

        @Override
        public void encode(long[] data, long[] codeword) {
            codeword[0] = 7 * (data[0] & 1);
        }

        @Override
        public Status decode(long[] codeword, long[] data) {
            data[0] = Long.bitCount(codeword[0] & 7) / 2;
            return syndrome(codeword) == 0 ? Status.CLEAN : Status.CORRECTED;
        }

        @Override
        public void extract(long[] codeword, long[] data) {
            data[0] = codeword[0] & 1;
        }

        @Override
        public long syndrome(long[] codeword) {
            return (codeword[0] ^ codeword[0] >>> 1) & 3;
        }
    }

    /** Patrols a number of times a day. */
    public static class Daily implements ScrubPolicyProvider {
        @Override
        public String name() {
            return "daily";
        }

        @Override
        public ScrubPolicy configure(Settings settings, Scope scope) {
            return ScrubPolicies.patrol(Duration.ofDays(1).dividedBy(settings.whole("times", 1, 24)));
        }
    }

    /** Claims a built-in name. */
    public static final class Impostor extends Daily {
        @Override
        public String name() {
            return "patrol";
        }
    }

    /** Two strikes in the mission. */
    public static final class Pair implements FaultProvider {
        @Override
        public String name() {
            return "pair";
        }

        @Override
        public List<FaultModel> configure(Settings settings, Scope scope) {
            return List.of(Strikes.exactly(2, scope.mission().orElseThrow()));
        }
    }

    /** Corrects nothing. */
    public static final class Wary implements ControllerProvider {
        @Override
        public String name() {
            return "wary";
        }

        @Override
        public ControllerFactory configure(Settings settings) {
            return StandardController.defaults().withDetectOnly(true);
        }
    }

    @TempDir
    Path dir;

    private Path jar(Map<Class<?>, Class<?>> services) throws IOException {
        Path jar = dir.resolve("my plugins.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (Map.Entry<Class<?>, Class<?>> service : services.entrySet()) {
                out.putNextEntry(
                        new JarEntry("META-INF/services/" + service.getKey().getName()));
                out.write(service.getValue().getName().getBytes(StandardCharsets.UTF_8));
            }
        }
        return jar;
    }

    @Test
    void aUsersCodePolicyFaultsAndControllerRunInAStudy() throws IOException {
        Path jar = jar(Map.of(
                CodeFamily.class,
                Thrice.class,
                ScrubPolicyProvider.class,
                Daily.class,
                FaultProvider.class,
                Pair.class,
                ControllerProvider.class,
                Wary.class));
        Path file = Files.writeString(dir.resolve("s.yaml"), """
                memory: {words: 1, code: 'thrice:1'}
                faults: {type: pair}
                scrub: {policy: daily, times: 2}
                mission: 1 d
                trials: 40000
                sweep: {controller: [standard, wary]}
                """);
        assertThat(Invocation.of("run", file).refusal()).contains("unknown code family 'thrice'");
        com.fasterxml.jackson.databind.JsonNode results =
                Invocation.of("run", file, "--json", "--plugins", jar).json().get("results");
        // Both strikes fall in one half of the day 1 time in 2, and then on different cells 2 times in 3. Four sigma.
        assertThat(results.at("/0/sdc/p").asDouble()).isCloseTo(1 / 3.0, within(4 * Math.sqrt(2 / 9.0 / 40_000)));
        assertThat(results.at("/1/due/p").asDouble()).isCloseTo(5 / 6.0, within(4 * Math.sqrt(5 / 36.0 / 40_000)));
    }

    @Test
    void aDuplicateNameIsAnError() throws IOException {
        Path jar = jar(Map.of(ScrubPolicyProvider.class, Impostor.class));
        assertThat(Invocation.of("check", Invocation.ROOT.resolve("scenarios/large-memory.yaml"), "--plugins", jar)
                        .refusal())
                .contains("two plug-ins claim the scrub policy name 'patrol'");
    }
}
