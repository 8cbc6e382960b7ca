package dev.scrubjay.spark.internal;

import dev.scrubjay.ecc.internal.spi.FileErrors;
import dev.scrubjay.input.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * A master URL, checked before Spark sees it, since Spark takes a minute over a master that is not there.
 *
 * @param url as Spark takes it
 * @param kind what runs the executors
 * @param addresses a standalone cluster's masters, unresolved
 */
record Master(String url, Kind kind, List<InetSocketAddress> addresses) {
    /** What runs the executors. */
    enum Kind {
        THREADS,
        LOCAL_PROCESSES,
        STANDALONE,
        /** YARN or Kubernetes, whose clients only a Spark installation has. */
        MANAGED
    }

    private static final String COUNT = "[1-9][0-9]{0,2}";
    private static final Pattern THREADS = Pattern.compile("local(\\[(\\*|" + COUNT + ")(, *" + COUNT + ")?])?");
    private static final Pattern PROCESSES =
            Pattern.compile("local-cluster\\[" + COUNT + ", *" + COUNT + ", *[1-9][0-9]{0,6}]");
    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.[0-9]+){3}");
    private static final String SCHEME = "spark://";
    private static final int CONNECT_MILLIS = 10_000;

    static Master parse(String url) {
        if (THREADS.matcher(url).matches()) {
            return new Master(url, Kind.THREADS, List.of());
        } else if (PROCESSES.matcher(url).matches()) {
            return new Master(url, Kind.LOCAL_PROCESSES, List.of());
        } else if (url.equals("yarn") || url.matches("k8s://.+")) {
            return new Master(url, Kind.MANAGED, List.of());
        } else if (url.startsWith(SCHEME)) {
            return new Master(
                    url,
                    Kind.STANDALONE,
                    Arrays.stream(url.substring(SCHEME.length()).split(",", -1))
                            .map(each -> address(url, each))
                            .toList());
        }
        throw new InputException("--spark '" + url + "' is not a Spark master; use local[N] with N from 1 to 999,"
                + " local[*], local-cluster[WORKERS,CORES,MIB], spark://HOST:PORT, yarn or k8s://URL");
    }

    private static InetSocketAddress address(String url, String hostAndPort) {
        String refusal = "--spark '" + url + "': give each master a host and a port, as in spark://host:7077";
        try {
            URI uri = new URI(SCHEME + hostAndPort).parseServerAuthority();
            if (uri.getPort() < 1
                    || uri.getPort() > 0xFFFF
                    || !hostAndPort.equals(uri.getHost() + ":" + uri.getPort())) {
                throw new InputException(refusal);
            }
            return InetSocketAddress.createUnresolved(uri.getHost(), uri.getPort());
        } catch (URISyntaxException e) {
            throw new InputException(refusal, e);
        }
    }

    /** Returns whether all executors are on this machine, so that the driver need not listen beyond it. */
    boolean isOnThisMachine() {
        return kind != Kind.MANAGED
                && addresses.stream()
                        .allMatch(address ->
                                LOOPBACK.matcher(address.getHostString()).matches());
    }

    /** Fails unless one of a standalone cluster's masters takes a connection. */
    void requireReachable() {
        List<String> reasons = new ArrayList<>();
        for (InetSocketAddress address : addresses) {
            try (Socket socket = new Socket()) {
                socket.connect(new InetSocketAddress(address.getHostString(), address.getPort()), CONNECT_MILLIS);
                return;
            } catch (IOException e) {
                reasons.add(e instanceof UnknownHostException ? "unknown host" : FileErrors.reason(e));
            }
        }
        if (!reasons.isEmpty()) {
            throw failure("cannot reach the master: " + String.join(", ", reasons)
                    + "; check the address and that the master runs");
        }
    }

    /** Returns a failure of the cluster, which the command line prints as one line. */
    UncheckedIOException failure(String message) {
        return new UncheckedIOException("--spark " + url + ": " + message, new IOException(message));
    }

    /** The same, with the first line of what Spark said. */
    UncheckedIOException failure(String message, Throwable cause) {
        String said = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
        UncheckedIOException failure = failure(
                message + ": " + said.lines().findFirst().orElse("") + " (set spark.log.level=INFO for Spark's log)");
        failure.addSuppressed(cause);
        return failure;
    }
}
