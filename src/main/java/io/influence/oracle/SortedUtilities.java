package io.influence.oracle;

/** The items that reach an element, with their true utilities, best first. */
public interface SortedUtilities {
    void start(int instance, int node);

    boolean next();

    int item();

    double utility();

    /** What all searches so far have cost. */
    long arcsRead();
}
