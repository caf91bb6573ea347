package io.influence.block.cascade;

import io.influence.block.problem.Items;
import io.influence.model.Instances;
import io.influence.runtime.Job;

/** Without times: a breadth-first search, and a vertex for each node that it finds. */
final class PlainDrawer extends Drawer {
    PlainDrawer(Instances instances, Items items, Job scratch) {
        super(instances, items, scratch);
    }

    @Override
    void spread(int sources) {
        int[] neighbors = graph.out().neighbors();
        for (int place = 0; place < seenCount(); place++) {
            int node = seenAt(place);
            int vertex = addVertex(graph.nodes().weight(node), KeptCascade.NO_ARC);
            if (place < sources) {
                addArc(ROOT, vertex, items.ofNode(node));
            }
            for (int i = 0, count = toss(node); i < count; i++) {
                int headPlace = see(neighbors[kept[i]]);
                // A way back to a source leads to nothing new.
                if (headPlace >= sources && headPlace != place) {
                    addArc(vertex, headPlace + 1, items.ofArc(kept[i]));
                }
            }
        }
    }
}
