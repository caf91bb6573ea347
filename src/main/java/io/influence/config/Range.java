package io.influence.config;

/** The floats that a key takes, both ends included, and the words for them in an error. */
record Range(double least, double most, String text) {
    static final Range PROBABILITY = new Range(0, 1, "a number from 0 to 1");
    static final Range SHARE = new Range(0, 1, "a share from 0 to 1, such as 0.05 for 5%");
    static final Range NON_NEGATIVE = new Range(0, Double.MAX_VALUE, "a finite number, at least 0");
    static final Range REMOVAL_COST = new Range(0, Double.POSITIVE_INFINITY, "a number, at least 0, or Infinity");
    static final Range POSITIVE = new Range(Double.MIN_VALUE, Double.MAX_VALUE, "a finite number above 0");

    boolean contains(double value) {
        return value >= least && value <= most;
    }
}
