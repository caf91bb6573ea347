package io.influence.bench;

/** One step of the ladder that trades time for spread. */
record Rung(int sketchSize, int instances) {
    static Rung parse(String text) {
        String[] parts = text.split("x", -1);
        if (parts.length != 2) {
            throw new IllegalArgumentException("write a rung as SKETCHxINSTANCES, such as 64x256");
        }
        return new Rung(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
    }

    String label() {
        return "k " + sketchSize + ", " + instances + " instances";
    }
}
