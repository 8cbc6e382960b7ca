package dev.scrubjay.cli.internal;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.code.LongCodec;
import dev.scrubjay.code.Status;
import dev.scrubjay.code.analysis.Analyzer;
import dev.scrubjay.code.analysis.ErrorClass;
import dev.scrubjay.code.analysis.ErrorCounts;
import dev.scrubjay.code.analysis.ErrorOutcome;
import dev.scrubjay.controller.StandardController;
import dev.scrubjay.environment.Environment;
import dev.scrubjay.environment.Environments;
import dev.scrubjay.fault.Defect;
import dev.scrubjay.fault.Drift;
import dev.scrubjay.fault.HardFaults;
import dev.scrubjay.fault.HeavyIons;
import dev.scrubjay.fault.Ion;
import dev.scrubjay.fault.LetSpectrum;
import dev.scrubjay.fault.MeasuredShapes;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.fault.UpsetRate;
import dev.scrubjay.fault.UpsetRegion;
import dev.scrubjay.fault.Weibull;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.ErrorLogWriter;
import dev.scrubjay.log.LogFormat;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.MemoryBuilder;
import dev.scrubjay.memory.OnUncorrectable;
import dev.scrubjay.recording.FaultRecording;
import dev.scrubjay.replay.BeamLog;
import dev.scrubjay.replay.BeamLogFormat;
import dev.scrubjay.scrub.ScrubPolicies;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's Java blocks that no example project holds, compiled and run. */
class ManualSnippetsTest {
    private final MemoryBuilder builder =
            EccMemory.builder().code("hsiao:32").words(1 << 16).onUncorrectable(OnUncorrectable.RETURN);

    @Test
    void codes() {
        // snippet: codes
        Code code = Codes.parse("hsiao:64"); // or Codes.fromMasks(4, 0xb, 0xd, 0xe)
        LongCodec codec = new LongCodec(code); // up to 64 data bits; Code itself takes long[] of any width
        long low = codec.encode(0xCAFEL);
        long data = codec.decode(low ^ 4, codec.codewordPart(1)); // 0xCAFE, and codec.status() is CORRECTED

        ErrorCounts triples = Analyzer.of(code).count(ErrorClass.parse("bits:3"));
        double silent = triples.share(ErrorOutcome.MISCORRECTED).p();
        // end snippet
        assertThat(data).isEqualTo(0xCAFE);
        assertThat(codec.status()).isEqualTo(Status.CORRECTED);
        assertThat(silent).isStrictlyBetween(0.0, 1.0);
    }

    @Test
    void errorLog(@TempDir Path directory) throws IOException {
        List<ErrorKind> interrupts = new ArrayList<>();
        List<Long> alarms = new ArrayList<>();
        try (EccMemory ram = builder.patrolEvery(ofDays(1)).build()) {
            LongStream.range(0, 150).forEach(word -> ram.faults().flipBits(word, 0));
            // snippet: listeners
            ram.errorLog().addListener(event -> interrupts.add(event.kind()));
            ram.errorLog().onThreshold(ErrorKind.CORRECTED, 100, event -> alarms.add(event.word()));
            // end snippet
            // snippet: log-file
            try (var file = ErrorLogWriter.open(directory.resolve("errors.csv"), LogFormat.CSV, ram.code())) {
                ram.errorLog().addListener(file);
                ram.advance(ofDays(30));
                ram.errorLog().removeListener(file);
            }
            // end snippet
        }
        assertThat(interrupts).hasSize(150);
        assertThat(alarms).containsExactly(99L);
        assertThat(Files.readAllLines(directory.resolve("errors.csv"))).hasSize(151);
    }

    private long upsetsAfter(Duration time) {
        try (EccMemory ram = builder.build()) {
            ram.advance(time);
            return ram.counters().upsetCells();
        }
    }

    @Test
    void orbit() {
        // snippet: orbit
        Environment orbit = Environments.southAtlanticAnomaly(ofHours(4), ofMinutes(15), 0.975);
        Strikes strikes = UpsetRate.named("leo-alsat-1").strikes(MeasuredShapes.sram65nmProtons());
        builder.addFaults(strikes.in(orbit));
        // end snippet
        // 4.04e-7 upsets a bit and day, in about 6,500 clusters.
        assertThat((double) upsetsAfter(ofDays(10_000))).isCloseTo(4.04e-7 * 39 * 65_536 * 10_000, withinPercentage(8));
    }

    @Test
    void ions() {
        try (EccMemory ram = builder.build()) {
            // snippet: ions
            LetSpectrum beam = LetSpectrum.beam(20, 1e3);
            HeavyIons ions = HeavyIons.of(Weibull.sram65nm(), UpsetRegion.sram65nm(), beam);
            builder.addFaults(ions.tilted(60, 0));

            // One ion of LET 40 in bank 0 at (12.3 um, 4.5 um), tilted 60 degrees along a row.
            // Multilevel cells move down one level.
            Ion ion = new Ion(0, 12.3, 4.5, 40, 60, 0);
            List<Cell> hit = UpsetRegion.sram65nm().land(ram.faults(), ram.layout(), ion, -1);
            // end snippet
            assertThat(hit).isNotEmpty().allMatch(cell -> ram.faults().level(cell) == 1);
        }
        assertThat(upsetsAfter(ofMinutes(1))).isPositive();
    }

    @Test
    void drift() {
        builder.words(256);
        // snippet: drift
        builder.code("ip-daec:32").scrub(ScrubPolicies.refresh(ofMinutes(30)));
        builder.addFaults(Drift.phaseChange(3).withTrackingThresholds());
        // end snippet
        long refreshed = upsetsAfter(ofHours(12));
        builder.scrub(ScrubPolicies.none());
        assertThat(upsetsAfter(ofHours(12))).isGreaterThan(refreshed);
    }

    @Test
    void hardFaults() {
        try (EccMemory ram = builder.build()) {
            // snippet: hard-faults
            HardFaults five = HardFaults.exactly(5, HardFaults.Extent.CELL);
            builder.addFaults(five.intermittent(ofMinutes(1), ofDays(1)));
            ram.faults().addDefect(new Defect.StuckCell(ram.layout().cellOf(17, 3), 1)); // at once, with no model
            // end snippet
            ram.readWord(17);
            assertThat(ram.lastStatus()).isEqualTo(Status.CORRECTED);
        }
    }

    @Test
    void hardFaultsOfTimeZeroAreThereBeforeTheClockMovesAndReachALateListener() {
        try (EccMemory ram =
                builder.addFaults(HardFaults.exactly(5, HardFaults.Extent.CELL)).build()) {
            StringWriter recording = new StringWriter();
            ram.faults().addListener(FaultRecording.to(recording));
            assertThat(ram.faults().defects()).hasSize(5);
            assertThat(recording.toString().lines().filter(line -> line.startsWith("0,stick")))
                    .hasSize(5);
        }
    }

    @Test
    void controller() {
        // snippet: controller
        builder.controller(
                StandardController.defaults().withWriteBackOnRead(true).withSpareAfter(3));
        builder.spareWords(8).onUncorrectable(OnUncorrectable.POISON);
        // end snippet
        try (EccMemory ram = builder.build()) {
            ram.faults().flipBits(4, 0);
            // snippet: step
            ram.scrubber().beginVisit(4); // reads and corrects
            ram.writeWord(4, 77); // the host gets in between
            ram.scrubber().finishVisit(); // must not undo that
            // end snippet
            assertThat(ram.readWord(4)).isEqualTo(77);
        }
    }

    @Test
    void replay(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("run7.csv"), "address,read,expected\n0x10,0x0101,0x0000\n");
        // snippet: replay
        BeamLog log = BeamLog.read(file, BeamLogFormat.defaults().withDeviceBits(16));
        long due = log.replay(Codes.parse("hsiao:32")).count(ErrorOutcome.DETECTED);
        // end snippet
        assertThat(due).isEqualTo(1);
    }
}
