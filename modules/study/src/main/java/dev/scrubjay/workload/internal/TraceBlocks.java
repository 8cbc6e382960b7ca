package dev.scrubjay.workload.internal;

import dev.scrubjay.workload.Access;

/** How the aligned blocks of bytes that a trace's accesses cover lie over a memory's words. */
record TraceBlocks(long words, int dataBits, long blockBytes) {
    long bytes() {
        return Math.max(1, words * dataBits / 8);
    }

    /** Returns the block of a byte address, which wraps round the memory. */
    long blockAt(long address) {
        return address % bytes() / blockBytes;
    }

    long firstWord(long block) {
        return 8 * blockBytes * block / dataBits;
    }

    long lastWord(long block) {
        return Math.min(words - 1, (8 * blockBytes * (block + 1) - 1) / dataBits);
    }

    long firstBlock(long word) {
        return word * dataBits / (8 * blockBytes);
    }

    long lastBlock(long word) {
        return ((word + 1) * dataBits - 1) / (8 * blockBytes);
    }

    /** Returns what an access to a block does to one of its words. */
    Access access(long block, long word, boolean isWrite) {
        long first = 8 * blockBytes * block - word * dataBits;
        int from = (int) Math.max(0, first);
        int to = (int) Math.min(dataBits, first + 8 * blockBytes);
        return !isWrite ? Access.READ : to - from == dataBits ? Access.WRITE : new Access(true, from, to);
    }

    /** Returns how many words an access to a block reads: all, or for a write those that it covers in part. */
    long wordsRead(long block, boolean isWrite) {
        long first = firstWord(block);
        long last = lastWord(block);
        return !isWrite ? last - first + 1 : partial(block, first) + (last > first ? partial(block, last) : 0);
    }

    private int partial(long block, long word) {
        return access(block, word, true).overwrites(dataBits) ? 0 : 1;
    }
}
