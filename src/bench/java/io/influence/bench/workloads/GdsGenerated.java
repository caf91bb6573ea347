package io.influence.bench.workloads;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.neo4j.gds.api.Graph;
import org.neo4j.gds.beta.generator.PropertyProducer;
import org.neo4j.gds.beta.generator.RandomGraphGenerator;
import org.neo4j.gds.beta.generator.RelationshipDistribution;

/**
 * What {@code gds.graph.generate} makes with {@code POWER_LAW} and weights uniform from 0.1 to 1. It is the large graph that
 * a user is likeliest to try first, and its few hubs have arcs to a good part of all nodes.
 */
record GdsGenerated(String name, int nodeCount, int averageDegree, long seed) implements Dataset {
    @Override
    public boolean directed() {
        return true;
    }

    @Override
    public boolean weighted() {
        return true;
    }

    @Override
    public boolean isAvailable(Folders folders) {
        return true;
    }

    @Override
    public EdgeList load(Folders folders) {
        Graph graph = RandomGraphGenerator.builder()
                .nodeCount(nodeCount)
                .averageDegree(averageDegree)
                .relationshipDistribution(RelationshipDistribution.POWER_LAW)
                .seed(seed)
                .relationshipPropertyProducer(PropertyProducer.randomDouble(Settings.WEIGHT, 0.1, 1))
                .build()
                .generate();
        var sources = new IntArrayList();
        var targets = new IntArrayList();
        var weights = new DoubleArrayList();
        for (int node = 0; node < nodeCount; node++) {
            graph.forEachRelationship(node, Double.NaN, (source, target, weight) -> {
                if (source != target) {
                    sources.add((int) source);
                    targets.add((int) target);
                    weights.add(weight);
                }
                return true;
            });
        }
        return new EdgeList(nodeCount, sources.toIntArray(), targets.toIntArray(), true, weights.toDoubleArray(), null);
    }

    @Override
    public String version(Folders folders) {
        return nodeCount + "-" + averageDegree + "-" + seed;
    }
}
