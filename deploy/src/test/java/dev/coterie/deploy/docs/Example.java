package dev.coterie.deploy.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.FencedCodeBlock;

/**
 * A command of a page's {@code console} block, and the output that the page shows for it. A block marked
 * {@code csv FILE} counts as a command that writes that file.
 *
 * @param eventually whether the command only reads, and shows this once the platform has caught up
 */
record Example(String command, String output, boolean eventually) {
    /** A command after the prompt, which goes on after a backslash or a pipe, and all lines up to the next prompt. */
    private static final Pattern FORM = Pattern.compile("\\G\\$ ((?:.*[\\\\|]\n)*.*\n)((?:(?!\\$ ).*\n)*)");

    static List<Example> on(MarkdownPage page) {
        List<Example> examples = new ArrayList<>();
        for (FencedCodeBlock block : page.codeBlocks()) {
            if (block.getInfo().startsWith("csv ")) {
                String file = block.getInfo().substring("csv ".length());
                examples.add(new Example("cat > " + file + " <<'END'\n" + block.getLiteral() + "END\n", "", false));
            } else if (block.getInfo().startsWith("console")) {
                assertThat(block.getLiteral()).startsWith("$ ");
                Matcher example = FORM.matcher(block.getLiteral());
                while (example.find()) {
                    examples.add(new Example(
                            example.group(1), example.group(2), block.getInfo().equals("console eventually")));
                }
            }
        }
        assertThat(examples).isNotEmpty();
        return examples;
    }
}
