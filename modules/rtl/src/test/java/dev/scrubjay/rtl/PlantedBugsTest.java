package dev.scrubjay.rtl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import dev.scrubjay.rtl.internal.spi.CheckResult;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each planted bug is found by the check that is meant for it, named, and shown in a few steps. */
@Tag("long")
class PlantedBugsTest {
    private static final List<PlantedBug> IN_ECC_RAM = List.of(
            new PlantedBug(
                    "race: a write in the cycle of the scrubber's check is missed",
                    "(«!correctable || outdated»)",
                    "!correctable",
                    "scrubber-races",
                    "A stale write-back overwrites the host's data"),
            new PlantedBug(
                    "race: a write while the write-back waits is missed",
                    "(«port_free || outdated»)",
                    "port_free",
                    "scrubber-races",
                    "A stale write-back overwrites the host's data"),
            new PlantedBug(
                    "race: only whole writes cancel a write-back",
                    "outdated = «taken && we» &&",
                    "taken && we && !partial",
                    "scrubber-races",
                    "A stale write-back overwrites the host's data"),
            new PlantedBug(
                    "race: the scrubber takes a merge's cycle for a free one",
                    "port_free = «!req && !merging_q»;",
                    "!req",
                    "scrubber-races",
                    "One word's data is written to another"),
            new PlantedBug(
                    "race: the write-back takes whatever was decoded last",
                    "if («visit_q == CHECK») mended_q",
                    "visit_q != FETCH",
                    "scrubber-races",
                    "One word's data is written to another"),
            new PlantedBug(
                    "race: a request is granted during a merge",
                    "gnt = «!merging_q»;",
                    "!merging_q || we",
                    "back-to-back-hazards",
                    "A read returns data from before a write"),
            new PlantedBug(
                    "the merge uses the data pins, not the latched data",
                    "? «wdata_q[i]» :",
                    "wdata[i]",
                    "clean-accesses",
                    "A partial write stores wrong data"),
            new PlantedBug(
                    "the merge uses the address pins",
                    "ram_addr = «addr_q»;",
                    "addr",
                    "clean-accesses",
                    "One word's data is written to another"),
            new PlantedBug(
                    "a read with a byte enable low is merged too",
                    "partial = «we» &&",
                    "1'b1",
                    "clean-accesses",
                    "A write-back damages a word"),
            new PlantedBug(
                    "the merge keeps uncorrected data",
                    ": «decoded[i]»;",
                    "ram_rdata[i]",
                    "byte-writes-into-bad-words",
                    "A partial write merges into data that was not corrected"),
            new PlantedBug(
                    "the check bits cover only the new data",
                    "{check_of(«stored»),",
                    "merging_q ? wdata_q : stored",
                    "clean-accesses",
                    "The check bits of a partial write do not cover the merged word"),
            new PlantedBug(
                    "a byte write hides a double error",
                    "ram_req  = «!uncorrectable»;",
                    "1'b1",
                    "byte-writes-into-bad-words",
                    "A partial write makes an uncorrectable word look good"),
            new PlantedBug(
                    "a byte write does not flag a double error",
                    "ue = («reading_q || merging_q»)",
                    "reading_q",
                    "byte-writes-into-bad-words",
                    "An uncorrectable error is not flagged with a partial write"),
            new PlantedBug(
                    "a byte write does not flag a correction",
                    "ce = («reading_q || merging_q»)",
                    "reading_q",
                    "byte-writes-into-bad-words",
                    "A corrected error is not flagged with a partial write"),
            new PlantedBug(
                    "the scrubber's errors reach the host's flag",
                    "ce = «(reading_q || merging_q) && correctable»;",
                    "(reading_q || merging_q || visit_q == CHECK) && correctable",
                    "scrubber-mends-every-word",
                    "A flag is raised that belongs to no access"),
            new PlantedBug(
                    "the top data bit is never corrected",
                    "^ «wrong_bits»;",
                    "wrong_bits & ~(data_t'(1) << DATA_BITS - 1)",
                    "single-flips",
                    "A correctable error is not corrected"),
            new PlantedBug(
                    "a flipped check bit is called uncorrectable",
                    "correctable = «|wrong_bits || $onehot(syndrome)»;",
                    "|wrong_bits",
                    "single-flips",
                    "A correctable error is called uncorrectable"),
            new PlantedBug(
                    "every odd syndrome is called corrected",
                    "correctable = «|wrong_bits || $onehot(syndrome)»;",
                    "^syndrome",
                    "heavier-errors",
                    "A syndrome that matches no correctable error is called corrected"),
            new PlantedBug(
                    "one even syndrome is overlooked",
                    "uncorrectable = «syndrome != '0» &&",
                    "syndrome != '0 && syndrome != 'h21",
                    "double-flips",
                    "An uncorrectable error is not flagged with a read"),
            new PlantedBug(
                    "the scrubber does not mend check bits",
                    "visit_ends = («visit_q == CHECK && (!correctable || outdated)»)",
                    "visit_q == CHECK && (wrong_bits == '0 || outdated)",
                    "scrubber-mends-every-word",
                    "The scrubber leaves a correctable error in place"),
            new PlantedBug(
                    "the scrubber rewrites an uncorrectable word",
                    "(«!correctable» || outdated)",
                    "syndrome == '0",
                    "scrubber-mends-every-word",
                    "A write-back makes an uncorrectable word look good"),
            new PlantedBug(
                    "the scrubber skips the last word",
                    "== «ADDR_BITS'(WORDS - 1)» ?",
                    "ADDR_BITS'(WORDS - 2)",
                    "scrubber-mends-every-word",
                    "The scrubber never visits a word"),
            new PlantedBug(
                    "the scrubber runs past the last word",
                    "== «ADDR_BITS'(WORDS - 1)» ?",
                    "ADDR_BITS'(WORDS)",
                    "scrubber-mends-every-word",
                    "The design reaches past the end of the RAM"),
            new PlantedBug(
                    "the scrubber corrects in silence",
                    "scrub_ce = «visit_q == CHECK && correctable»;",
                    "1'b0",
                    "scrubber-mends-every-word",
                    "The scrubber does not report a corrected error"),
            new PlantedBug(
                    "the scrubber calls every error uncorrectable",
                    "scrub_ue = visit_q == CHECK && «uncorrectable»;",
                    "syndrome != '0",
                    "scrubber-mends-every-word",
                    "The scrubber reports an error that it did not find"),
            new PlantedBug(
                    "the merge flag has no reset",
                    "merging_q <= «1'b0»;",
                    "merging_q",
                    "power-up",
                    "A write-back damages a word"),
            new PlantedBug(
                    "after 65,536 cycles a write is dropped",
                    "ram_we   = «we && !partial»;",
                    "we && !partial && age[31:16] == '0",
                    "random-traffic",
                    "A read returns data from before a write"));

    private static final List<PlantedBug> IN_PIPELINED_RAM = List.of(
            new PlantedBug(
                    "race: no bypass from the store under way",
                    "if («storing_q.valid && storing_q.word == decoding_q.word»)",
                    "1'b0",
                    "back-to-back-hazards",
                    "A read returns data from before a write"),
            new PlantedBug(
                    "race: no bypass from the store before that",
                    "if («stored_q.valid && stored_q.word == decoding_q.word»)",
                    "1'b0",
                    "back-to-back-hazards",
                    "A read returns data from before a write"),
            new PlantedBug(
                    "race: a visit has no bypass from the store before",
                    "if («stored_q.valid» &&",
                    "stored_q.valid && decoding_q.op != SCRUB",
                    "scrubber-races",
                    "A stale write-back overwrites the host's data"),
            new PlantedBug(
                    "race: the older of two stores wins the bypass",
                    "if («storing_q.valid» &&",
                    "storing_q.valid && !(stored_q.valid && stored_q.word == decoding_q.word)",
                    "back-to-back-hazards",
                    "A read returns data from before a write"),
            new PlantedBug(
                    "the bypass ignores the top address bit",
                    "&& «stored_q.word == decoding_q.word»)",
                    "stored_q.word[ADDR_BITS-2:0] == decoding_q.word[ADDR_BITS-2:0]",
                    "back-to-back-hazards",
                    "A partial write stores wrong data"),
            new PlantedBug(
                    "the flags come a cycle late",
                    "error <= «looks && decoding_q.op != SCRUB ? found : '0»;",
                    "late_error",
                    "single-flips",
                    "A corrected error is not flagged with a read"),
            new PlantedBug(
                    "a whole write flags the word that it replaces",
                    "&& «!is_whole» &&",
                    "1'b1",
                    "byte-writes-into-bad-words",
                    "A flag is raised that belongs to no access"),
            new PlantedBug(
                    "the poison is one bit, which gets corrected",
                    "encoded ^ «POISON» :",
                    "39'b1 << 32",
                    "byte-writes-into-bad-words",
                    "A partial write makes an uncorrectable word look good"),
            new PlantedBug(
                    "a visit raises read-valid when it corrects",
                    "read_valid <= «decoding_q.op == READ»;",
                    "decoding_q.op == READ || (decoding_q.op == SCRUB && found[0])",
                    "scrubber-mends-every-word",
                    "An answer comes that nobody asked for"),
            new PlantedBug(
                    "an uncorrectable word holds the host off for good",
                    "hold = «clearing_q || visiting»;",
                    "clearing_q || visiting || jammed",
                    "double-flips",
                    "The design hangs: a request is never accepted"),
            new PlantedBug(
                    "one byte lane of the RAM is not written back",
                    ".write_lanes({«5'h1f»,",
                    "was_write ? 5'h1f : 5'h0f",
                    "scrubber-mends-every-word",
                    "The scrubber leaves a correctable error in place"),
            new PlantedBug(
                    "reset leaves an answer in the pipeline",
                    "decoding_q.op <= «NONE»;",
                    "age > 8 ? decoding_q.op : NONE",
                    "reset",
                    "An answer comes that nobody asked for"));

    private static final String AGE = """
            int age = 0;
            always @(posedge clk) age <= age + 1;
            """;

    @TempDir
    Path folder;

    @BeforeAll
    static void needsVerilator() {
        Workbench.assumeVerilator();
    }

    @TestFactory
    Stream<DynamicTest> ramAtThePorts() {
        return tests("ecc_ram", IN_ECC_RAM, AGE);
    }

    @TestFactory
    Stream<DynamicTest> pipelinedWithAnInnerRam() {
        return tests("pipelined_ram", IN_PIPELINED_RAM, AGE + """
                logic [1:0] late_error;
                logic jammed, was_write;
                always @(posedge clk) begin
                  late_error <= !rst && looks && decoding_q.op != SCRUB ? found : '0;
                  jammed <= !rst && (jammed || error[1]);
                  was_write <= is_write;
                end
                """);
    }

    /** Nothing shorter than many accesses can show this one. */
    @Test
    void aScrubberThatStartsAgainAfterEachAccessIsFound() {
        Workbench bench = new Workbench(folder)
                .edit(
                        "ecc_ram.sv",
                        "end else if (visit_ends) begin",
                        "end else if (req) begin\n visit_q <= FETCH;\n scrub_addr_q <= '0;\n end else if (visit_ends) begin");

        assertThat(Workbench.firstBug(bench.verify("ecc_ram.yaml", "scrubber-mends-every-word"))
                        .name())
                .isEqualTo("The scrubber makes no headway between the host's accesses");
    }

    /** What is a bug by default passes the whole contract once it is declared, and a missing flag still does not. */
    @Test
    void aBindingCanDeclareWhatRealDesignsDifferOn() {
        Workbench bench = new Workbench(folder);
        PlantedBug.plant(bench, "ecc_ram.sv", IN_ECC_RAM, AGE);

        assertThat(declaring(bench, "a byte write hides a double error", "partial-write: overwrite"))
                .isEmpty();
        assertThat(declaring(bench, "every odd syndrome is called corrected", "unmatched: corrected"))
                .isEmpty();
        assertThat(declaring(bench, "the scrubber's errors reach the host's flag", "between-accesses: ignored"))
                .isEmpty();
        assertThat(declaring(
                        bench,
                        "a byte write does not flag a double error",
                        "partial-write: overwrite",
                        "byte-writes-into-bad-words"))
                .singleElement(STRING)
                .contains("An uncorrectable error is not flagged with a partial write");
    }

    private static List<String> declaring(Workbench bench, String slip, String declaration, String... only) {
        int number = 1 + IN_ECC_RAM.stream().map(PlantedBug::slip).toList().indexOf(slip);
        assertThat(number).isPositive();
        bench.write("declared.yaml", Workbench.read(bench.path("ecc_ram.yaml")))
                .edit("declared.yaml", "errors: {", "errors: {" + declaration + ", ")
                .append("declared.yaml", "plusargs: [bug=" + number + "]");
        return Workbench.failures(bench.verify("declared.yaml", only));
    }

    private Stream<DynamicTest> tests(String design, List<PlantedBug> bugs, String declarations) {
        Workbench bench = new Workbench(folder);
        PlantedBug.plant(bench, design + ".sv", bugs, declarations);
        String binding = Workbench.read(bench.path(design + ".yaml"));
        return IntStream.rangeClosed(0, bugs.size())
                .mapToObj(n -> DynamicTest.dynamicTest(
                        n == 0 ? "no bug" : bugs.get(n - 1).slip(), () -> {
                            bench.write("planted.yaml", binding + "plusargs: [bug=" + n + "]\n");
                            if (n == 0) {
                                assertThat(Workbench.failures(bench.verify("planted.yaml")))
                                        .isEmpty();
                            } else {
                                assertFound(bench, bugs.get(n - 1));
                            }
                        }));
    }

    private static void assertFound(Workbench bench, PlantedBug planted) {
        CheckResult.Bug bug = Workbench.firstBug(
                bench.verifyAll("planted.yaml", Workbench.options(200_000, Optional.empty(), planted.check()))
                        .get(0));

        assertThat(bug.name()).as(bug.text()).isEqualTo(planted.name());
        assertThat(bug.sequence()).as(bug.text()).hasSizeLessThanOrEqualTo(10);
    }
}
