package dev.scrubjay.memory.internal.access;

/** Takes the base address off byte addresses on their way to another lane, so that a memory at 0 pays nothing for it. */
final class BasedLane extends Lane {
    private final Lane inner;
    private final long base;

    BasedLane(Parts parts, Lane inner) {
        super(parts);
        this.inner = inner;
        base = parts.spec().baseAddress();
    }

    @Override
    public void close() {
        inner.close();
    }

    @Override
    public long readWord(long word) {
        return inner.readWord(word);
    }

    @Override
    public void writeWord(long word, long data) {
        inner.writeWord(word, data);
    }

    @Override
    public long read(long address, int length) {
        return inner.read(address - base, length);
    }

    @Override
    public boolean readRun(long address, byte[] into, int offset, int length) {
        return inner.readRun(address - base, into, offset, length);
    }

    @Override
    public boolean writeRun(long address, byte[] from, int offset, int length) {
        return inner.writeRun(address - base, from, offset, length);
    }

    @Override
    public void write(long address, int length, long value) {
        inner.write(address - base, length, value);
    }
}
