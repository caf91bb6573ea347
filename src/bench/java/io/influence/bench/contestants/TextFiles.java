package io.influence.bench.contestants;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Writes large text files line by line. */
final class TextFiles {
    private TextFiles() {}

    static void write(Path file, Consumer<PrintWriter> content) throws IOException {
        try (var out = new PrintWriter(Files.newBufferedWriter(file))) {
            content.accept(out);
            if (out.checkError()) {
                throw new IOException("Could not write " + file + ". Is the disk full?");
            }
        }
    }
}
