package io.influence.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.influence.block.cascade.CascadeSample;
import io.influence.block.cascade.CascadeSampler;
import io.influence.block.problem.BlockProblem;
import io.influence.block.problem.BlockProblem.ItemKind;
import io.influence.block.problem.Goal;
import io.influence.block.problem.Items;
import io.influence.block.problem.Judge;
import io.influence.graph.Column;
import io.influence.graph.Graph;
import io.influence.graph.Nodes;
import io.influence.graph.column.Timing;
import io.influence.model.Instances.Purpose;
import io.influence.runtime.Job;
import io.influence.runtime.math.Shuffle;
import io.influence.support.PlainOutbreak;
import io.influence.support.PlainOutbreak.Contact;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** What plans leave under immunity, where giving an item back can make an outbreak smaller. */
class ImmunityTest {
    private static final PlainOutbreak RULES = new PlainOutbreak(1, 1, 3, true);
    private static final int PEOPLE = 8;
    private static final int DAYS = 10;

    private static Graph graph(int nodes, List<Contact> contacts) {
        List<Column> columns = List.of(Column.DEPARTURE, Column.READY, Column.ARRIVAL, Column.EXPIRY);
        Graph rows = Shapes.graph(
                Nodes.unweighted(nodes),
                columns,
                arcs -> contacts.forEach(contact -> {
                    int arrival = contact.first() + contact.takes();
                    arcs.add(
                            contact.from(),
                            contact.to(),
                            contact.first(),
                            arrival + RULES.least(),
                            arrival,
                            arrival + RULES.most());
                }));
        Timing.Start start = new Timing.Start(RULES.start(), RULES.start() + RULES.most(), RULES.immunity());
        return new Graph(rows.nodes(), rows.out(), rows.in(), new Timing(false, 0, start));
    }

    @Property(tries = 60, seed = "1")
    void everyStartOfAPlanAndEveryItemGivenBackLeaveWhatTheSimulationFinds(@ForAll long seed) {
        Random random = new Random(seed);
        List<Contact> contacts = IntStream.range(0, 8 * PEOPLE)
                .mapToObj(count -> {
                    int day = random.nextInt(DAYS);
                    return new Contact(count % PEOPLE, random.nextInt(PEOPLE), day, day, random.nextInt(2));
                })
                .filter(contact -> contact.from() != contact.to())
                .toList();
        BlockProblem problem = Shapes.problem(
                graph(PEOPLE, contacts),
                1,
                random.nextBoolean() ? Shapes.FIRST : Shapes.anyOf(2),
                random.nextBoolean() ? ItemKind.NODES : ItemKind.LINKS,
                Goal.within(1));
        Job run = Riddle.run(1);
        Items items = new Items(problem, run);
        CascadeSample sample = new CascadeSampler(problem, items, run)
                .draw(Purpose.SELECTION, run)
                .underImmunity();
        IntList plan = IntList.of(Shuffle.of(IntStream.range(0, items.count()).toArray(), seed))
                .subList(0, items.count() / 2);

        double[] profile = sample.profile(plan).influence();
        double[] harms = sample.harms(plan).each();
        double remaining = simulate(problem, items, contacts, plan);
        for (int place = 0; place < plan.size(); place++) {
            assertThat(profile[place])
                    .isCloseTo(simulate(problem, items, contacts, plan.subList(0, place)), within(1e-9));
            IntList others = new IntArrayList(plan);
            others.removeInt(place);
            double harm = simulate(problem, items, contacts, others) - remaining;
            assertThat(harms[place]).isIn(harm, harm == 0 ? Judge.UNTOUCHED : harm);
        }
    }

    private static double simulate(BlockProblem problem, Items items, List<Contact> contacts, IntList plan) {
        List<Contact> left = contacts.stream()
                .filter(contact -> plan.intStream()
                        .noneMatch(item -> items.head(item) == contact.to()
                                && (!items.areLinks() || items.tail(item) == contact.from())))
                .toList();
        return problem.origin()
                .nodes()
                .intStream()
                .map(source -> plan.contains(items.ofNode(source))
                        ? 0
                        : RULES.firstDays(left, List.of(source)).size())
                .average()
                .orElseThrow();
    }

    @Test
    void aLongPlanIsNotQuadratic() {
        int leaves = 20_000;
        List<Contact> star = IntStream.rangeClosed(1, leaves)
                .mapToObj(leaf -> new Contact(0, leaf, 2, 2, 0))
                .toList();
        Job run = Riddle.run(2);
        BlockResult result = Blocker.solve(
                Shapes.problem(graph(leaves + 1, star), 1, Shapes.FIRST, ItemKind.NODES, Goal.leaving(leaves / 2.0)),
                run);

        assertThat(result.rows()).hasSize(leaves / 2 + 1);
        assertThat(run.arcsRead()).isLessThan((long) leaves * leaves / 8);
    }
}
