package io.influence.schedule;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import io.influence.runtime.InfluenceException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The text of a job file, as docs/scheduling.md describes it. */
final class JobJson {
    private static final Gson GSON = new GsonBuilder()
            .setStrictness(Strictness.STRICT)
            .setPrettyPrinting()
            .disableHtmlEscaping()
            .serializeNulls()
            .create();

    private JobJson() {}

    static String format(Collection<ScheduledJob> jobs) {
        JsonArray array = new JsonArray();
        jobs.forEach(job -> array.add(toJson(job)));
        JsonObject file = new JsonObject();
        file.addProperty("version", FileVersion.neededBy(jobs));
        file.add("jobs", array);
        return GSON.toJson(file) + "\n";
    }

    /** Throws a RuntimeException that says what is wrong with any text that {@link #format} could not have given. */
    static List<ScheduledJob> parse(String text) {
        JsonObject file = GSON.fromJson(text, JsonObject.class);
        if (file == null) {
            throw new JsonParseException("it is empty");
        }
        JsonElement version = required(file, "version");
        if (IntStream.rangeClosed(1, FileVersion.NEWEST).noneMatch(known -> version.equals(new JsonPrimitive(known)))) {
            throw new InfluenceException("its format is version " + version + ", and this release of the plugin reads"
                    + " only versions 1 to " + FileVersion.NEWEST + "; install the newer release that wrote it");
        }
        return required(file, "jobs").getAsJsonArray().asList().stream()
                .map(job -> toJob(job.getAsJsonObject()))
                .toList();
    }

    private static JsonObject toJson(ScheduledJob job) {
        ScheduledJob.History history = job.history();
        JsonObject json = new JsonObject();
        json.addProperty("name", job.name());
        json.addProperty("schedule", job.schedule().text());
        json.addProperty("timeZone", job.created().getZone().getId());
        json.addProperty("created", job.created().toInstant().toString());
        json.add("configuration", JsonValues.write(job.configuration()));
        json.addProperty("owner", job.owner().name());
        json.addProperty("ownerListed", job.owner().listed());
        // Needs no version of its own: older releases pass over it, and go by the name.
        if (job.owner().id() != null) {
            json.addProperty("ownerId", job.owner().id());
        }
        json.addProperty("nextRun", text(job.nextRun()));
        json.addProperty("runCount", history.runCount());
        json.addProperty("lastRun", text(history.lastRun()));
        json.add("lastResult", history.lastResult() == null ? null : JsonValues.write(history.lastResult()));
        json.addProperty("lastError", history.lastError());
        return json;
    }

    private static ScheduledJob toJob(JsonObject json) {
        ZonedDateTime created = toInstant(required(json, "created"))
                .atZone(ZoneId.of(required(json, "timeZone").getAsString()));
        return new ScheduledJob(
                JobRequest.checkName(required(json, "name").getAsString()),
                Schedule.parse(required(json, "schedule").getAsString(), created),
                created,
                toMap(required(json, "configuration")),
                new ScheduledJob.Owner(
                        optional(json, "owner").map(JsonElement::getAsString).orElse(null),
                        required(json, "ownerListed").getAsBoolean(),
                        optional(json, "ownerId").map(JsonElement::getAsString).orElse(null)),
                optional(json, "nextRun").map(JobJson::toInstant).orElse(null),
                new ScheduledJob.History(
                        required(json, "runCount").getAsLong(),
                        optional(json, "lastRun").map(JobJson::toInstant).orElse(null),
                        optional(json, "lastResult").map(JobJson::toMap).orElse(null),
                        optional(json, "lastError")
                                .map(JsonElement::getAsString)
                                .orElse(null)));
    }

    /** At the top, as in any config, a null is no entry. */
    private static Map<String, Object> toMap(JsonElement json) {
        Map<String, Object> map = new TreeMap<>();
        JsonValues.read(json).forEach((key, value) -> {
            if (value != null) {
                map.put(key, value);
            }
        });
        return map;
    }

    private static @Nullable String text(@Nullable Instant time) {
        return time == null ? null : time.toString();
    }

    /** Going through milliseconds refuses a year too far out to show in a time zone. */
    private static Instant toInstant(JsonElement json) {
        return Instant.ofEpochMilli(Instant.parse(json.getAsString()).toEpochMilli());
    }

    private static Optional<JsonElement> optional(JsonObject json, String key) {
        return Optional.ofNullable(json.get(key)).filter(value -> !value.isJsonNull());
    }

    private static JsonElement required(JsonObject json, String key) {
        return optional(json, key).orElseThrow(() -> new JsonParseException("\"" + key + "\" is missing"));
    }
}
