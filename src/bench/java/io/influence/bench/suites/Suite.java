package io.influence.bench.suites;

import com.google.errorprone.annotations.Immutable;
import io.influence.bench.options.Options;
import io.influence.bench.reporting.Report;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The suites, each with the heap that its targets speak of. */
public enum Suite {
    CELF("Against GDS CELF", 1, CelfSuite::run),
    PEERS("Against the C++ peers", 4, PeerSuite::fewSeeds),
    RANKING("Full rankings against ms-skim", 4, PeerSuite::fullRankings),
    PROJECTION("Projection against GDS", 2, ProjectionSuite::run),
    WHOLE("Whole calls on a server", 1, WholeCallSuite::run),
    QUALITY("Every utility against exact greedy", 3, QualitySuite::run),
    UTILITIES("Every utility on Epinions", 3, UtilitySuite::run),
    CERTIFICATE("The certified approximation ratio", 1, CertificateSuite::run),
    SCALE("Scale, through Neo4j", 1, ScaleSuite::throughNeo4j),
    ENGINE("Scale, the engine alone", 12, ScaleSuite::engineAlone),
    GROWTH("Growth of the full ranking", 4, ScaleSuite::fullRankings),
    CELF_EPINIONS("GDS CELF on Epinions", 3, CelfSuite::celfOnEpinions),
    LOCATIONS("Facility location, against known optima", 1, LocationSuite::run),
    FIGURES("Figures, against a plain simulator", 4, FigureSuite::run),
    PICKS("Each pick, against the best", 2, PickSuite::run),
    SPEED("Speed, against the released jars and the peers", 2, SpeedSuite::run),
    THREADS("Two threads against one", 4, ThreadSuite::run),
    SETTINGS("Given settings, against the older jar", 2, SettingsSuite::run),
    QUERIES("Graphs defined by a query", 1, QuerySuite::run),
    DECISIONS("Budgets, scores, steady ranks and time", 2, DecisionSuite::run),
    SPREAD("Traces, curves and the rules of time", 2, SpreadSuite::run),
    BLOCK("Stopping a spread", 3, BlockSuite::run),
    GEOMETRY("Stopping a spread on chains, grids, roads and pipes", 2, GeometrySuite::run);

    public final String title;
    public final int heapGigabytes;
    private final Body body;

    Suite(String title, int heapGigabytes, Body body) {
        this.title = title;
        this.heapGigabytes = heapGigabytes;
        this.body = body;
    }

    /** What runs when no suite is named. CELF on Epinions is left out, since it only waits for its time limit. */
    public static List<Suite> usual() {
        return Arrays.stream(values()).filter(suite -> suite != CELF_EPINIONS).toList();
    }

    public void run(Options options, Report report) throws IOException {
        body.run(new Bench(options, report));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    @FunctionalInterface
    @Immutable
    private interface Body {
        void run(Bench bench) throws IOException;
    }
}
