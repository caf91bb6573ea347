package io.influence.demo;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Headless Chromium, cut off from every host but loopback, through the few WebDriver commands that we need. */
final class Chromium implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Pattern STARTED = Pattern.compile("successfully on port (\\d+)\\.");

    private final ObjectMapper json = new ObjectMapper();
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process driver;
    private String session;

    /** Needs chromedriver on the PATH. */
    Chromium(Path scratch) throws IOException {
        Path log = scratch.resolve("chromedriver.log");
        ProcessBuilder command = new ProcessBuilder("chromedriver", "--port=0");
        command.environment().put("TMPDIR", scratch.toString());
        driver = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        try {
            Matcher started =
                    await().atMost(PATIENCE).until(() -> STARTED.matcher(Files.readString(log)), Matcher::find);
            session = "http://127.0.0.1:" + started.group(1) + "/session";
            Map<String, Object> options = Map.of("goog:chromeOptions", Map.of("args", flags(scratch)));
            session += "/"
                    + post("", Map.of("capabilities", Map.of("alwaysMatch", options)))
                            .get("sessionId")
                            .asText();
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private static List<String> flags(Path scratch) {
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--window-size=1060,1100",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--user-data-dir=" + scratch.resolve("profile")));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root otherwise.
            flags.add("--no-sandbox");
        }
        return flags;
    }

    void open(String url) throws IOException {
        post("/url", Map.of("url", url));
    }

    JsonNode script(String body, Object... args) throws IOException {
        return post("/execute/sync", Map.of("script", body, "args", args));
    }

    /** The text of each element that matches now. */
    List<String> texts(String selector) throws IOException {
        List<String> texts = new ArrayList<>();
        script("return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector)
                .forEach(text -> texts.add(text.asText()));
        return texts;
    }

    /** The same, once there is one. */
    List<String> awaitTexts(String selector) {
        return await(selector).atMost(PATIENCE).until(() -> texts(selector), texts -> !texts.isEmpty());
    }

    void click(String selector) throws IOException {
        post(element(selector) + "/click", Map.of());
    }

    /** Pastes text into an input, as the clipboard would: typing it would set off the editor's completions. */
    void paste(String selector, String text) throws IOException {
        awaitTexts(selector);
        script("""
                const input = document.querySelector(arguments[0]), clipboardData = new DataTransfer();
                clipboardData.setData('text/plain', arguments[1]);
                input.focus();
                input.dispatchEvent(new ClipboardEvent('paste', {clipboardData, bubbles: true, cancelable: true}));
                """, selector, text);
    }

    byte[] screenshot(String selector) throws IOException {
        return Base64.getDecoder()
                .decode(send(request(element(selector) + "/screenshot")).asText());
    }

    private String element(String selector) throws IOException {
        awaitTexts(selector);
        JsonNode found = post("/element", Map.of("using", "css selector", "value", selector));
        return "/element/" + found.elements().next().asText();
    }

    private JsonNode post(String path, Map<String, ?> body) throws IOException {
        return send(request(path).POST(BodyPublishers.ofString(json.writeValueAsString(body))));
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(session + path)).timeout(PATIENCE);
    }

    private JsonNode send(HttpRequest.Builder request) throws IOException {
        HttpResponse<String> response =
                http.sendAsync(request.build(), BodyHandlers.ofString()).join();
        if (response.statusCode() != 200) {
            throw new IOException(response.body());
        }
        return json.readTree(response.body()).get("value");
    }

    @Override
    public void close() {
        List<ProcessHandle> browser = driver.descendants().toList();
        browser.forEach(ProcessHandle::destroyForcibly);
        driver.destroyForcibly().onExit().join();
    }
}
