package io.influence.projection.warnings;

/** The nodes that influence could start from. */
public enum Starters {
    CANDIDATES("candidate"),
    SEEDS("seed"),
    SOURCES("source");

    private final String noun;

    Starters(String noun) {
        this.noun = noun;
    }

    String noun() {
        return noun;
    }
}
