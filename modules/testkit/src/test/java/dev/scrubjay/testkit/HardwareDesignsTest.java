package dev.scrubjay.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.code.Status;
import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.fault.FaultEvent;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.OnUncorrectable;
import dev.scrubjay.memory.PowerUp;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Buffers, queues, scrambling and small designs pass the contract, and work in a memory. */
class HardwareDesignsTest {
    private static class Contract extends ControllerContract {
        private final ControllerFactory factory;

        Contract(ControllerFactory factory) {
            this.factory = factory;
        }

        @Override
        protected ControllerFactory controller() {
            return factory;
        }

        @Override
        protected List<Code> codes() {
            return List.of(Codes.parse("hsiao:32"));
        }

        @Override
        protected int sequences() {
            return 20;
        }
    }

    @TestFactory
    Stream<DynamicNode> passTheContract() {
        return Stream.of(
                Contracts.testsOf("write buffer", new Contract(HardwareDesigns.WriteBuffer::new)),
                Contracts.testsOf("write-back queue", new Contract(HardwareDesigns.WriteBackQueue::new)),
                Contracts.testsOf("one scratch codeword", new Contract(HardwareDesigns.OneScratch::new)),
                Contracts.testsOf("scrambled", new Contract(HardwareDesigns.Scrambled::new) {
                    @Override
                    protected long words() {
                        return HardwareDesigns.Scrambled.WORDS;
                    }
                }),
                Contracts.testsOf("minimal", new Contract(HardwareDesigns.Minimal::new) {
                    @Override
                    protected long words() {
                        return HardwareDesigns.Minimal.WORDS;
                    }

                    @Override
                    protected int maskGranularity() {
                        return 8;
                    }

                    @Override
                    protected boolean refreshes() {
                        return false;
                    }

                    @Override
                    protected boolean reportsSyndromes() {
                        return false;
                    }
                }));
    }

    @Test
    void eachLimitFailsUnlessItIsDeclared() {
        Contract minimal = new Contract(HardwareDesigns.Minimal::new);

        assertThatThrownBy(new Contract(HardwareDesigns.Minimal::new) {
                    @Override
                    protected boolean reportsSyndromes() {
                        return false;
                    }
                }::anyMaskSelectsItsBits)
                .hasMessageStartingWith("A partial write stores wrong data");
        assertThatThrownBy(minimal::refreshRewritesACleanWord).hasMessageStartingWith("A refresh does not rewrite");
        assertThatThrownBy(minimal::scrubReportsWhatItFinds).hasMessageStartingWith("The logged syndrome is not");
        assertThatThrownBy(new Contract(HardwareDesigns.Scrambled::new)::addressMapIsABijection)
                .hasMessageContaining("declare words()");
    }

    static Stream<Named<ControllerFactory>> designs() {
        return Stream.of(
                Named.of("write buffer", HardwareDesigns.WriteBuffer::new),
                Named.of("write-back queue", HardwareDesigns.WriteBackQueue::new),
                Named.of("scrambled", HardwareDesigns.Scrambled::new),
                Named.of("one scratch codeword", HardwareDesigns.OneScratch::new));
    }

    private static EccMemory memory(ControllerFactory factory) {
        return EccMemory.builder()
                .code("hsiao:32")
                .words(HardwareDesigns.Scrambled.WORDS)
                .controller(factory)
                .powerUp(PowerUp.RANDOM_DATA)
                .onUncorrectable(OnUncorrectable.RETURN)
                .patrolEvery(Duration.ofSeconds(1))
                .groundTruth(true)
                .build();
    }

    /** A word never gets a second flip before the patrol has been round, so nothing may be lost. */
    @ParameterizedTest
    @MethodSource("designs")
    void keepTheirDataThroughWritesPokesFlipsAndPatrol(ControllerFactory factory) {
        Random random = new Random(1);
        try (EccMemory ram = memory(factory)) {
            long[] expected = new long[(int) ram.words()];
            for (int word = 0; word < expected.length; word++) {
                expected[word] = ram.readWord(word);
            }
            for (int round = 0; round < 300; round++) {
                int flipAt = random.nextInt(12);
                for (int i = 0; i < 12; i++) {
                    int word = random.nextInt(4);
                    long value = Integer.toUnsignedLong(random.nextInt());
                    switch (i == flipAt ? -1 : random.nextInt(4)) {
                        case -1 -> ram.faults().flipRandomBits(word, 1);
                        case 0 -> ram.writeWord(word, expected[word] = value);
                        case 1 -> ram.pokeWord(word, new long[] {expected[word] = value});
                        case 2 -> {
                            ram.writeByte(4L * word, (byte) value);
                            expected[word] = expected[word] & ~0xFFL | value & 0xFF;
                        }
                        default -> assertThat(ram.readWord(word)).isEqualTo(expected[word]);
                    }
                }
                ram.advance(Duration.ofSeconds(1));
            }
            assertThat(ram.groundTruth().firstFailure()).isEmpty();
            assertThat(ram.errorLog().corrected()).isPositive();
        }
    }

    /** Strikes come about 1,000 sweeps apart, so the patrol finds each alone, once, and blames the word that was hit. */
    @ParameterizedTest
    @MethodSource("designs")
    void patrolMendsEachStrikeOnce(ControllerFactory factory) {
        Duration mission = Duration.ofSeconds(20_000);
        try (EccMemory ram = EccMemory.builder()
                .code("hsiao:32")
                .words(HardwareDesigns.Scrambled.WORDS)
                .controller(factory)
                .patrolEvery(Duration.ofSeconds(1))
                .addFaults(Strikes.exactly(20, mission))
                .build()) {
            List<Long> struck = new ArrayList<>();
            ram.faults().addListener(event -> struck.add(ram.layout().wordOf(((FaultEvent.Upset) event).cell())));

            ram.advance(mission.plusSeconds(2));

            assertThat(ram.errorLog().events())
                    .allMatch(event -> event.kind() == ErrorKind.CORRECTED)
                    .extracting(event -> ram.physicalWord(event.word()))
                    .hasSize(20)
                    .isEqualTo(struck);
        }
    }

    @ParameterizedTest
    @MethodSource("designs")
    void aFlipOnTheNextWriteLandsInThatWord(ControllerFactory factory) {
        try (EccMemory ram = memory(factory)) {
            ram.faults().flipOnNextWrite(0b100);
            ram.writeWord(9, 77);
            ram.writeWord(10, 78);

            assertThat(ram.peekWord(9, new long[1])).isEqualTo(Status.CORRECTED);
            assertThat(ram.peekWord(10, new long[1])).isEqualTo(Status.CLEAN);
        }
    }
}
