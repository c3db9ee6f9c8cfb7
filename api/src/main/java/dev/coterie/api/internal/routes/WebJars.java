package dev.coterie.api.internal.routes;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Properties;

/** Finds files in the jars that carry npm packages, so that only the pom names their versions. */
final class WebJars {
    private WebJars() {}

    /** The place on the class path of a package's file. */
    static String resource(String name, String file) {
        String manifest = "/META-INF/maven/org.webjars.npm/" + name + "/pom.properties";
        try (InputStream content = Objects.requireNonNull(WebJars.class.getResourceAsStream(manifest), manifest)) {
            Properties properties = new Properties();
            properties.load(content);
            return "/META-INF/resources/webjars/" + name + "/" + properties.getProperty("version") + "/" + file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
