package dev.scrubjay.rtl.internal.link;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The pipes to and from the simulator, which carry 32-bit limbs in this machine's byte order, lowest limb first. */
final class Wire {
    private final InputStream in;
    private final OutputStream out;
    private final ByteBuffer received =
            ByteBuffer.allocate(1 << 16).order(ByteOrder.nativeOrder()).limit(0);
    private final ByteBuffer unsent = ByteBuffer.allocate(1 << 16).order(ByteOrder.nativeOrder());

    Wire(Process process) {
        in = process.getInputStream();
        out = process.getOutputStream();
    }

    void put(int... limbs) throws IOException {
        for (int limb : limbs) {
            if (!unsent.hasRemaining()) {
                flush();
            }
            unsent.putInt(limb);
        }
    }

    void putNumber(BigInteger value, int limbs) throws IOException {
        for (int i = 0; i < limbs; i++) {
            put(value.shiftRight(32 * i).intValue());
        }
    }

    /** A text is its length, and then a byte to a limb. */
    void putText(String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        put(bytes.length);
        for (byte each : bytes) {
            put(each);
        }
    }

    void flush() throws IOException {
        out.write(unsent.array(), 0, unsent.position());
        out.flush();
        unsent.clear();
    }

    int get() throws IOException {
        while (received.remaining() < Integer.BYTES) {
            received.compact();
            int count = in.read(received.array(), received.position(), received.remaining());
            if (count < 0) {
                throw new EOFException();
            }
            received.position(received.position() + count).flip();
        }
        return received.getInt();
    }

    BigInteger getNumber(int limbs) throws IOException {
        ByteBuffer highestFirst = ByteBuffer.allocate(Integer.BYTES * limbs);
        for (int i = limbs - 1; i >= 0; i--) {
            highestFirst.putInt(Integer.BYTES * i, get());
        }
        return new BigInteger(1, highestFirst.array());
    }

    String getText() throws IOException {
        byte[] bytes = new byte[get()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) get();
        }
        return new String(bytes, StandardCharsets.UTF_8);
    }
}
