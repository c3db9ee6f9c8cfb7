package dev.coterie.deploy.compatibility;

import static dev.coterie.deploy.compatibility.GraphClient.JSON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coterie.deploy.compatibility.SchemaComparison.Direction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each comparison with a release passes additions and fails on breaks. An empty last column means no break. */
class ComparisonsTest {
    private static final Release RELEASE = new Release("0.1.0");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            core          | public int size(int of) { return 0; } public void more() {} |
            core          | int size(int of) { return 0; }                              | METHOD_LESS_ACCESSIBLE
            core          | public int size(long of) { return 0; }                      | size(int): METHOD_REMOVED
            core          | public long size(int of) { return 0; }                      | METHOD_RETURN_TYPE_CHANGED
            core          | public int size(int of) throws Exception { return 0; }      | CHECKED_EXCEPTION
            core.internal | int other;                                                  |
            """)
    void javaApi(String inPackage, String members, String expected, @TempDir Path folder) throws IOException {
        Path old = jar(folder.resolve("old"), inPackage, "public int size(int of) { return 0; }");

        assertBreaks(JavaApi.breaks(old, jar(folder.resolve("new"), inPackage, members)), expected);
    }

    @Test
    void thePinnedJarHoldsTheReleasesClasses(@TempDir Path folder) throws IOException {
        assertThat(JavaApi.breaks(RELEASE.javaApi(), jar(folder, "core", "")))
                .contains("dev.coterie.core.Solver: CLASS_REMOVED", "dev.coterie.core.Graph: CLASS_REMOVED");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            csv|json    ; csv|json|parquet ;
            csv|json    ; csv|parquet      ; solve --format=json is gone
            --[no-]head ; --head           ; solve --no-head is gone
            --seed=N    ; --random=N       ; solve --seed= is gone
            --verbose   ; --verbose=N      ; solve --verbose is gone
            -v,         ; -w,              ; solve -v is gone
            """)
    void flags(String from, String to, String expected) {
        String help = """
                Usage: solve
                      --format=csv|json   Of the output.
                      --[no-]head         Unlike
                                            --seed=S
                      --seed=N            For ties.
                  -v, --verbose           Log.
                """;

        assertBreaks(
                Names.missing(Names.ofFlags("solve", help), Names.ofFlags("solve", help.replace(from, to))), expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            graph=  | role="api",graph= |
            graph=  | name=             | coterie_cost{graph} is gone
            gauge   | counter           | coterie_cost gauge is gone
            cost{   | price{            | coterie_cost is gone
            """)
    void metrics(String from, String to, String expected) {
        String scrape = "# TYPE coterie_cost gauge\ncoterie_cost{graph=\"g\"} 1.0\n";

        assertBreaks(Names.missing(Names.ofMetrics(scrape), Names.ofMetrics(scrape.replace(from, to))), expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            observation | INPUT  | /properties/note                     | {"type":"string"}    |
            observation | INPUT  | /oneOf/-                             | {"required":["new"]} |
            observation | INPUT  | /$defs/id/maxLength                  | 2048                 |
            observation | INPUT  | /$defs/id/maxLength                  | 512                  | maxLength was 1024
            observation | INPUT  | /$defs/id/type                       | "string"             | type was
            observation | INPUT  | /$defs/pair/required/-               | "observer"           | required was
            observation | INPUT  | /oneOf/0/oneOf/2                     |                      | (Vote)(oneOf 2)
            observation | INPUT  | /additionalProperties                | false                | was absent and is false
            observation | INPUT  | /allOf                               | [{"required":["x"]}] | adds a condition
            clustering  | OUTPUT | /properties/model                    | {"type":"object"}    |
            clustering  | OUTPUT | /required/-                          | "failure"            |
            clustering  | OUTPUT | /properties/status/enum/-            | "new"                |
            clustering  | OUTPUT | /properties/status/enum/0            |                      | enum was
            clustering  | OUTPUT | /properties/failure                  |                      | $.failure is gone
            clustering  | OUTPUT | /required/0                          |                      | required was
            clustering  | OUTPUT | /properties/version/type             | "number"             | type was
            clustering  | OUTPUT | /properties/version/minimum          | 0                    | minimum was 1
            """)
    void recordSchemas(String record, Direction direction, String pointer, String value, String expected)
            throws IOException {
        JsonNode old =
                JSON.readTree(RELEASE.schemas().resolve(record + ".schema.json").toFile());
        JsonNode now = edited(old, pointer, value);

        assertBreaks(new SchemaComparison(old, now, direction).breaks("$", old, now), expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /paths/~1v2                                      | {"get":{}}                                |
            /paths/~1v1~1graphs/get/parameters/-             | {"name":"q","in":"query"}                 |
            /paths/~1v1~1graphs/get/parameters/-             | {"name":"q","in":"query","required":true} | query q is now required
            /paths/~1v1~1graphs~1{graph}/delete              |                                           | DELETE /v1/graphs/{graph} is gone
            /paths/~1v1~1graphs/get/responses/200            |                                           | GET /v1/graphs 200 is gone
            /components/parameters/cursor/name               | "after"                                   | query cursor is gone
            /components/parameters/limit/schema/maximum      | 1000                                      | maximum was 10000
            /components/parameters/limit/schema/default      | 10                                        | default was 100
            /components/schemas/Vote/properties/note         | {"type":"string"}                         |
            /components/schemas/Vote/properties/weight       |                                           | votes[].weight is gone
            /components/schemas/Settings/required            | ["method"]                                | settings body
            """)
    void routes(String pointer, String value, String expected) throws IOException {
        JsonNode old = JSON.readTree(RELEASE.openApi().toFile());

        assertBreaks(RouteComparison.breaks(old, edited(old, pointer, value)), expected);
    }

    @Test
    void aBreakFailsTheBuild() {
        assertThatThrownBy(() -> RELEASE.assertUnbroken(List.of("coterie solve is gone")))
                .hasMessageContaining("coterie solve is gone");
    }

    private static void assertBreaks(List<String> breaks, String expected) {
        if (expected == null) {
            assertThat(breaks).isEmpty();
        } else {
            assertThat(breaks).anyMatch(found -> found.contains(expected));
        }
    }

    /** Sets a field or appends to an array. Without a value, it removes what the pointer names. */
    private static JsonNode edited(JsonNode document, String pointer, String value) throws IOException {
        JsonNode copy = document.deepCopy();
        JsonPointer place = JsonPointer.compile(pointer);
        JsonNode parent = copy.requiredAt(place.head());
        if (parent instanceof ArrayNode array) {
            if (value == null) {
                array.remove(place.last().getMatchingIndex());
            } else {
                array.add(JSON.readTree(value));
            }
        } else if (value == null) {
            ((ObjectNode) parent).remove(place.last().getMatchingProperty());
        } else {
            ((ObjectNode) parent).set(place.last().getMatchingProperty(), JSON.readTree(value));
        }
        return copy;
    }

    private static Path jar(Path folder, String inPackage, String members) throws IOException {
        Path classes = Files.createDirectories(folder.resolve("classes"));
        Path source = Files.writeString(
                folder.resolve("Sample.java"),
                "package dev.coterie." + inPackage + "; public class Sample { " + members + " }");
        ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
        assertThat(javac.run(
                        System.out,
                        System.err,
                        "-proc:none",
                        "-cp",
                        classes.toString(),
                        "-d",
                        classes.toString(),
                        source.toString()))
                .isZero();
        Zip.pack(classes, path -> true, folder.resolve("sample.jar"));
        return folder.resolve("sample.jar");
    }
}
