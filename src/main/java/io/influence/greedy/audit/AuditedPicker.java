package io.influence.greedy.audit;

import io.influence.greedy.limit.Ledger;
import io.influence.greedy.limit.Prices;
import io.influence.greedy.limit.Problem;
import io.influence.greedy.objective.Objective;
import io.influence.greedy.pick.Pick;
import io.influence.greedy.pick.Picker;
import io.influence.runtime.Job;
import io.influence.runtime.math.Shuffle;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Hands out another picker's seeds with the gains that an {@link Audit} finds for them, and stops where those reach the target.
 *
 * <p>It takes the seeds in batches that end at ranks 10, 50, 250, 1,250 and so on, whatever the number that is wanted. So the
 * figures of a shorter run are those of a longer one.
 */
public final class AuditedPicker implements Picker {
    /** The first batch is the default number of seeds. */
    static final int FIRST_BATCH = 10;

    /** Each batch spreads all earlier seeds again, so there are few: each ends at this many times the rank of the one before. */
    private static final int BATCH_GROWTH = 5;

    /**
     * If the tenth seed adds less than this share of the influence, as it does behind a giant component, the first two batches
     * are one. Choosing forty more seeds then costs less than spreading the first ten again would.
     */
    private static final double SLIGHT_GAIN = 0.005;

    private final Ledger ledger;
    private final Audit audit;
    private final int limit;
    private final int instances;
    private final double target;
    private final Job run;
    private final Deque<Audited> ready = new ArrayDeque<>();
    private final IntList chosen = new IntArrayList();
    private Picker chooser;

    /** The next batch, where it is chosen already. */
    private List<Pick> chosenAhead = List.of();

    private boolean chooserHasMore = true;
    private @Nullable Function<IntList, Picker> sequel;
    private double baseGain;
    private double influence;
    private double standardError;

    private record Audited(Pick pick, double standardError) {}

    /**
     * @param chooser may go on past the problem's limits
     * @param sequel if not null, goes on from the chooser's seeds should they fall short of the target
     */
    public AuditedPicker(
            Objective objective, Problem problem, Picker chooser, @Nullable Function<IntList, Picker> sequel, Job run) {
        this.ledger = new Ledger(problem);
        this.audit = new Audit(objective, Prices.of(problem, /* surcharge= */ 0), run);
        this.instances = objective.instances().count();
        this.target = problem.constraints().target(objective.ceiling()) * instances;
        this.limit = problem.limit();
        this.run = run;
        this.chooser = chooser;
        this.sequel = problem.constraints().hasTarget() ? sequel : null;
        auditBatch(IntList.of(Shuffle.of(problem.existingSeeds().toIntArray(), 0)));
        this.influence = baseGain;
    }

    /** Whether a ranking of this length is chosen whole before any of it is audited, so that the two never hold memory at once. */
    public static boolean choosesBeforeAuditing(int limit) {
        return limit <= FIRST_BATCH * BATCH_GROWTH;
    }

    @Override
    public @Nullable Pick next() {
        if (influence >= target || ledger.isClosed()) {
            return null;
        }
        if (ready.isEmpty()) {
            auditBatch(IntList.of());
        }
        if (ready.isEmpty() && sequel != null) {
            chooser = sequel.apply(chosen);
            chooserHasMore = true;
            sequel = null;
            auditBatch(IntList.of());
        }
        Audited next = ready.poll();
        if (next == null) {
            return null;
        }
        ledger.add(next.pick().node());
        influence += next.pick().gain();
        standardError = next.standardError();
        return next.pick();
    }

    /** The existing seeds, if there are any, are measured in the same trials as the first batch. */
    private void auditBatch(IntList existing) {
        List<Pick> picks = chosenAhead.isEmpty() ? chooseBatch() : chosenAhead;
        chosenAhead = List.of();
        if (chosen.size() == FIRST_BATCH
                && picks.size() == FIRST_BATCH
                && picks.get(FIRST_BATCH - 1).gain() < SLIGHT_GAIN * (chooser.baseGain() + Pick.gain(picks))) {
            picks.addAll(chooseBatch());
        }
        if (choosesBeforeAuditing(limit)) {
            chosenAhead = chooseBatch();
        }
        IntList seeds = new IntArrayList(existing);
        seeds.addAll(Pick.nodes(picks));
        DoubleList guesses = new DoubleArrayList(
                Collections.nCopies(existing.size(), chooser.baseGain() / instances / existing.size()));
        picks.forEach(pick -> guesses.add(pick.gain() / instances));
        Iterator<Audit.Figure> figures =
                audit.measure(seeds, guesses, existing.size()).iterator();
        for (int i = 0; i < existing.size(); i++) {
            Audit.Figure figure = figures.next();
            baseGain += figure.gain() * instances;
            standardError = figure.standardError();
        }
        for (Pick pick : picks) {
            Audit.Figure figure = figures.next();
            ready.add(new Audited(
                    new Pick(pick.node(), figure.gain() * instances, pick.estimatedGain()), figure.standardError()));
        }
    }

    private List<Pick> chooseBatch() {
        long end = FIRST_BATCH;
        while (end <= chosen.size()) {
            end *= BATCH_GROWTH;
        }
        List<Pick> picks = new ArrayList<>();
        for (Pick pick; chooserHasMore && chosen.size() < end && (pick = chooser.next()) != null; ) {
            run.reserve(3L * BYTES_PER_PICK);
            chosen.add(pick.node());
            picks.add(pick);
        }
        if (chooserHasMore && (chosen.size() < end || chosen.size() >= limit)) {
            // No more seeds will come from it, so the audit may have the memory that choosing held.
            chooserHasMore = false;
            chooser.close();
        }
        return picks;
    }

    /** Of the mean influence of all the seeds that are out, existing ones included. */
    public double standardError() {
        return standardError;
    }

    @Override
    public double baseGain() {
        return baseGain;
    }

    @Override
    public double cost() {
        return chooser.cost();
    }

    @Override
    public void close() {
        chooser.close();
    }
}
