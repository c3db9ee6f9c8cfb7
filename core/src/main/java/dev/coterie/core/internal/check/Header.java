package dev.coterie.core.internal.check;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;

/**
 * The start of a certificate, which says what the checker will need of the input.
 *
 * @param duplicateFree the numbers of the sources that it takes to be duplicate-free, ascending
 * @param statesModel whether a model follows, and not yet the graph's digest
 */
public record Header(int version, List<Integer> duplicateFree, boolean statesModel) {

    /** May read further than the header. */
    public static Header read(InputStream certificate) throws IOException, Refusal {
        return read(new Tokens(certificate));
    }

    /** Reads up to the word "model" or "graph". */
    static Header read(Tokens tokens) throws IOException, Refusal {
        int version = tokens.expect(Checker.MAGIC).whole();
        tokens.require(
                version >= 1 && version <= Checker.MODEL_FORMAT_VERSION,
                "its format is " + version + ", which needs a newer Coterie");
        boolean extended = version == Checker.MODEL_FORMAT_VERSION;
        List<Integer> duplicateFree = List.of();
        String word = tokens.next();
        if (extended && word.equals("duplicate-free")) {
            duplicateFree = Arrays.stream(tokens.list()).sorted().boxed().toList();
            word = tokens.next();
        }
        boolean statesModel = extended && word.equals("model");
        if (!statesModel && !word.equals("graph")) {
            throw tokens.unexpected(word, "\"graph\"");
        }
        return new Header(version, duplicateFree, statesModel);
    }
}
