package dev.scrubjay.chicory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.dylibso.chicory.compiler.MachineFactoryCompiler;
import com.dylibso.chicory.runtime.ByteBufferMemory;
import com.dylibso.chicory.runtime.ImportMemory;
import com.dylibso.chicory.runtime.ImportValues;
import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.runtime.InterpreterMachine;
import com.dylibso.chicory.runtime.Machine;
import com.dylibso.chicory.runtime.Memory;
import com.dylibso.chicory.runtime.WasmRuntimeException;
import com.dylibso.chicory.wabt.Wat2Wasm;
import com.dylibso.chicory.wasm.Parser;
import com.dylibso.chicory.wasm.UninstantiableException;
import com.dylibso.chicory.wasm.WasmModule;
import com.dylibso.chicory.wasm.types.ActiveDataSegment;
import com.dylibso.chicory.wasm.types.DataSegment;
import com.dylibso.chicory.wasm.types.Instruction;
import com.dylibso.chicory.wasm.types.MemoryLimits;
import com.dylibso.chicory.wasm.types.OpCode;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.UncorrectableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs WebAssembly modules on the memory, interpreted and compiled. */
class InChicoryTest {
    enum Mode {
        INTERPRETED(InterpreterMachine::new),
        COMPILED(MachineFactoryCompiler::compile);

        final Function<Instance, Machine> machine;

        Mode(Function<Instance, Machine> machine) {
            this.machine = machine;
        }
    }

    private static WasmModule instructions;

    private final EccMemory ram = newRam();

    private static EccMemory newRam() {
        return EccMemory.builder().code("hsiao:32").bytes(Memory.bytes(3)).build();
    }

    @BeforeAll
    static void assemble() throws IOException {
        try (InputStream text = InChicoryTest.class.getResourceAsStream("instructions.wat")) {
            instructions = module(new String(text.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    @AfterEach
    void close() {
        ram.close();
    }

    private static WasmModule module(String text) {
        return Parser.parse(Wat2Wasm.parse(text));
    }

    private static Instance instance(WasmModule module, Mode mode, Function<MemoryLimits, Memory> memory) {
        return Instance.builder(module)
                .withMachineFactory(mode.machine)
                .withMemoryFactory(memory)
                .build();
    }

    private Instance onEcc(WasmModule module, Mode mode) {
        return instance(module, mode, limits -> EccLinearMemory.of(ram, limits));
    }

    @ParameterizedTest
    @EnumSource
    void randomInstructionsDoWhatTheyDoInChicorysMemory(Mode mode) {
        Instance theirs = instance(instructions, mode, ByteBufferMemory::new);
        Instance ours = onEcc(instructions, mode);
        Random random = new Random(1);
        Operands operands = new Operands(random);
        int calls = 4000;
        int traps = 0;
        for (int call = 0; call < calls; call++) {
            String name = instructions
                    .exportSection()
                    .getExport(random.nextInt(instructions.exportSection().exportCount()))
                    .name();
            if (name.equals("drop") && call < calls * 3 / 4) {
                continue;
            }
            long[] arguments = {
                name.equals("grow") ? random.nextInt(-1, 3) : operands.address(theirs.memory()),
                name.equals("copy") ? operands.address(theirs.memory()) : random.nextInt(),
                operands.length()
            };
            Outcome expected = Outcome.of(() -> theirs.export(name).apply(arguments)[0]);
            assertThat(Outcome.of(() -> ours.export(name).apply(arguments)[0]))
                    .as(() -> name + Arrays.toString(arguments))
                    .isEqualTo(expected);
            traps += expected.trap() == null ? 0 : 1;
        }
        assertThat(traps).isBetween(calls / 20, calls / 2);
        int size = Memory.bytes(3);
        assertThat(Arrays.mismatch(
                        ours.memory().readBytes(0, size), theirs.memory().readBytes(0, size)))
                .isEqualTo(-1);
    }

    @ParameterizedTest
    @EnumSource
    void oneFlipInADataSegmentIsCorrectedAndTwoTrap(Mode mode) {
        Instance instance = onEcc(instructions, mode);
        int address = 65532;

        ram.faults().flipBits(address / 4, 0);
        assertThat(instance.export("load8_u").apply(address, 0, 0)).containsExactly('e');
        assertThat(ram.errorLog().corrected()).isEqualTo(1);

        ram.faults().flipBits(address / 4, 1);
        assertThatThrownBy(() -> instance.export("load8_u").apply(address, 0, 0))
                .isExactlyInstanceOf(WasmRuntimeException.class)
                .hasCauseInstanceOf(UncorrectableException.class)
                .hasMessageContaining("word 0x3fff");

        instance.export("store32").apply(address, 7, 0);
        assertThat(instance.export("load8_u").apply(address, 0, 0)).containsExactly(7);
    }

    @ParameterizedTest
    @ValueSource(ints = {65535, 65537, -1, Integer.MAX_VALUE})
    void aDataSegmentPastTheEndMakesTheModuleUninstantiable(int address) {
        WasmModule module = module("(module (memory 1) (data (i32.const " + address + ") \"ab\"))");

        Outcome ours = Outcome.of(() -> onEcc(module, Mode.INTERPRETED));

        assertThat(ours.trap()).isEqualTo(UninstantiableException.class);
        assertThat(ours).isEqualTo(Outcome.of(() -> instance(module, Mode.INTERPRETED, ByteBufferMemory::new)));
    }

    @Test
    void anImportedMemoryGetsTheModulesData() {
        WasmModule module = module("(module (import \"host\" \"memory\" (memory 1)) (data (i32.const 1) \"ab\"))");
        ImportMemory memory = new ImportMemory("host", "memory", EccLinearMemory.of(ram, new MemoryLimits(1)));

        Instance.builder(module)
                .withImportValues(ImportValues.builder().addMemory(memory).build())
                .build();

        assertThat(ram.readInt(0)).isEqualTo('a' << 8 | 'b' << 16);
    }

    @Test
    void oneOfSeveralMemoriesTakesOnlyItsOwnSegments() {
        DataSegment[] segments = new DataSegment[3];
        Arrays.setAll(
                segments,
                i -> new ActiveDataSegment(
                        i, List.of(new Instruction(0, OpCode.I32_CONST, new long[] {i})), new byte[] {7}));

        EccLinearMemory.of(ram, new MemoryLimits(1)).initialize(null, segments, 1);

        assertThat(ram.readInt(0)).isEqualTo(7 << 8);
    }
}
