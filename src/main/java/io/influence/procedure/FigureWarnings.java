package io.influence.procedure;

import io.influence.config.Config;
import io.influence.greedy.Engine;
import io.influence.greedy.Evaluation;
import io.influence.greedy.Ranking;
import io.influence.greedy.Selection;
import io.influence.projection.nodes.NodeFinder;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The warnings about figures that chance leaves in doubt. Each is given once in a call. */
final class FigureWarnings {
    /** An error above this share of its figure makes the figure unfit to report. */
    private static final double ROUGH = 0.1;

    /** Two figures contradict each other if they differ by this share, and by this many standard errors. */
    private static final double CONTRADICTING_SHARE = 0.05;

    private static final double CONTRADICTING_ERRORS = 3;

    private final Config config;
    private final Consumer<String> warn;
    private boolean saidRough;

    FigureWarnings(Config config, Consumer<String> warn) {
        this.config = config;
        this.warn = warn;
    }

    /** Call it for each figure, before its row takes the warnings. A figure of 0 has warnings of its own. */
    void ifRough(double figure, @Nullable Double standardError) {
        // Blocking keeps all its outbreaks in memory, so a million may not fit.
        boolean suggestsCount = config.tuning().adaptive() && config.block() == null;
        ifRough(
                figure,
                standardError,
                "measure it with a higher `monteCarloSimulations`" + (suggestsCount ? ", such as 1000000" : ""));
    }

    /** The same for chosen seeds. Choosing them again on a fixed number of instances would give no error at all. */
    void ifRankingIsRough(double figure, @Nullable Double standardError) {
        ifRough(
                figure,
                standardError,
                "give the seeds to influence.evaluate with a higher `monteCarloSimulations`, such as 1000000");
    }

    private void ifRough(double figure, @Nullable Double standardError, String remedy) {
        if (!saidRough && standardError != null && figure > 0 && standardError > ROUGH * figure) {
            saidRough = true;
            say(
                    "An influence of %.4g has a standard error of %.2g, which is over a tenth of it: it hangs on rare events, or on too"
                            + " few instances. Report it with its error, or %s.",
                    figure, standardError, remedy);
        }
    }

    /** Call it when the instances showed no gain for any of these candidates. */
    void ifUnlucky(Engine engine, Selection selection) {
        if (config.model().instances().isRandom() && engine.couldGain(selection)) {
            ofRareEvent("No instance reached anything that counts, although a path exists");
        }
    }

    /** Call it when these seeds reached nothing that counts. */
    void ifUnlucky(Engine engine, IntList seeds) {
        ifUnlucky(engine, new Selection(NodeFinder.asSet(seeds), IntList.of()));
    }

    /** @param what how the nodes that were missed show in the result */
    void ifAnyMissed(long nodes, String what) {
        if (nodes > 0) {
            ofRareEvent("More can be reached than the instances showed. " + nodes + " node(s) " + what
                    + ", although a path exists");
        }
    }

    private void ofRareEvent(String finding) {
        warn.accept(finding + ": the instances are too few for so rare an event. Raise `monteCarloSimulations`, or pass"
                + " `propagationProbability: 1` to ask what can be reached at all.");
    }

    /** Call it after the ranking's last seed. */
    void ofEnd(Snapshot snapshot, Ranking ranking) {
        boolean wantedSeeds =
                ranking.isShortOfTarget() || !snapshot.selection().constraints().hasTarget();
        if (ranking.seedCount() == 0 && wantedSeeds) {
            ifUnlucky(snapshot.engine(), snapshot.selection());
        }
        if (ranking.isShortOfTarget()) {
            say(
                    "The target was not reached: the seeds end at an influence of %.6g, a share of %.4f. Lower `targetInfluence` or"
                            + " `targetShare`, or loosen what limits the seeds: `candidates`, `budget`, `maxPerGroup` or `seedSetSize`.",
                    ranking.influence(), ranking.share());
        }
        if (ranking.barelyReachedTarget()) {
            say(
                    "The seeds may be short of the target: their influence of %.6g has a standard error of %.2g. Raise `targetInfluence`"
                            + " or `targetShare` by twice that error, or check the seeds with influence.evaluate.",
                    ranking.influence(), ranking.standardError().orElseThrow());
        }
    }

    void ifContradicted(ChosenSeeds seeds, Evaluation validated) {
        double gap = Math.abs(seeds.influence() - validated.influence());
        double error = Math.hypot(
                seeds.standardError().orElse(0), validated.standardError().orElse(Double.NaN));
        if (gap > CONTRADICTING_SHARE * validated.influence() && gap > CONTRADICTING_ERRORS * error) {
            say(
                    "`influence` is %.6g, but other instances give the same seeds %.6g. Report `validatedInfluence`, and %s.",
                    seeds.influence(),
                    validated.influence(),
                    config.tuning().adaptive()
                            ? "check it with influence.evaluate and a high `monteCarloSimulations`"
                            : "raise `monteCarloSimulations` or pass `adaptive: true`, since these seeds suit the few instances that chose them");
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would need a library that the server lacks.
    private void say(String format, Object... figures) {
        warn.accept(String.format(Locale.ROOT, format, figures));
    }
}
