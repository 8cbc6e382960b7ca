package dev.scrubjay.snapshot.internal;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongLongHashMap;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;

/** Writes collections in key order, so that equal states give equal snapshots. */
public final class Saved {
    private Saved() {}

    /** Returns a map's keys in order; the map's own order differs from run to run. */
    public static long[] sortedKeys(LongLongHashMap map) {
        long[] keys = map.keys().toArray();
        Arrays.sort(keys);
        return keys;
    }

    public static void write(DataOutput out, LongLongHashMap map) throws IOException {
        out.writeInt(map.size());
        for (long key : sortedKeys(map)) {
            out.writeLong(key);
            out.writeLong(map.get(key));
        }
    }

    public static void read(DataInput in, LongLongHashMap map) throws IOException {
        map.clear();
        for (int left = in.readInt(); left > 0; left--) {
            map.put(in.readLong(), in.readLong());
        }
    }

    public static void write(DataOutput out, LongHashSet set) throws IOException {
        long[] members = set.toArray();
        Arrays.sort(members);
        out.writeInt(members.length);
        write(out, members);
    }

    public static void read(DataInput in, LongHashSet set) throws IOException {
        set.clear();
        for (int left = in.readInt(); left > 0; left--) {
            set.add(in.readLong());
        }
    }

    public static void write(DataOutput out, long[] values) throws IOException {
        for (long value : values) {
            out.writeLong(value);
        }
    }

    public static void read(DataInput in, long[] values) throws IOException {
        for (int i = 0; i < values.length; i++) {
            values[i] = in.readLong();
        }
    }

    /** Returns a number for an identity. Six digits, so that the last bits of a computed value do not matter. */
    public static String number(double value) {
        return new BigDecimal(value)
                .round(new java.math.MathContext(6))
                .stripTrailingZeros()
                .toString();
    }
}
