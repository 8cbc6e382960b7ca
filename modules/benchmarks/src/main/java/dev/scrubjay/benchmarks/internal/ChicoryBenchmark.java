package dev.scrubjay.benchmarks.internal;

import com.dylibso.chicory.compiler.MachineFactoryCompiler;
import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.runtime.Machine;
import com.dylibso.chicory.runtime.Store;
import com.dylibso.chicory.wasi.WasiOptions;
import com.dylibso.chicory.wasi.WasiPreview1;
import com.dylibso.chicory.wasm.Parser;
import com.dylibso.chicory.wasm.WasmModule;
import dev.scrubjay.chicory.EccLinearMemory;
import dev.scrubjay.memory.EccMemory;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Warmup;

/** The C program of the WebAssembly example, compiled to bytecode, on Chicory's default memory and on ours. */
@Warmup(iterations = 3, time = 1)
public class ChicoryBenchmark extends Timing {
    @Param({"chicory", "hsiao:32"})
    public String memory = "";

    private final WasmModule module = Parser.parse(Path.of("target", "camera.wasm"));
    private final Function<Instance, Machine> machine = MachineFactoryCompiler.compile(module);

    public ChicoryBenchmark() {}

    @Benchmark
    public String run() {
        if (memory.equals("chicory")) {
            return run(Instance.builder(module));
        }
        try (EccMemory ram = EccMemory.builder().code(memory).bytes(1 << 19).build()) {
            return run(Instance.builder(module).withMemoryFactory(limits -> EccLinearMemory.of(ram, limits)));
        }
    }

    private String run(Instance.Builder builder) {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        WasiOptions options = WasiOptions.builder()
                .withArguments(List.of("camera", "128", "48"))
                .withStdout(output)
                .build();
        try (WasiPreview1 wasi = WasiPreview1.builder().withOptions(options).build()) {
            builder.withMachineFactory(machine)
                    .withImportValues(
                            new Store().addFunction(wasi.toHostFunctions()).toImportValues())
                    .build();
        }
        String printed = output.toString(StandardCharsets.UTF_8);
        if (!printed.contains("stars")) {
            throw new IllegalStateException("the program did not finish: " + printed);
        }
        return printed;
    }
}
