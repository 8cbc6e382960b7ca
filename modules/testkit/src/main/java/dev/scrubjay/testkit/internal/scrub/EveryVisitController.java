package dev.scrubjay.testkit.internal.scrub;

import dev.scrubjay.code.Status;
import dev.scrubjay.controller.Controller;

/** A controller that acts as another, but makes the memory visit every word. */
record EveryVisitController(Controller inner) implements Controller {
    @Override
    public boolean ignoresCleanVisits() {
        return false;
    }

    @Override
    public Status read(long word, long[] data) {
        return inner.read(word, data);
    }

    @Override
    public void write(long word, long[] data) {
        inner.write(word, data);
    }

    @Override
    public Status writePartial(long word, long[] data, long[] mask) {
        return inner.writePartial(word, data, mask);
    }

    @Override
    public Status beginScrub(long word, long[] data, boolean refresh) {
        return inner.beginScrub(word, data, refresh);
    }

    @Override
    public void finishScrub() {
        inner.finishScrub();
    }

    @Override
    public Status peek(long word, long[] data) {
        return inner.peek(word, data);
    }

    @Override
    public void encode(long word, long[] data, long[] codeword) {
        inner.encode(word, data, codeword);
    }
}
