package dev.scrubjay.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual true to the code that is compiled. */
class DocsTest {
    private static final Pattern BLOCK =
            Pattern.compile("(?:<!-- snippet: (\\S+)#(\\S+) -->\\s*)?```(\\w*)\\n(.*?)```", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]+)[^)]*\\)");

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Invocation.ROOT.resolve("docs"))) {
            return Stream.concat(
                    Stream.of(Invocation.ROOT.resolve("README.md")),
                    docs.filter(page -> page.toString().endsWith(".md")).sorted().toList().stream());
        }
    }

    private static List<String> lines(String code) {
        return code.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.matches("// (end )?snippet.*"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void javaBlocksAreCopiesOfCompiledCodeAndLinksLeadSomewhere(Path page) throws IOException {
        String text = Files.readString(page);
        for (Matcher block = BLOCK.matcher(text); block.find(); ) {
            if (block.group(1) == null) {
                assertThat(block.group(3))
                        .as("a Java block with no snippet line: %s", block.group(4))
                        .isNotEqualTo("java");
                continue;
            }
            Matcher source = Pattern.compile(
                            "// snippet: " + Pattern.quote(block.group(2)) + "\\n(.*?)// end snippet", Pattern.DOTALL)
                    .matcher(Files.readString(Invocation.ROOT.resolve(block.group(1))));
            assertThat(source.find())
                    .as("%s#%s", block.group(1), block.group(2))
                    .isTrue();
            assertThat(lines(block.group(4))).isEqualTo(lines(source.group(1)));
        }
        for (Matcher link = LINK.matcher(BLOCK.matcher(text).replaceAll("")); link.find(); ) {
            assertThat(page.resolveSibling(link.group(1))).exists();
        }
        assertThat(Files.readString(Invocation.ROOT.resolve("README.md")) + "README.md")
                .contains(Invocation.ROOT.relativize(page).toString());
    }
}
