package dev.coterie.cli.internal;

import dev.coterie.cli.internal.terminal.Terminal;

/** The entry point of the process. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        VectorModule.load();
        System.exit(CoterieCommand.run(Terminal.system(), args));
    }
}
