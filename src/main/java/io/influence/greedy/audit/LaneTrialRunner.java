package io.influence.greedy.audit;

import io.influence.greedy.objective.Objective;
import io.influence.greedy.score.LaneSpreader;
import io.influence.greedy.search.LaneSearch;
import io.influence.model.InstanceModel.Diffusion;
import io.influence.runtime.Job;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * Simulates a batch under reachability, in 64 instances at once.
 *
 * <p>Where earlier seeds cover a giant component, spreading them costs far more than a later seed's small gain does. But what
 * that seed adds depends only on arcs out of nodes that nobody has reached, and no search has looked at those yet. So they may
 * be tossed again and again, and the mean is a far steadier gain for little more work.
 */
final class LaneTrialRunner implements TrialRunner {
    /** Beyond this, most of what varies is whom the earlier seeds reach, which more tosses cannot change. */
    static final int MOST_TOSSES = 16;

    /** The repeated tosses may cost one part in this many of what the trial costs without them. */
    private static final int TOSSING_DIVISOR = 4;

    private final Objective objective;
    private final Batch batch;
    private final LaneSpreader spreader;
    private final double reachForEachRow;
    private final int[][] codes = new int[MOST_TOSSES][Long.SIZE];
    private final double[] gains = new double[Long.SIZE];
    private final double[] totals = new double[Long.SIZE];

    LaneTrialRunner(Objective objective, Batch batch, Job run) {
        this.objective = objective;
        this.batch = batch;
        this.spreader = new LaneSpreader(objective, new LaneSearch(objective.instances(), run), run);
        // Under linear threshold or top-l, the earlier seeds' spread does tell something about a later seed's arcs.
        boolean mayTossAgain = objective.model().instances().diffusion() == Diffusion.INDEPENDENT_CASCADE
                && objective.aggregation().depth() == 1;
        this.reachForEachRow = mayTossAgain ? batch.guessedInfluence() / TOSSING_DIVISOR / batch.rows() : 0;
    }

    @Override
    public long run(long trial, GainSums into) {
        long costBefore = spreader.cost();
        int drawn = drawCodes(trial, 0, 1);
        into.addEarlier(Arrays.stream(
                        spreader.gains(batch.seeds().subList(0, batch.first()), codes[0], /* stays= */ true))
                .sum());
        Arrays.fill(totals, 0);
        for (int row = 0; row < batch.rows(); row++) {
            int tosses = Math.max(1, (int)
                    Math.min(MOST_TOSSES, reachForEachRow / batch.guesses().getDouble(row)));
            drawn = drawCodes(trial, drawn, tosses);
            Arrays.fill(gains, 0);
            // The toss of the trial itself comes last, since the next seeds spread on top of it.
            for (int toss = tosses - 1; toss >= 0; toss--) {
                double[] tossed = spreader.gains(IntList.of(batch.seed(row)), codes[toss], /* stays= */ toss == 0);
                Arrays.setAll(gains, lane -> gains[lane] + tossed[lane]);
            }
            for (int lane = 0; lane < Long.SIZE; lane++) {
                into.add(row, gains[lane] / tosses, totals[lane]);
                totals[lane] += gains[lane] / tosses;
            }
        }
        spreader.clear();
        return spreader.cost() - costBefore;
    }

    /** Returns how many of the trial's tosses now have their codes. */
    private int drawCodes(long trial, int drawn, int wanted) {
        for (int toss = drawn; toss < wanted; toss++) {
            for (int lane = 0; lane < Long.SIZE; lane++) {
                codes[toss][lane] =
                        objective.instances().code(TrialRunner.instanceOf((trial + lane) * MOST_TOSSES + toss));
            }
        }
        return Math.max(drawn, wanted);
    }
}
