package example;

import com.dylibso.chicory.compiler.MachineFactoryCompiler;
import com.dylibso.chicory.runtime.HostFunction;
import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.runtime.InterpreterMachine;
import com.dylibso.chicory.runtime.Machine;
import com.dylibso.chicory.runtime.Store;
import com.dylibso.chicory.wasi.WasiOptions;
import com.dylibso.chicory.wasi.WasiPreview1;
import com.dylibso.chicory.wasm.Parser;
import com.dylibso.chicory.wasm.WasmModule;
import com.dylibso.chicory.wasm.types.FunctionType;
import com.dylibso.chicory.wasm.types.ValType;
import dev.scrubjay.chicory.EccLinearMemory;
import dev.scrubjay.memory.EccMemory;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** Runs camera.c in Chicory, for 48 frames of 128 by 128 pixels. */
final class Camera {
    private static final List<String> ARGUMENTS = List.of("camera", "128", "48");

    private final WasmModule module;
    private final Function<Instance, Machine> machine;

    Camera(Path wasm, boolean interpreted) {
        module = Parser.parse(wasm);
        machine = interpreted ? InterpreterMachine::new : MachineFactoryCompiler.compile(module);
    }

    /** Returns the pages that the program starts with, which hold its static data and its stack. */
    int initialPages() {
        return module.memorySection().orElseThrow().getMemory(0).limits().initialPages();
    }

    /** Returns what the program prints on Chicory's own memory. */
    String run() {
        return run(Instance.builder(module), () -> {});
    }

    /** Returns what the program prints on an ECC memory. */
    String run(EccMemory ram, Runnable beforeEachFrame) {
        // snippet: chicory
        Instance.Builder builder =
                Instance.builder(module).withMemoryFactory(limits -> EccLinearMemory.of(ram, limits));
        // end snippet
        return run(builder, beforeEachFrame);
    }

    private String run(Instance.Builder builder, Runnable beforeEachFrame) {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        WasiOptions options = WasiOptions.builder()
                .withArguments(ARGUMENTS)
                .withStdout(output)
                .withStderr(System.err)
                .build();
        HostFunction schedYield = new HostFunction(
                "wasi_snapshot_preview1", "sched_yield", FunctionType.returning(ValType.I32), (instance, none) -> {
                    beforeEachFrame.run();
                    return new long[] {0};
                });
        try (WasiPreview1 wasi = WasiPreview1.builder().withOptions(options).build()) {
            Store imports = new Store().addFunction(wasi.toHostFunctions()).addFunction(schedYield);
            // Building the instance runs main.
            builder.withMachineFactory(machine)
                    .withImportValues(imports.toImportValues())
                    .build();
        }
        return output.toString(StandardCharsets.UTF_8).strip();
    }
}
