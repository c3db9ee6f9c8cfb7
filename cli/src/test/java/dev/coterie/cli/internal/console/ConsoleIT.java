package dev.coterie.cli.internal.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.coterie.cli.internal.console.Site.vote;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The console in a real browser, against every role and a real broker. */
class ConsoleIT {
    /** Two groups, and a false match between ann2 and bob1 that costs 2 to overrule. */
    private static final List<Map<String, Object>> PEOPLE = List.of(
            vote("ann1", "ann2", 5, "names"),
            vote("bob1", "bob2", 5, "names"),
            vote("ann2", "bob1", 2, "names"),
            vote("ann1", "bob2", -3, "emails"));

    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static final String REVERSED = "gpj" + Character.toString(0x202E) + ".exe";
    private static final String LONG = "long-" + "w".repeat(1015) + "-end";
    private static final List<String> HOSTILE =
            List.of(MARKUP, "..", "a/b?c=d&e#f 50%+", "javascript:alert(1)", "=1+1", "x\ny ", "مرحبا", REVERSED, LONG);

    @AutoClose
    private static Chromium chromium;

    @AutoClose
    private static Site site;

    private final List<String> trouble = new ArrayList<>();
    private Page page;

    @BeforeAll
    static void start() throws InterruptedException {
        chromium = new Chromium();
        site = new Site();
        site.load("people", PEOPLE);
    }

    @BeforeEach
    void openTab() {
        page = chromium.newTab(site.url(), trouble::add);
    }

    @AfterEach
    void nothingWentWrongOnThePage() {
        page.close();
        assertThat(trouble).isEmpty();
    }

    @Test
    void aGraphShowsItsQualityAndFollowsNewVersions() {
        site.load("live", PEOPLE);
        signIn("", Site.TOKEN);
        assertThat(page.locator("tr:has-text('live')")).containsText("proven optimal");

        link("live").click();
        assertThat(page.locator("cost-chart")).containsText("cost 2, bound 2, proven optimal");
        assertThat(page.locator("size-chart")).containsText("2 clusters of size 2");
        assertThat(page.locator("matrix-figure canvas")).hasAttribute("width", "4");

        site.send("live", List.of(vote("ann1", "bob1", 9, "phones")));
        assertThat(page.locator("cost-chart")).containsText("cost 3, bound 3, proven optimal");
        assertThat(page.locator(".events")).containsText("merged");

        // The top right cell is the pair of the first item and the last.
        Locator matrix = page.locator(".plot");
        matrix.click(new Locator.ClickOptions().setPosition(matrix.boundingBox().width - 5, 5));
        assertThat(page.locator(".pair")).hasText("ann1 and bob2");
        assertThat(page.locator(".verdict")).containsText("Together");
    }

    @Test
    void aGapIsNeverRoundedDown() {
        signIn("", Site.TOKEN);

        assertThat(page.evaluate("""
                        import('./console/format.js').then(({quality}) => [[10121, 10000], [1e9 + 1, 1e9], [5, 0]]
                          .map(([cost, lowerBound]) => quality({status: 'bounded', cost, lowerBound})))"""))
                .isEqualTo(List.of("at most 1.3% above optimal", "at most 0.0000001% above optimal", "not proven"));
    }

    @Test
    void aSearchLeadsToTheEvidenceAndTheLinkCanBeShared() {
        signIn("#/graphs/people", Site.TOKEN);
        assertThat(page.locator("#search")).isVisible();
        page.keyboard().type("/ANN2");
        assertThat(page.locator(".results tbody tr")).hasCount(1);
        link("ann2").click();
        assertThat(page.locator("evidence-drawing .mark")).hasCount(1);

        page.getByText("Why apart?").click();
        assertThat(page.locator(".verdict")).containsText("the evidence against outweighs the evidence for");
        assertThat(page.locator("main")).containsText("connected components would have merged them");

        String shared = page.url().substring(site.url().length());
        page.close();
        openTab();
        signIn(shared, Site.READ_TOKEN);
        assertThat(page.locator(".pair")).hasText("ann2 and bob1");
        assertThat(page.locator(".balance")).containsText(Pattern.compile("For\\s+2 from 1 pair\\s+Against\\s+3 from"));
    }

    @Test
    void aKeyAnswersAPairAndUndoRetractsIt() {
        site.load("review", PEOPLE);
        signIn("#/graphs/review/review?queue=disagreements", Site.TOKEN);
        assertThat(page.locator(".pair")).hasText("ann2 and bob1");

        page.keyboard().press("m");
        assertThat(page.locator(".given")).containsText("Now together");
        assertThat(page.locator(".pair")).hasText("ann1 and bob2");

        page.keyboard().press("u");
        assertThat(page.locator(".given")).containsText("Undone");
        assertThat(page.locator(".pair")).hasText("ann2 and bob1");
        site.await(
                "review/explain?a=ann2&b=bob1",
                why -> !why.path("together").asBoolean()
                        && why.path("votes").findValuesAsText("observer").equals(List.of("names")));

        page.keyboard().press("d");
        assertThat(page.locator(".given li").first()).containsText("Still apart");
        assertThat(site.get("review/explain?a=ann2&b=bob1").path("weight").asDouble())
                .isEqualTo(1);
    }

    @Test
    void undoBringsBackTheReviewersEarlierVote() {
        site.load("earlier", List.of(vote("x", "y", 4, "reviewer")));
        signIn("#/graphs/earlier/why?a=x&b=y", Site.TOKEN);

        button("Cannot-link").click();
        assertThat(page.locator(".given")).containsText("Now apart");
        button("Undo").click();

        site.await(
                "earlier/explain?a=x&b=y",
                why -> why.path("together").asBoolean() && why.path("weight").asDouble() == 4);
    }

    @Test
    void aDroppedFileIsPreviewedThenLoadedAndItsClustersDownloaded() throws IOException {
        signIn("", Site.TOKEN);
        Object files = page.evaluateHandle("""
                text => {
                  const transfer = new DataTransfer();
                  transfer.items.add(new File([text], 'my shops.csv'));
                  return transfer;
                }""", "a,b,weight\n=1+1,p,2\np,q,-1\nq,r,oops\n");
        page.dispatchEvent("main", "drop", Map.of("dataTransfer", files));
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("oops");

        page.getByLabel("--skip-bad-rows").selectOption("yes");
        assertThat(page.locator("form .notice").first()).containsText("my shops.csv");
        assertThat(page.getByRole(AriaRole.ALERT)).hasCount(0);
        assertThat(site.get("my-shops").path("status").asInt()).isEqualTo(404);

        button("Load").click();
        link("Open my-shops").click();
        assertThat(page.locator("size-chart")).containsText("1 cluster of size 2");
        assertThat(download("for a program")).contains("\n=1+1,k", "\nq,k");
        assertThat(download("for a spreadsheet")).contains("'=1+1");
    }

    @Test
    void hostileIdsStayTextAndEachCanBeOpened() {
        site.load(
                "hostile",
                HOSTILE.stream().map(id -> vote("hub", id, 1, MARKUP)).toList());
        page.setViewportSize(390, 800);
        signIn("#/graphs/hostile/search", Site.TOKEN);
        Locator results = page.locator(".results tbody th a");
        assertThat(results).hasCount(HOSTILE.size() + 1);
        List<String> links =
                results.all().stream().map(link -> link.getAttribute("href")).toList();

        List<String> headings = new ArrayList<>();
        for (String link : links) {
            page.navigate(site.url() + "#/rejected");
            assertThat(page.locator("h1")).hasText("Rejected records");
            page.navigate(site.url() + link);
            assertThat(page.locator("table.pairs")).containsText(MARKUP);
            headings.add(page.locator("h2.large").textContent());
            assertNoMarkupOrOverflow();
        }
        assertThat(headings)
                .contains(MARKUP, "..", "a/b?c=d&e#f 50%+", "xU+000AyU+0020", "gpjU+202E.exe", "مرحبا", LONG);

        String why = "/why?a=" + URLEncoder.encode(REVERSED, UTF_8) + "&b=" + LONG;
        for (String view : List.of(why, "/clusters", "/clusters/k1", "/review", "/review?queue=observers")) {
            page.navigate(site.url() + "#/graphs/hostile" + view);
            page.reload();
            assertThat(page.locator("main .id").first()).isVisible();
            assertThat(page.locator(".loading")).hasCount(0);
            assertNoMarkupOrOverflow();
        }
    }

    @Test
    void aRejectedRecordShowsWithItsReason() throws Exception {
        site.produce("<script>alert(1)</script>");
        signIn("#/rejected", Site.READ_TOKEN);

        assertThat(page.locator(".rejected .tag")).hasText("invalid_json");
        assertThat(page.locator(".rejected pre")).hasText("<script>alert(1)</script>");
    }

    @Test
    void aWrongTokenIsRefusedAndTheReadTokenCannotAnswer() {
        page.navigate(site.url() + "#/graphs/people/review");
        submitToken("wrong");
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("did not accept");
        submitToken(Site.READ_TOKEN);

        assertThat(button("Must-link")).isDisabled();
        page.keyboard().press("m");
        assertThat(page.locator(".given")).hasCount(0);
        assertThat(page.url()).doesNotContain(Site.READ_TOKEN);

        button("Sign out").click();
        assertThat(page.locator("h1")).hasText("This server needs a token");
    }

    @Test
    void aLostConnectionIsShownKeepsThePageAndMends() {
        signIn("#/graphs/people/why?a=ann1&b=ann2", Site.TOKEN);
        assertThat(page.locator(".verdict")).containsText("Together");

        page.context().setOffline(true);
        assertThat(page.locator(".banner")).containsText("Disconnected");
        button("Different").click();
        assertThat(page.locator(".given")).containsText("Not confirmed");
        assertThat(page.locator(".verdict")).containsText("Together");

        page.context().setOffline(false);
        assertThat(page.locator(".banner")).isEmpty();
    }

    @Test
    void whatIsMissingIsSaidAndAGraphCanBeDeleted() {
        site.load("doomed", PEOPLE);
        signIn("#/graphs/doomed/item?id=nobody", Site.TOKEN);
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("has no item");

        link("Settings").click();
        page.getByLabel("Time limit").fill("750");
        page.getByLabel("Learn from the evidence").selectOption("yes");
        button("Save").click();
        site.await(
                "doomed/settings",
                settings -> settings.path("timeLimitMillis").asInt() == 750
                        && settings.path("learn").asBoolean());

        page.getByLabel("to confirm").fill("doomed");
        button("Delete this graph").click();
        assertThat(page.locator("h1")).hasText("Graphs");
        page.navigate(site.url() + "#/graphs/doomed");
        assertThat(page.locator(".empty")).containsText("no clusters yet");
    }

    private void signIn(String address, String token) {
        page.navigate(site.url() + address);
        submitToken(token);
        assertThat(button("Sign out")).isVisible();
    }

    private void submitToken(String token) {
        page.getByLabel("Token").fill(token);
        page.keyboard().press("Enter");
    }

    private void assertNoMarkupOrOverflow() {
        assertThat(page.locator("main img")).hasCount(0);
        assertThat(page.locator("main").textContent() + page.title()).doesNotContain(REVERSED);
        assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                .as(page.url())
                .isEqualTo(true);
    }

    private String download(String choice) throws IOException {
        page.locator(".menu summary").click();
        Download download = page.waitForDownload(() -> page.getByText(choice).click());
        assertThat(download.suggestedFilename()).matches("my-shops-\\d+\\.csv");
        return Files.readString(download.path());
    }

    private Locator link(String name) {
        return page.getByRole(
                AriaRole.LINK, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    private Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }
}
