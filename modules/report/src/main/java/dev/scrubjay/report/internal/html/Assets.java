package dev.scrubjay.report.internal.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Objects;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;

/** The page's style and script, and a Content-Security-Policy that allows those two and nothing else. */
final class Assets {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    private Assets() {}

    /** Adds the policy and the style to the head, and the script to the end of the body. */
    static void addTo(Document page) {
        String style = read(UPLOT + "dist/uPlot.min.css") + "\n" + read("report.css");
        String script = "/* uPlot draws the charts.\n\n" + read(UPLOT + "LICENSE") + "\n*/\n"
                + read(UPLOT + "dist/uPlot.iife.min.js") + "\n" + read("scales.js") + read("plot.js")
                + read("charts.js");
        page.head()
                .appendElement("meta")
                .attr("http-equiv", "Content-Security-Policy")
                .attr(
                        "content",
                        "default-src 'none'; base-uri 'none'; form-action 'none'; style-src " + hash(style)
                                + "; script-src " + hash(script));
        page.head().appendElement("style").appendChild(new DataNode(style));
        page.body().appendElement("script").appendChild(new DataNode(script));
    }

    private static String read(String name) {
        try (InputStream in = Objects.requireNonNull(Assets.class.getResourceAsStream(name), name)) {
            // A browser hashes what it has parsed, in which every line ends in LF.
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll("\r\n?", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
