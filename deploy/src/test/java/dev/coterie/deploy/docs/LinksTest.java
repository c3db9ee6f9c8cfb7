package dev.coterie.deploy.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinksTest {
    @Test
    void everyRelativeLinkAndAnchorResolves() throws IOException {
        List<Path> pages = pages(Path.of(".."));

        assertThat(pages).contains(Path.of("../README.md"), Path.of("../docs/internals/algorithm.md"));
        assertThat(pages).allSatisfy(page -> assertThat(brokenLinks(page)).isEmpty());
    }

    @Test
    void aMissingFileImageOrAnchorIsFound(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("other.md"), "# `load` and λ, again?\n\n```sh\n# comment\n```\n");
        Path page = Files.writeString(folder.resolve("page.md"), """
                # Twice
                # Twice
                [a](other.md#load-and-λ-again) [b](#twice-1) [c](https://example.org/x.md) `[d](code.md)`
                [e](gone.md) [f](other.md#comment) [g](#twice-2) ![h](gone.png)
                """);

        assertThat(brokenLinks(page)).containsExactly("gone.md", "other.md#comment", "#twice-2", "gone.png");
    }

    private static List<String> brokenLinks(Path page) {
        return new MarkdownPage(page)
                .links().stream()
                        .filter(link -> !resolves(page, URI.create(link)))
                        .toList();
    }

    private static boolean resolves(Path page, URI link) {
        if (link.isAbsolute()) {
            return true;
        }
        Path target = link.getPath().isEmpty() ? page : page.resolveSibling(link.getPath());
        return Files.exists(target)
                && (link.getFragment() == null
                        || new MarkdownPage(target).anchors().contains(link.getFragment()));
    }

    /** Leaves out build output, which holds copies of the pages, and hidden folders. */
    private static List<Path> pages(Path folder) throws IOException {
        List<Path> pages = new ArrayList<>();
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.toList()) {
                String name = entry.getFileName().toString();
                if (name.endsWith(".md")) {
                    pages.add(entry);
                } else if (Files.isDirectory(entry) && !name.equals("target") && !name.startsWith(".")) {
                    pages.addAll(pages(entry));
                }
            }
        }
        return pages;
    }
}
