package io.influence.model;

/** Which of one direction's arcs an instance keeps. Every search spends most of its time here. */
public interface ArcFilter {
    /**
     * Lists the node's arcs that the instance with this code keeps, in order, and returns how many there are.
     *
     * @param arcs has room for the node's degree
     */
    int keep(int node, int code, int[] arcs);
}
