package io.influence.greedy;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.config.Config;
import io.influence.config.Mode;
import io.influence.greedy.limit.Constraints;
import io.influence.model.Model;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A budget together with a size or quotas, against trying every set of twelve candidates. */
class BudgetTest {
    private static final int CANDIDATES = 12;
    private static final int AUDIENCE = 40;
    private static final int CASES = 300;
    private static final Model COVERAGE =
            Config.parse(Map.of("utility", "explicit"), Mode.SKIM).model();

    enum Fees {
        EVEN,
        BY_REACH,
        TWO_SIZES,
        MANY_SIZES
    }

    /** Each candidate reaches a set of the audience, whose bits are those of a long. */
    private record Market(long[] reach, Constraints constraints, int limit) {
        static Market of(long seed, Fees fees, boolean quotas) {
            SplittableRandom random = new SplittableRandom(seed);
            long[] reach = new long[CANDIDATES];
            double[] costs = new double[CANDIDATES + AUDIENCE];
            for (int item = 0; item < CANDIDATES; item++) {
                boolean big = random.nextBoolean();
                int size = fees == Fees.TWO_SIZES
                        ? big ? random.nextInt(8, 20) : random.nextInt(1, 4)
                        : random.nextInt(1, 16);
                reach[item] = random.ints(size, 0, AUDIENCE)
                        .mapToLong(node -> 1L << node)
                        .reduce(0, (all, one) -> all | one);
                costs[item] = switch (fees) {
                    case EVEN -> random.nextInt(1, 60);
                    case BY_REACH -> size * size / 2 + random.nextInt(1, 6);
                    case TWO_SIZES -> big ? random.nextInt(30, 70) : random.nextInt(1, 4);
                    case MANY_SIZES -> Math.rint(Math.pow(100, random.nextDouble()));
                };
            }
            int[] groups = quotas ? random.ints(costs.length, 0, 3).toArray() : null;
            int[] most = random.ints(quotas ? 3 : 0, 1, 3).toArray();
            double none = Constraints.UNLIMITED;
            return new Market(
                    reach,
                    new Constraints(costs, random.nextInt(60, 200), groups, most, none, none),
                    quotas ? Ranking.ALL : random.nextInt(2, 6));
        }

        /** The influence of the set with these bits, or 0 if it is not allowed. */
        int value(int set) {
            long reached = 0;
            double cost = 0;
            int[] open = constraints.quotas().clone();
            for (int item = 0; item < CANDIDATES; item++) {
                if ((set >> item & 1) == 1) {
                    reached |= reach[item];
                    cost += constraints.costs()[item];
                    if (open.length > 0 && --open[constraints.groups()[item]] < 0) {
                        return 0;
                    }
                }
            }
            return cost <= constraints.budget() && Integer.bitCount(set) <= limit ? Long.bitCount(reached) : 0;
        }

        int valueOfPicks(Constraints given, boolean bySkim) {
            List<Puzzle.Arc> arcs = IntStream.range(0, CANDIDATES * AUDIENCE)
                    .filter(pair -> (reach[pair / AUDIENCE] >> pair % AUDIENCE & 1) == 1)
                    .mapToObj(pair -> new Puzzle.Arc(pair / AUDIENCE, CANDIDATES + pair % AUDIENCE, 1, 0))
                    .toList();
            Selection selection = new Selection(Selection.ofAll(CANDIDATES).candidates(), IntList.of(), given);
            Engine engine = new Puzzle(CANDIDATES + AUDIENCE, arcs, List.of(), false, COVERAGE, selection).engine(1);
            Ranking ranking = bySkim
                    ? engine.skim(selection, new Strategy(64, true, false), limit)
                    : engine.greedy(selection, 0, limit);
            return value(Puzzle.drain(ranking).stream()
                    .mapToInt(seed -> 1 << seed.node())
                    .sum());
        }
    }

    @ParameterizedTest
    @EnumSource(Fees.class)
    void thePlanIsNearlyTheOptimumAndNeverBelowThePicksThatIgnoreCost(Fees fees) {
        for (boolean quotas : List.of(false, true)) {
            DoubleSummaryStatistics shares = new DoubleSummaryStatistics();
            for (int seed = 0; seed < CASES; seed++) {
                Market market = Market.of(seed, fees, quotas);
                int value = market.valueOfPicks(market.constraints, seed % 2 == 0);
                shares.accept((double) value
                        / IntStream.range(0, 1 << CANDIDATES)
                                .map(market::value)
                                .max()
                                .orElseThrow());
                assertThat(value)
                        .isGreaterThanOrEqualTo(market.valueOfPicks(market.constraints.withoutCosts(), seed % 2 == 0));
            }

            assertThat(shares.getAverage()).isGreaterThan(0.99);
            assertThat(shares.getMin()).isGreaterThan(0.65);
        }
    }
}
