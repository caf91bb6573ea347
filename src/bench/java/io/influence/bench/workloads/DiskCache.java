package io.influence.bench.workloads;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.commons.lang3.SerializationException;
import org.apache.commons.lang3.SerializationUtils;

/** Keeps values that are slow to make in files, from one run of the benchmark to the next. */
public record DiskCache(Path folder) {
    @FunctionalInterface
    public interface Maker {
        Serializable make() throws IOException;
    }

    /** The file that holds the value. It is made only if there is none, so the key must change when the value does. */
    public Path file(String key, Maker maker) throws IOException {
        Path file = folder.resolve(key + ".bin").toAbsolutePath();
        if (Files.notExists(file)) {
            Serializable value = maker.make();
            // A run that is stopped halfway must not leave half a file under the real name.
            Path draft = Files.createTempFile(Files.createDirectories(folder), key, ".part");
            try (var out = new BufferedOutputStream(Files.newOutputStream(draft))) {
                SerializationUtils.serialize(value, out);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        }
        return file;
    }

    public static <T> T read(Path file, Class<T> type) throws IOException {
        try (var in = new BufferedInputStream(Files.newInputStream(file))) {
            return type.cast(SerializationUtils.deserialize(in));
        } catch (SerializationException e) {
            throw new IOException("Cannot read " + file + ". Delete it, and it will be made again.", e);
        }
    }
}
