package dev.coterie.fuzz;

import java.util.List;

/** A parser, and what must hold of it for any bytes. */
public interface FuzzTarget {
    /** Inputs that the parser accepts, for the fuzzer to start from. */
    List<byte[]> seeds() throws Exception;

    /** The one exception by which the parser may refuse an input. */
    Class<? extends Exception> refusal();

    /** Parses the input, and asserts what must hold of the result. */
    void check(byte[] input) throws Exception;

    /** Passes on a result that holds, or on a refusal that says something. */
    default void checkOrRefuse(byte[] input) throws Exception {
        try {
            check(input);
        } catch (Exception e) {
            if (!refusal().isInstance(e)
                    || e.getMessage() == null
                    || e.getMessage().isBlank()) {
                throw e;
            }
        }
    }
}
