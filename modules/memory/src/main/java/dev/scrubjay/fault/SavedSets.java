package dev.scrubjay.fault;

import com.carrotsearch.hppc.LongHashSet;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** Writes sets in order, so that equal states give equal snapshots. */
final class SavedSets {
    private SavedSets() {}

    static void write(DataOutput out, LongHashSet set) throws IOException {
        long[] members = set.toArray();
        Arrays.sort(members);
        out.writeInt(members.length);
        Saved.write(out, members);
    }

    static void read(DataInput in, LongHashSet set) throws IOException {
        set.clear();
        for (int left = in.readInt(); left > 0; left--) {
            set.add(in.readLong());
        }
    }
}
