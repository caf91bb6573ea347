package io.influence.procedure;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.UserFunction;

/** {@code influence.version()}. */
public class VersionFunction {
    @UserFunction("influence.version")
    @Description("The version of the neo4j-influence plugin.")
    public String version() throws IOException {
        try (InputStream text = Objects.requireNonNull(VersionFunction.class.getResourceAsStream("version.txt"))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8).strip();
        }
    }
}
