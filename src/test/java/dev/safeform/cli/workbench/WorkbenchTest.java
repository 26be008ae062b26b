package dev.safeform.cli.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.safeform.ImageFormat;
import dev.safeform.Plot;
import dev.safeform.Safeform;
import dev.safeform.SafetySystem;
import dev.safeform.report.Browser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The workbench in Chromium. */
class WorkbenchTest {
    private static final String MODEL = "param rate = 0.5\nparam n = 2\nsystem s = series(n * exponential(rate))\n";
    private static final String CONTROL = "\uE009";
    private static final String RELEASE = "\uE000";
    private static final String RIGHT = "\uE014";
    private static final String EDITOR = "ace.edit('editor')";

    @TempDir
    static Path profile;

    private static Browser browser;

    @TempDir
    Path folder;

    private Path file;
    private Served served;

    @BeforeAll
    static void startBrowser() throws IOException {
        browser = new Browser(profile);
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @BeforeEach
    void open() throws IOException {
        file = Files.writeString(folder.resolve("m.safe"), MODEL);
        served = new Served(file, "--port", 0);
        browser.open(served.address().toString(), 1300);
        awaitMean("1");
    }

    @AfterEach
    void stop() {
        served.close();
    }

    private static void awaitState(String state) {
        browser.await("document.body.dataset.state === '" + state + "'");
    }

    private static void awaitMean(String mean) {
        browser.await(
                "document.body.dataset.state === 'ready' && document.querySelector('#indicators .result .headlines div:last-child dd').innerText.trim() === '"
                        + mean + "'");
    }

    private static String text() {
        return browser.value(EDITOR + ".getValue()").asText();
    }

    private static void retype(String keys) {
        browser.click("#editor");
        browser.type("#editor textarea", CONTROL + "a" + RELEASE + keys);
    }

    @Test
    void resultsFollowTheTypingAndOutliveAnError() {
        String before = browser.texts("#formula .result").get(0);
        retype("system s = parallel(2 * exponential(1))");
        awaitMean("1.5");
        assertThat(browser.texts("#formula .result")).doesNotContain(before);
        assertThat(browser.value(
                                "[...document.querySelectorAll('.result img')].filter(image => image.naturalWidth > 0).length")
                        .asInt())
                .isEqualTo(2);
        assertThat(browser.console()).isEmpty();
        assertThat(browser.requests())
                .isNotEmpty()
                .allMatch(address -> address.startsWith(served.address().toString()));

        browser.value(EDITOR + ".setValue('system s = parallel(2 * pmup)')");
        awaitState("stale");
        browser.await("document.querySelector('.mark-error')");
        assertThat(browser.texts("#problems li")).singleElement().asString().contains("Line 1", "pmup");
        assertThat(browser.texts("#stale").get(0)).contains("Out of date");
        assertThat(browser.value("document.querySelector('#stale').hidden").asBoolean())
                .isFalse();
        assertThat(browser.texts("#indicators .result").get(0)).contains("1.5");

        retype("system s = ");
        browser.await("!" + EDITOR + ".completer.activated");
        browser.type("#editor textarea", "weib");
        browser.await("document.querySelector('.ace_autocomplete')?.textContent.includes('weibull')");
        browser.type("#editor textarea", "\uE007");
        assertThat(text()).isEqualTo("system s = weibull(shape = 2, scale = 10)");
    }

    @Test
    void slidersAndFieldsChangeTheModelBesideAPinnedResult() {
        browser.click("#pin");
        browser.type("#parameters div:last-child [type=range]", RIGHT + RIGHT);
        awaitMean("0.5");
        browser.type("#parameters [name=rate]", CONTROL + "a" + RELEASE + "2");
        awaitMean("0.125");
        assertThat(text()).isEqualTo(MODEL.replace("n = 2", "n = 4").replace("0.5", "2"));
        assertThat(browser.texts(".was")).contains("pinned 1");
        assertThat(browser.value("decodeURIComponent(document.querySelector('#curves img').src)")
                        .asText())
                .contains("pinned");
        assertThat(file).hasContent(MODEL);
        browser.type("#parameters [name=n]", CONTROL + "a" + RELEASE + "7,5");
        assertThat(text()).contains("n = 4");
        browser.type("#parameters [name=n]", CONTROL + "a" + RELEASE + "6" + CONTROL + "a" + RELEASE + "7,5");
        assertThat(text()).contains("n = 6");
    }

    @Test
    void aPinnedCurveIsNeverDrawnFromAChangedTable() throws IOException {
        Files.writeString(folder.resolve("t.csv"), "rate\n0.25\n");
        Files.writeString(file, "param r[i] = column(\"t.csv\", \"rate\") system s = exponential(r[1])");
        awaitMean("4");
        browser.click("#pin");
        awaitMean("4");
        Files.writeString(folder.resolve("t.csv"), "rate\n0.125\n");
        awaitMean("8");
        assertThat(browser.texts(".was")).contains("pinned 4");
        assertThat(browser.value("decodeURIComponent(document.querySelector('#curves img').src)")
                        .asText())
                .doesNotContain("pinned");
    }

    @Test
    void theTextOutlivesItsFile() throws IOException {
        Files.delete(file);
        browser.await("!document.querySelector('#outside').hidden");
        browser.open(served.address().toString(), 1300);
        awaitState("ready");
        assertThat(text()).isEqualTo(MODEL);
    }

    @Test
    void theNextEditCancelsSlowWork() {
        browser.value(EDITOR + ".setValue('" + ServerTest.SLOW + "')");
        browser.await(
                "document.querySelector('#diagram').ariaBusy === 'false' && document.body.dataset.state === 'working'");
        assertThat(browser.value("document.querySelector('#status').textContent")
                        .asText())
                .isEqualTo("Working…");
        browser.value(EDITOR + ".setValue('system s = exponential(4)')");
        awaitMean("0.25");
    }

    @Test
    void nothingIsLostToAChangeOutsideAReloadOrARestart() throws IOException {
        Files.writeString(file, "system s = exponential(2)");
        awaitMean("0.5");

        retype("system s = exponential(4)");
        Files.writeString(file, "system s = exponential(5)");
        browser.click("#save");
        browser.await(
                "!document.querySelector('#outside').hidden && document.querySelector('#notice').innerText.startsWith('Not saved')");
        assertThat(file).hasContent("system s = exponential(5)");

        served.close();
        browser.await("!document.querySelector('#offline').hidden");
        served = new Served(file, "--port", served.address().getPort());
        browser.open(served.address().toString(), 400);
        awaitMean("0.25");
        assertThat(browser.value("document.documentElement.scrollWidth").asInt())
                .isLessThanOrEqualTo(400);
        assertThat(browser.value("document.querySelector('#theirs').textContent")
                        .asText())
                .isEqualTo("system s = exponential(5)");

        browser.click("#keep-mine");
        browser.type("#save", CONTROL + "s");
        browser.await("document.querySelector('#notice').innerText.startsWith('Saved')");
        assertThat(file).hasContent("system s = exponential(4)");
    }

    @Test
    void aClickCopiesOrDownloads() throws IOException, InterruptedException {
        SafetySystem system = Safeform.load(file).system();
        Path downloads = Files.createDirectory(folder.resolve("downloads"));
        browser.command(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", downloads.toString()));
        Map<String, String> buttons = Map.of(
                "[data-format=html]",
                "m.html",
                "[data-format=xlsx]",
                "m.xlsx",
                "[data-format=java]",
                "s_model.java",
                "#curves [data-figure=png]",
                "m-safety.png");
        for (Map.Entry<String, String> button : buttons.entrySet()) {
            browser.click(button.getKey());
            for (int look = 0;
                    look < 1200 && downloads.resolve(button.getValue()).toFile().length() == 0;
                    look++) {
                Thread.sleep(50);
            }
        }
        assertThat(downloads.resolve("m.html")).content(StandardCharsets.UTF_8).isEqualTo(system.htmlReport());
        assertThat(downloads.resolve("s_model.java"))
                .content(StandardCharsets.UTF_8)
                .contains("class s_model");
        assertThat(downloads.resolve("m.xlsx"))
                .content(StandardCharsets.ISO_8859_1)
                .startsWith("PK");
        assertThat(downloads.resolve("m-safety.png"))
                .hasBinaryContent(system.plot(Plot.Of.SAFETY).draw(ImageFormat.PNG));
        browser.click("[data-copy=latex]");
        browser.await("document.querySelector('#notice').innerText === 'Copied.'");
        assertThat(browser.pasted()).isEqualTo(system.formula().toLatex());
    }

    @Test
    void theGalleryOpensAnExampleAndTextStaysText() {
        browser.click("#to-gallery");
        browser.await("document.querySelector('#cards a')");
        browser.click("[href='#examples/safety-loop']");
        browser.await("document.body.dataset.state === 'ready' && document.querySelector('#availability img')");
        assertThat(browser.texts("#indicators .result").get(0)).contains("0.00109649");
        browser.value(EDITOR + ".setValue('time \"<b id=x>h\" param a = 1 as \"<b id=x>\" system s = exponential(a)')");
        browser.await("document.body.dataset.state !== 'working'");
        assertThat(browser.value("document.body.textContent.includes('<b id=x>') && !document.querySelector('#x')")
                        .asBoolean())
                .isTrue();
    }
}
