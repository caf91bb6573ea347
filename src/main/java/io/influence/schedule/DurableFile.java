package io.influence.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/** Replaces a file so that a crash at any moment leaves the old text or the new, and the new once the call returns. */
final class DurableFile {
    private static final boolean CAN_SYNC_DIRECTORIES =
            !System.getProperty("os.name", "").startsWith("Windows");

    private DurableFile() {}

    static void replace(Path file, String text) throws IOException {
        Path directory = parent(file);
        createDirectory(directory);
        Path draft = directory.resolve(file.getFileName() + ".tmp");
        Files.write(draft, text.getBytes(UTF_8));
        try (FileChannel channel = FileChannel.open(draft, WRITE)) {
            channel.force(true);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        sync(directory);
    }

    private static void createDirectory(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            createDirectory(parent(directory));
            Files.createDirectories(directory);
            sync(parent(directory));
        }
    }

    /** A new or renamed entry is durable only once its directory is synced. */
    private static void sync(Path directory) throws IOException {
        if (CAN_SYNC_DIRECTORIES) {
            try (FileChannel channel = FileChannel.open(directory, READ)) {
                channel.force(true);
            }
        }
    }

    private static Path parent(Path path) {
        return Objects.requireNonNull(path.toAbsolutePath().getParent());
    }
}
