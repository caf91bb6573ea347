package io.influence.bench.workloads;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;

/** Graphs written out in a test, in the form in which the benchmark reads them. */
public final class SmallGraphs {
    private SmallGraphs() {}

    /** Edges are separated by commas, and their ends and weight by spaces. */
    public static EdgeList read(Path folder, String edges, boolean directed) throws IOException {
        return EdgeList.read(
                gzip(folder.resolve("graph.tsv.gz"), edges.replace(' ', '\t').replace(',', '\n')), directed);
    }

    static Path gzip(Path file, String text) throws IOException {
        try (var out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(text.getBytes(UTF_8));
        }
        return file;
    }
}
