package dev.coterie.deploy.docs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** The links, anchors and code blocks of a Markdown file. */
final class MarkdownPage {
    private final Node document;

    MarkdownPage(Path file) {
        try {
            document = Parser.builder().build().parse(Files.readString(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<String> links() {
        return Stream.concat(
                        all(Link.class).map(Link::getDestination),
                        all(Image.class).map(Image::getDestination))
                .toList();
    }

    /** The anchors that GitHub gives the headings. It numbers the repeats of a heading from 1. */
    Set<String> anchors() {
        Set<String> anchors = new HashSet<>();
        all(Heading.class).map(MarkdownPage::anchor).forEach(first -> {
            String anchor = first;
            for (int repeat = 1; !anchors.add(anchor); repeat++) {
                anchor = first + "-" + repeat;
            }
        });
        return anchors;
    }

    List<FencedCodeBlock> codeBlocks() {
        return all(FencedCodeBlock.class).toList();
    }

    /** The code between the heading with this anchor and the next heading. */
    List<String> codeUnder(String anchor) {
        Heading heading = all(Heading.class)
                .filter(candidate -> anchor(candidate).equals(anchor))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No heading has the anchor " + anchor));
        List<String> code = new ArrayList<>();
        for (Node node = heading.getNext(); node != null && !(node instanceof Heading); node = node.getNext()) {
            if (node instanceof FencedCodeBlock block) {
                code.add(block.getLiteral());
            }
        }
        return code;
    }

    private <T> Stream<T> all(Class<T> type) {
        return descendants(document).filter(type::isInstance).map(type::cast);
    }

    private static String anchor(Heading heading) {
        StringBuilder words = new StringBuilder();
        descendants(heading).forEach(node -> {
            if (node instanceof Text text) {
                words.append(text.getLiteral());
            } else if (node instanceof Code code) {
                words.append(code.getLiteral());
            }
        });
        return words.toString()
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{Nd} _-]", "")
                .replace(' ', '-');
    }

    private static Stream<Node> descendants(Node parent) {
        return Stream.iterate(parent.getFirstChild(), child -> child != null, Node::getNext)
                .flatMap(child -> Stream.concat(Stream.of(child), descendants(child)));
    }
}
