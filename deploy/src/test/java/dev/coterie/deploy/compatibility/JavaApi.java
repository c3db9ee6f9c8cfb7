package dev.coterie.deploy.compatibility;

import dev.coterie.deploy.Launcher;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.filter.JavadocLikePackageFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiParameter;
import japicmp.output.OutputFilter;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Compares the public classes of {@code dev.coterie.core} in two jars, with japicmp. */
final class JavaApi {
    private JavaApi() {}

    static Path shippedJar() throws IOException {
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(Launcher.shipped("lib"), "coterie-core-*.jar")) {
            return jars.iterator().next();
        }
    }

    /** Writes a jar of the shipped classes that are not internal. */
    static void record(Path jar) throws IOException {
        try (FileSystem shipped = FileSystems.newFileSystem(shippedJar())) {
            Zip.pack(shipped.getPath("/"), path -> !path.toString().matches(".*/(internal|META-INF)(/.*)?"), jar);
        }
    }

    /** The changes after which a program no longer links, or no longer compiles. */
    static List<String> breaks(Path released, Path current) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.getFilters().getIncludes().add(new JavadocLikePackageFilter("dev.coterie.core", false));
        options.getFilters().getExcludes().add(new JavadocLikePackageFilter("*.internal", false));
        List<JApiClass> types = new JarArchiveComparator(options).compare(archive(released), archive(current));
        // The comparison keeps some changed members that no program can see.
        Options visible = Options.newDefault();
        visible.setAccessModifier(AccessModifier.PROTECTED);
        new OutputFilter(visible).filter(types);

        List<String> breaks = new ArrayList<>();
        for (JApiClass type : types) {
            String name = type.getFullyQualifiedName();
            int before = breaks.size();
            collect(name, type, breaks);
            collect(name, type.getSuperclass(), breaks);
            type.getInterfaces().forEach(parent -> collect(name, parent, breaks));
            type.getFields().forEach(field -> collect(name + "." + field.getName(), field, breaks));
            type.getConstructors().forEach(constructor -> collect(signature(constructor), constructor, breaks));
            type.getMethods().forEach(method -> collect(name + "." + signature(method), method, breaks));
            if (breaks.size() == before && !(type.isBinaryCompatible() && type.isSourceCompatible())) {
                breaks.add(name + " has changed incompatibly");
            }
        }
        return breaks;
    }

    private static void collect(String name, JApiCompatibility element, List<String> breaks) {
        element.getCompatibilityChanges().stream()
                .filter(change -> !(change.isBinaryCompatible() && change.isSourceCompatible()))
                .forEach(change -> breaks.add(name + ": " + change.getType()));
    }

    private static String signature(JApiBehavior member) {
        return member.getParameters().stream()
                .map(JApiParameter::getType)
                .collect(Collectors.joining(", ", member.getName() + "(", ")"));
    }

    private static JApiCmpArchive archive(Path jar) {
        return new JApiCmpArchive(jar.toFile(), jar.getFileName().toString());
    }
}
