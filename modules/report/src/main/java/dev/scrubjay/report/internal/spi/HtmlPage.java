package dev.scrubjay.report.internal.spi;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;

/** A page in one file, in the reports' style, whose Content-Security-Policy allows its own style and script alone. */
public final class HtmlPage {
    /** Controls of direction, with which a user's text could turn the digits after it around. */
    private static final Pattern DIRECTION_CONTROLS = Pattern.compile("[\\x{202a}-\\x{202e}\\x{2066}-\\x{2069}]");

    private HtmlPage() {}

    /** Returns a page with an empty body. */
    public static Document open(String title) {
        Document page = Jsoup.parse("""
                <!doctype html>
                <html lang="en"><head><meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                </head><body></body></html>""");
        page.outputSettings().prettyPrint(false);
        page.title(title);
        return page;
    }

    /** Adds style, ahead of the common one, and a script, either of which may be empty. Returns the page's text. */
    public static String finish(Document page, String moreStyle, String script) {
        String style = moreStyle + "\n" + resource("/dev/scrubjay/report/internal/html/report.css");
        page.head()
                .appendElement("meta")
                .attr("http-equiv", "Content-Security-Policy")
                .attr(
                        "content",
                        "default-src 'none'; base-uri 'none'; form-action 'none'; style-src " + hash(style)
                                + "; script-src " + hash(script));
        page.head().appendElement("style").appendChild(new DataNode(style));
        page.body().appendElement("script").appendChild(new DataNode(script));
        return DIRECTION_CONTROLS.matcher(page.outerHtml()).replaceAll("") + "\n";
    }

    /** Returns a resource, given its name from the root. */
    public static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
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
