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
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Hands out another picker's seeds with the gains that an {@link Audit} finds for them, and stops where those reach the target.
 * The seeds are chosen and measured in {@link Batches}, so both run ahead of what was handed out.
 */
public final class AuditedPicker implements Picker {
    private final Ledger ledger;
    private final Audit audit;
    private final int limit;
    private final int instances;
    private final double target;
    private final Job run;
    private final Deque<Audited> ready = new ArrayDeque<>();
    private final IntList chosen = new IntArrayList();
    private Picker chooser;

    private Batches batches;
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
        this.batches = new Batches(chooser, /* chosen= */ 0, limit, run);
        // The influence of the existing seeds must be known from the start, and they share the first batch's trials.
        // They are shuffled because, in a list that runs down a chain, each would improve on all the nodes behind it.
        auditNextBatch(IntList.of(Shuffle.of(problem.existingSeeds().toIntArray(), /* seed= */ 0)));
        this.influence = baseGain;
    }

    /** Whether a ranking of this length is chosen whole before any of it is audited, so that the two never hold memory at once. */
    public static boolean choosesBeforeAuditing(int limit) {
        return limit <= Batches.FIRST * Batches.GROWTH;
    }

    @Override
    public @Nullable Pick next() {
        if (influence >= target || ledger.isClosed()) {
            return null;
        }
        if (ready.isEmpty()) {
            auditNextBatch(IntList.of());
        }
        if (ready.isEmpty() && sequel != null) {
            chooser = sequel.apply(chosen);
            batches = new Batches(chooser, chosen.size(), limit, run);
            sequel = null;
            auditNextBatch(IntList.of());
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

    /** Chooses a batch, and measures it after these existing seeds. */
    private void auditNextBatch(IntList existing) {
        List<Pick> picks = batches.next();
        chosen.addAll(Pick.nodes(picks));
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
