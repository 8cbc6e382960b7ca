package example;

import com.dylibso.chicory.runtime.Memory;
import com.dylibso.chicory.runtime.WasmRuntimeException;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.UncorrectableException;
import dev.scrubjay.scrub.ScrubPolicies;
import dev.scrubjay.scrub.ScrubPolicy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * One program under the same strikes on three memories. An hour passes before each of its 48 frames, which makes 11,520
 * strikes on the 98,304 words of its heap pages, or 0.117 a word. Its calibration tables are 32,768 of those words,
 * written once and read for each frame. So, whatever the seed:
 *
 * <ul>
 *   <li>With no code, some 3,000 table bits flip, and the hash is wrong but for a collision.
 *   <li>With SEC-DED alone, 32,768 × 0.117²/2 × e^−0.117 × 38/39 = 195 table words are expected to end with exactly two
 *       flips. The chance of none, and so of no trap, is about e^−195.
 *   <li>With a patrol that is faster than the beam, each flip is mended before the next, and the output is right.
 * </ul>
 */
public final class WasmExample {
    private static final int HEAP_PAGES = 6;
    private static final Duration PATROL = Beam.GAP.minusSeconds(5);

    private enum Outcome {
        RIGHT,
        WRONG,
        TRAP
    }

    private final Camera camera;
    private final long seed;
    private final String reference;

    private WasmExample(Camera camera, long seed) {
        this.camera = camera;
        this.seed = seed;
        this.reference = camera.run();
    }

    public static void main(String[] args) {
        List<String> rest = new ArrayList<>(List.of(args));
        boolean interpreted = rest.remove("--interpreter");
        if (rest.size() != 1 && !(rest.size() == 2 && rest.get(1).matches("[0-9]{1,18}"))) {
            System.err.println("usage: run [--interpreter] [SEED], with a whole number for SEED");
            System.exit(2);
        }
        long seed = rest.size() == 2 ? Long.parseLong(rest.get(1)) : 1;
        WasmExample example = new WasmExample(new Camera(Path.of(rest.get(0)), interpreted), seed);
        System.out.println("Chicory's memory, no strikes: " + example.reference);
        example.expect(Outcome.WRONG, "no code", "none:32", ScrubPolicies.none());
        example.expect(Outcome.TRAP, "ECC, no scrubbing", "hsiao:32", ScrubPolicies.none());
        example.expect(Outcome.RIGHT, "ECC and patrol", "hsiao:32", ScrubPolicies.patrol(PATROL));
    }

    private void expect(Outcome expected, String title, String code, ScrubPolicy scrub) {
        int shielded = Memory.bytes(camera.initialPages());
        try (EccMemory ram = EccMemory.builder()
                .code(code)
                .bytes(shielded + Memory.bytes(HEAP_PAGES))
                .scrub(scrub)
                .build()) {
            // A flip in the stack or in libc's data could crash the unprotected run, so the beam spares them.
            Beam beam = new Beam(ram, shielded / Integer.BYTES, seed);
            Outcome outcome;
            String result;
            try {
                result = camera.run(ram, () -> beam.expose(Duration.ofHours(1)));
                outcome = result.equals(reference) ? Outcome.RIGHT : Outcome.WRONG;
            } catch (WasmRuntimeException e) {
                if (!(e.getCause() instanceof UncorrectableException)) {
                    throw e;
                }
                result = e.getMessage();
                outcome = Outcome.TRAP;
            }
            System.out.println(title + ", " + ram.counters().upsetCells() + " flips: " + outcome + ", " + result);
            if (outcome != expected) {
                throw new AssertionError(title + ": expected " + expected);
            }
        }
    }
}
