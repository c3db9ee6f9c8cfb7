package dev.coterie.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data flows one way through the modules, and through the packages of each. */
class LayeringTest {
    private static final JavaClasses SHIPPED = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("testkit") && !location.contains("-tests.jar"))
            .importPackages("dev.coterie");

    @ParameterizedTest(name = "{0} uses only {1}")
    @CsvSource({
        "protocol, protocol",
        "broker, broker",
        "formats, core protocol",
        "ingest, protocol",
        "worker, core protocol",
        "api, core protocol formats"
    })
    void modulesUseOnlyThoseBelowThemSoThatServicesNeverMeet(String module, String allowed) {
        String[] packages = Pattern.compile(" ")
                .splitAsStream(module + " " + allowed)
                .map(name -> "dev.coterie." + name + "..")
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(packages[0])
                .should()
                .onlyDependOnClassesThat(JavaClass.Predicates.resideOutsideOfPackage("dev.coterie..")
                        .or(JavaClass.Predicates.resideInAnyPackage(packages)))
                .check(SHIPPED);
    }

    /** The solver's stages, reductions and proofs are in no list, so they can change without a look at other modules. */
    @ParameterizedTest(name = "{0} uses only these internals of core: {1}")
    @CsvSource({
        "formats, graph learn",
        "worker, graph solve incremental identity learn",
        "api, graph explain question learn",
        "cli, graph solve certificate check learn explain"
    })
    void modulesUseOnlyAFewOfCoresInternalPackages(String module, String allowed) {
        String[] packages = Pattern.compile(" ")
                .splitAsStream(allowed)
                .map(name -> "dev.coterie.core.internal." + name)
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage("dev.coterie." + module + "..")
                .should()
                .onlyDependOnClassesThat(JavaClass.Predicates.resideOutsideOfPackage("dev.coterie.core.internal..")
                        .or(JavaClass.Predicates.resideInAnyPackage(packages)))
                .check(SHIPPED);
    }

    /** The checker may repeat a name, since it has its own copy of whatever it needs. */
    @Test
    void noTwoClassesShareASimpleName() {
        List<String> names = SHIPPED.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .filter(type -> !type.getPackageName().equals("dev.coterie.core.internal.check"))
                .map(JavaClass::getSimpleName)
                .toList();
        assertThat(names).isNotEmpty().doesNotHaveDuplicates();
    }

    @Test
    void coreNeedsOnlyTheJdkEjmlAndFastutil() {
        classes()
                .that()
                .resideInAPackage("dev.coterie.core..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.coterie.core..",
                        "java..",
                        "jdk.incubator.vector",
                        "org.ejml..",
                        "it.unimi.dsi.fastutil..",
                        "org.jspecify..")
                .check(SHIPPED);
    }

    @Test
    void theCheckerSharesNoCodeWithTheSolvers() {
        classes()
                .that()
                .resideInAPackage("dev.coterie.core.internal.check..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("dev.coterie.core.internal.check..", "java..", "org.jspecify..")
                .check(SHIPPED);
    }

    @Test
    void filesAreReadWithoutKafka() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.coterie.formats..", "dev.coterie.cli.internal.offline")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.kafka..")
                .check(SHIPPED);
    }

    /** The public package is both the way into the solver and the home of the enums that the solver uses. */
    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.coterie.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        JavaClass.Predicates.resideInAPackage("dev.coterie.core.internal.."),
                        JavaClass.Predicates.resideInAPackage("dev.coterie.core")
                                .and(JavaClass.Predicates.ENUMS))
                .check(SHIPPED);
    }

    @Test
    void onlyCoreHasAPublicPackage() {
        classes()
                .should()
                .resideInAnyPackage("dev.coterie.core", "dev.coterie.*.internal..")
                .check(SHIPPED);
    }
}
