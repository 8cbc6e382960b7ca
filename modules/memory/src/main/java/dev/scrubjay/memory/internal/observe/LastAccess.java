package dev.scrubjay.memory.internal.observe;

import dev.scrubjay.code.Status;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The verdict and latency of the host's last access. A clean access of one word stores just its latency. */
public final class LastAccess {
    /** The latency, or its complement if the access was not clean. One number, since storing a reference costs more. */
    private long nanos;

    private Status faulty = Status.CLEAN;

    public void setClean(long latencyNanos) {
        nanos = latencyNanos;
    }

    public void set(Status status, long latencyNanos) {
        faulty = status;
        nanos = ~latencyNanos;
    }

    public Status status() {
        return nanos < 0 ? faulty : Status.CLEAN;
    }

    public long latencyNanos() {
        return nanos < 0 ? ~nanos : nanos;
    }

    public void save(DataOutput out) throws IOException {
        out.writeUTF(status().name());
        out.writeLong(latencyNanos());
    }

    public void restore(DataInput in) throws IOException {
        set(Status.valueOf(in.readUTF()), in.readLong());
    }
}
