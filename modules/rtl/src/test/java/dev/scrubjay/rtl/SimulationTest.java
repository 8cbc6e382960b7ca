package dev.scrubjay.rtl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.scrubjay.rtl.internal.spi.CheckResult;
import dev.scrubjay.rtl.internal.spi.DesignResult;
import dev.scrubjay.rtl.internal.spi.JUnitXml;
import dev.scrubjay.rtl.internal.spi.VerifyOptions;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

/** The simulator's life, on one tiny design that misbehaves on request. */
@Tag("long")
class SimulationTest {
    private static final String BINDING = "parity_ram.yaml";

    private static Workbench bench;

    @BeforeEach
    void copyDesigns(@TempDir Path folder) {
        Workbench.assumeVerilator();
        bench = new Workbench(folder.resolve("a folder with spaces"));
    }

    @AfterEach
    void noProcessIsLeft() {
        assertThat(ProcessHandle.current()
                        .descendants()
                        .filter(ProcessHandle::isAlive)
                        .map(process -> process.info().command().orElse("")))
                .noneMatch(command -> command.contains("simulator-"));
    }

    @Test
    void checksThatDoNotApplyAreSkippedAndALooseInputIsNamed() {
        DesignResult result = bench.verify(BINDING);

        assertThat(Workbench.failures(result)).isEmpty();
        assertThat(result.learned().orElseThrow()).contains("distance 2; must correct 0 and detect 1");
        assertThat(result.checks().stream().filter(check -> check.skipped().isPresent()))
                .extracting(CheckResult::name)
                .containsExactly(
                        "double-flips",
                        "byte-writes-into-bad-words",
                        "scrubber-mends-every-word",
                        "scrubber-races",
                        "reset");
        assertThat(result.warnings()).singleElement().asString().contains("'spare' is not bound");
        assertThat(bench.path("own.vcd")).doesNotExist();
    }

    @Test
    void aFatalIsShownWithItsMessageAWaveformAndValidXml() throws Exception {
        bench.append(BINDING, "plusargs: [fatal]");
        Path out = bench.path("out");
        bench.write("out/clean-accesses.vcd", "of an earlier run");

        List<DesignResult> results =
                bench.verifyAll(BINDING, Workbench.options(1, Optional.of(out), "clean-accesses", "single-flips"));

        CheckResult.Bug bug = Workbench.firstBug(results.get(0));
        assertThat(bug.name()).isEqualTo("The design stops the simulation");
        assertThat(bug.evidence()).contains("parity_ram.sv:33", "parity error, says acme");
        assertThat(bug.sequence()).hasSize(3).first().asString().endsWith("flip");
        assertThat(out.toFile().list()).containsExactly("single-flips.vcd");
        assertThat(bug.waveform().orElseThrow()).content().contains("$scope module dut", " rdata [7:0] ", "\n#45000\n");
        Element xml = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(JUnitXml.of(results))))
                .getDocumentElement();
        assertThat(List.of(xml.getAttribute("tests"), xml.getAttribute("failures")))
                .containsExactly("3", "1");
        assertThat(xml.getElementsByTagName("failure").item(0).getTextContent()).contains("says acme <&>");
    }

    @Test
    void aFinishIsAFailureWithItsPlace() {
        CheckResult.Bug bug =
                Workbench.firstBug(bench.append(BINDING, "plusargs: [finish]").verify(BINDING));

        assertThat(bug.text()).contains("The design stops the simulation", "$finish at parity_ram.sv:34");
    }

    @Test
    void anEndlessLoopEndsTheSimulator() {
        DesignResult result =
                bench.append(BINDING, "plusargs: [spin]\ntimeout: 1 s").verify(BINDING);

        assertThat(Workbench.firstBug(result).name()).isEqualTo("The design hangs within one cycle");
        assertThat(result.checks().get(result.checks().size() - 1).skipped())
                .contains("an earlier failure prevents it");
    }

    @Test
    void aNamedCodeMustBeTheOneThatIsWritten() {
        bench.append(BINDING, "code: parity:8");

        assertThat(Workbench.firstBug(bench.verify(BINDING)).text())
                .contains(
                        "does not write the code that the binding names",
                        "It stores 0x0 as 0x100, and parity:8 as 0x0");
    }

    @Test
    void aPromiseThatTheCodeCannotKeepFails() {
        bench.append(BINDING, "code: {corrects: 0, detects: 2}");

        assertThat(Workbench.firstBug(bench.verify(BINDING, "double-flips")).text())
                .contains("An uncorrectable error is not flagged with a read", "has distance 2");
    }

    @Test
    void theSeedAloneDecidesARun() {
        assertThat(bench.verify(BINDING)).isEqualTo(bench.verify(BINDING));
    }

    @Test
    void aBuildIsKeptUntilAnIncludedFileChanges() throws IOException {
        bench.verify(BINDING, "single-flips");
        // This compiler can say which it is, and nothing else.
        Path compiler = bench.write("c++", "#!/bin/sh\n[ \"$1\" = --version ] && exec g++ --version\nexit 1\n")
                .path("c++");
        assertThat(compiler.toFile().setExecutable(true)).isTrue();
        VerifyOptions cachedOnly = new VerifyOptions(
                1,
                1,
                Set.of("single-flips"),
                Optional.empty(),
                Optional.empty(),
                Map.of("SCRUBJAY_CACHE", Workbench.CACHE.toString(), "CXX", compiler.toString()));
        assertThat(bench.verifyAll(BINDING, cachedOnly).get(0).passed()).isTrue();

        bench.edit("parity.svh", "^(bits)", "^((bits) & 8'h7f)");

        assertThat(Workbench.firstBug(bench.verify(BINDING, "single-flips")).text())
                .contains("bits [7] of word");
        try (Stream<Path> kept = Files.list(Workbench.CACHE)) {
            assertThat(kept).noneMatch(file -> file.getFileName().toString().startsWith("building-"));
        }
    }

    /** Not run on its own, as its name does not end in Test and it is not top-level. */
    static class Inherited extends RtlContract {
        @Override
        protected Path binding() {
            return bench.path(BINDING);
        }

        @Override
        protected long cycles() {
            return 1000;
        }

        @Override
        protected Optional<Path> buildCache() {
            return Optional.of(Workbench.CACHE);
        }
    }

    private static Events inherited() {
        return EngineTestKit.engine("junit-jupiter")
                .selectors(selectClass(Inherited.class))
                .execute()
                .testEvents();
    }

    @Test
    void theContractCanBeInherited() {
        inherited().assertStatistics(tests -> tests.succeeded(9).aborted(5).failed(0));

        bench.append(BINDING, "code: {corrects: 0, detects: 2}");

        assertThat(inherited().failed().list().get(0).toString())
                .contains("double-flips", "An uncorrectable error is not flagged with a read");
    }
}
