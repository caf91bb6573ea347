package io.influence.bench.workloads;

/** A sketch size and a number of instances. Trying several, from quick and rough to slow and good, is the "ladder". */
public record Rung(int sketchSize, int instances) {
    public static Rung parse(String text) {
        String[] parts = text.split("x", -1);
        if (parts.length != 2) {
            throw new IllegalArgumentException("write a rung as SKETCHxINSTANCES, such as 64x256");
        }
        return new Rung(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
    }

    /** As {@link #parse} reads it. */
    public String shortLabel() {
        return sketchSize + "x" + instances;
    }

    public String label() {
        return "k " + sketchSize + ", " + instances + " instances";
    }
}
