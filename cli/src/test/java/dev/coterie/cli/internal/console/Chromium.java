package dev.coterie.cli.internal.console;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.coterie.testkit.internal.OutsideTool;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The machine's own browser, kept off the network. */
final class Chromium implements AutoCloseable {
    /** A limit that only a real failure reaches. */
    private static final double PATIENCE_MILLIS = 60_000;

    private final Playwright playwright;
    private final Browser browser;

    Chromium() {
        Path program = OutsideTool.find("chromium", "chromium-browser", "google-chrome");
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(program)
                        .setArgs(List.of(
                                "--disable-gpu",
                                "--disable-quic",
                                "--no-first-run",
                                "--disable-background-networking",
                                "--disable-component-update",
                                "--disable-sync")));
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
    }

    /** A tab with nothing stored, which reports script errors, breaches of the policy, dialogs and foreign requests. */
    Page newTab(String site, Consumer<String> trouble) {
        Page page = browser.newPage();
        page.setDefaultTimeout(PATIENCE_MILLIS);
        page.onPageError(trouble);
        page.onConsoleMessage(message -> {
            // The browser logs every refused request as an error, and the console expects some.
            if (message.type().equals("error") && !message.text().startsWith("Failed to load resource")) {
                trouble.accept(message.text());
            }
        });
        page.onDialog(dialog -> {
            trouble.accept("A dialog opened: " + dialog.message());
            dialog.dismiss();
        });
        page.onRequest(request -> {
            if (!request.url().startsWith(site) && !request.url().startsWith("blob:" + site)) {
                trouble.accept("A request went to " + request.url());
            }
        });
        return page;
    }

    @Override
    public void close() {
        playwright.close();
    }
}
