package dev.coterie.cli.internal;

import org.slf4j.LoggerFactory;

/**
 * Turns on the Vector API. {@code --add-modules} would do it, but makes every run print a warning that no option
 * silences. This loads the module the way the JDK loads its own agents, through a package that the jar's manifest
 * exports. Where that fails, the solver's scalar kernels run.
 */
final class VectorModule {
    private VectorModule() {}

    static void load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException e) {
            LoggerFactory.getLogger(VectorModule.class).info("Could not load the Vector API: {}", e.toString());
        }
    }
}
