package io.influence.bench.workloads;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** Road distances from possible store sites to census tracts, each worth its demand, from PySAL spopt's test data. */
record SanFrancisco() implements Dataset.InFile {
    @Override
    public String name() {
        return "san-francisco";
    }

    @Override
    public boolean directed() {
        return true;
    }

    @Override
    public boolean weighted() {
        return true;
    }

    @Override
    public Path file(Folders folders) {
        return folders.locations().resolve("san-francisco.csv");
    }

    @Override
    public EdgeList load(Folders folders) throws IOException {
        List<CSVRecord> rows;
        try (var reader = Files.newBufferedReader(file(folders))) {
            rows = CSVFormat.DEFAULT.builder().setHeader().get().parse(reader).getRecords();
        }
        Map<String, Integer> numbers = new HashMap<>();
        int[] sites = number(rows, "name", numbers);
        int[] tracts = number(rows, "DestinationName", numbers);
        double[] distances = new double[rows.size()];
        double[] demands = new double[numbers.size()];
        for (int row = 0; row < rows.size(); row++) {
            distances[row] = Double.parseDouble(rows.get(row).get("distance"));
            demands[tracts[row]] = Double.parseDouble(rows.get(row).get("demand"));
        }
        return new EdgeList(numbers.size(), sites, tracts, true, distances, demands);
    }

    /** Each row's node in this column. A name not seen before gets the next number. */
    private static int[] number(List<CSVRecord> rows, String column, Map<String, Integer> numbers) {
        return rows.stream()
                .mapToInt(row -> numbers.computeIfAbsent(row.get(column), name -> numbers.size()))
                .toArray();
    }
}
