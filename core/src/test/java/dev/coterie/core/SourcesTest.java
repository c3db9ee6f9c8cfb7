package dev.coterie.core;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Duplicate-free sources through the public API, and the certificates that must not pass. */
class SourcesTest {
    private static final List<List<String>> BEST = List.of(List.of("s1", "w1"), List.of("s2", "w2"));

    /** Items 0 and 1 are from the shop, and 2 and 3 from the web. Only the web is duplicate-free. */
    private static Graph.Builder shops() {
        return Graph.builder()
                .item("s1", "shop")
                .item("s2", "shop")
                .item("w1", "web")
                .item("w2", "web")
                .add("s1", "w1", 3)
                .add("s1", "w2", 1)
                .add("s2", "w2", 2);
    }

    private static Graph graph() {
        return shops().duplicateFree("web").build();
    }

    private static String certificate(Graph graph) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Solver.create().solve(graph).writeCertificate(out);
        return out.toString(US_ASCII);
    }

    private static Verification verify(Graph graph, List<List<String>> clusters, String certificate) throws Exception {
        return Verification.of(graph, clusters, new ByteArrayInputStream(certificate.getBytes(US_ASCII)));
    }

    private static void assertRefused(Graph graph, List<List<String>> clusters, String certificate, String reason) {
        assertThatThrownBy(() -> verify(graph, clusters, certificate))
                .isInstanceOf(InvalidProofException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aSourceCountsOnlyOnceItIsDuplicateFree() throws Exception {
        assertThat(Solver.create().solve(shops().build()).clusters()).hasSize(1);
        assertThat(Solver.create().solve(graph()).clusters()).isEqualTo(BEST);
        assertThat(Solver.create().withLearning(true).solve(graph()).clusters()).hasSizeGreaterThan(1);
        assertThat(verify(graph(), BEST, certificate(graph())).status()).isEqualTo(Status.OPTIMAL);
    }

    private static String golden(String name) throws IOException {
        try (InputStream in =
                SourcesTest.class.getResourceAsStream("internal/check/format-3-" + name + ".certificate")) {
            return new String(in.readAllBytes(), US_ASCII);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sources", "matching"})
    void theGoldenCertificatesAreAccepted(String name) throws Exception {
        assertThat(verify(graph(), BEST, golden(name)).lowerBound()).isEqualTo(1);
    }

    @Test
    void aClusteringThatBreaksTheRuleIsRefusedThoughNoFineNamesItsPair() throws Exception {
        String free = certificate(graph()).replaceFirst("(?s)cost .*", "cost 0 bound 0 status optimal done");

        assertRefused(graph(), List.of(List.of("s1", "s2", "w1", "w2")), free, "one duplicate-free source");
    }

    @Test
    void aFineThatTheSourcesDoNotJustifyIsRefused() throws Exception {
        for (String pair : List.of("0 1", "0 2", "2 2")) {
            String forged = golden("sources").replaceFirst("fine ", "fine " + pair + " 9 fine ");

            assertRefused(graph(), BEST, forged, "nor a duplicate-free source");
        }
    }

    @Test
    void aCertificateForOtherSourcesIsRefused() throws Exception {
        String honest = golden("sources");
        Graph plain = shops().build();
        Graph other = shops().duplicateFree("shop").build();

        assertRefused(plain, BEST, honest, "another set of duplicate-free sources");
        assertRefused(other, BEST, honest, "another set of duplicate-free sources");
        assertRefused(graph(), BEST, certificate(plain), "another set of duplicate-free sources");
        for (Graph graph : List.of(plain, other)) {
            String relabelled = certificate(graph).replaceFirst("(?s)penalty .*", "")
                    + honest.substring(honest.indexOf("penalty "));
            assertRefused(graph, BEST, relabelled, "nor a duplicate-free source");
        }
    }

    @Test
    void pricesProveNothingForASourceThatMayHaveDuplicates() throws Exception {
        Graph other = shops().duplicateFree("shop").build();
        String honest = golden("matching");
        String relabelled =
                certificate(other).replaceFirst("(?s)penalty .*", "") + honest.substring(honest.indexOf("penalty "));

        assertRefused(other, BEST, relabelled, "proves only 0");
        assertRefused(other, BEST, relabelled.replace("price 0 1", "price 0 -1"), "negative");
    }

    @Test
    void aChainOfMustLinksBetweenDuplicatesIsAConflict() {
        Graph graph = shops().duplicateFree("web")
                .mustLink("s2", "w1")
                .mustLink("s2", "w2")
                .build();

        assertThat(Solver.create().solve(graph).conflicts()).containsExactly(List.of("w1", "s2", "w2"));
    }

    @Test
    void whatCannotKeepTheRuleSaysSo() {
        assertThatThrownBy(() -> shops().item("s1", "web")).hasMessageContaining("two sources");
        assertThatThrownBy(() -> shops().duplicateFree("mail").build()).hasMessageContaining("[mail]");
        assertThatThrownBy(() -> Solver.create().withMethod(Method.PAPER).solve(graph()))
                .hasMessageContaining("duplicate-free");
        assertThatThrownBy(() -> Solver.create().incremental(graph())).hasMessageContaining("duplicate-free");
    }
}
