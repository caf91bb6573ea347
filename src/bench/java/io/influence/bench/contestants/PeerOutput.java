package io.influence.bench.contestants;

import io.influence.bench.measuring.RunFailure;
import io.influence.bench.measuring.Timed;
import io.influence.bench.workloads.PickedSeeds;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the seeds and the computing time, as each peer clocked it, from what the peer wrote. */
final class PeerOutput {
    private static final String NUMBER = "([0-9.]+(?:e[+-]?\\d+)?)";

    private PeerOutput() {}

    /** The coverage file: node count, seed count, milliseconds, then a line per seed that starts with its id. */
    static Timed<PickedSeeds> msSkim(String coverage) {
        List<Integer> seeds = ids(coverage, "(?m)^(\\d+)\\t");
        if (seeds.size() != Integer.parseInt(find(coverage, "\\A\\d+\\R(\\d+)\\R", "seed count"))) {
            throw new RunFailure("failed: its list of seeds is cut short");
        }
        double millis = Double.parseDouble(find(coverage, "\\A\\d+\\R\\d+\\R" + NUMBER, "time"));
        return new Timed<>(PickedSeeds.of(seeds), millis / 1e3);
    }

    /** The seconds that its oracle took to build, from its file of statistics. */
    static double msSkimOracle(String statistics) {
        return Double.parseDouble(find(statistics, "PreprocessingElapsedMilliseconds = " + NUMBER, "time")) / 1e3;
    }

    static Timed<PickedSeeds> subsim(String console, String seedFile) {
        double seconds = Double.parseDouble(find(console, "\\|Time \\(sec\\): " + NUMBER, "time"));
        return new Timed<>(PickedSeeds.of(ids(seedFile, "(\\d+)")), seconds);
    }

    /** The average leaves out its first round, a warm-up. */
    static Timed<PickedSeeds> pacIm(String console) {
        double seconds = Double.parseDouble(find(console, "average total time: " + NUMBER, "time"));
        return new Timed<>(PickedSeeds.of(listedSeeds(console)), seconds);
    }

    static Timed<PickedSeeds> networKit(String console) {
        double seconds = Double.parseDouble(find(console, "(?m)^seconds: " + NUMBER, "time"));
        return new Timed<>(PickedSeeds.of(listedSeeds(console)), seconds);
    }

    /** A line for each draw: the number of sets, the seconds, and the seeds. */
    static List<Timed<PickedSeeds>> reverseSampling(String console) {
        List<Timed<PickedSeeds>> draws = Pattern.compile("(?m)^\\d+ " + NUMBER + " (.*)")
                .matcher(console)
                .results()
                .map(line ->
                        new Timed<>(PickedSeeds.of(ids(line.group(2), "(\\d+)")), Double.parseDouble(line.group(1))))
                .toList();
        if (draws.isEmpty()) {
            throw new RunFailure("failed: no seeds in its output");
        }
        return draws;
    }

    private static List<Integer> listedSeeds(String console) {
        return ids(find(console, "(?m)^seeds: (.*)", "seeds"), "(\\d+)");
    }

    private static List<Integer> ids(String text, String regex) {
        List<Integer> ids = Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> Integer.valueOf(match.group(1)))
                .toList();
        if (ids.isEmpty()) {
            throw new RunFailure("failed: no seeds in its output");
        }
        return ids;
    }

    private static String find(String text, String regex, String what) {
        Matcher matcher = Pattern.compile(regex).matcher(text);
        if (!matcher.find()) {
            throw new RunFailure("failed: no " + what + " in its output");
        }
        return matcher.group(1);
    }
}
