package io.influence.config;

/** The procedure that a config is for. */
public enum Mode {
    SKIM("influence.skim"),
    GREEDY("influence.greedy"),
    STATS("influence.skim.stats"),
    WRITE("influence.skim.write"),
    MUTATE("influence.skim.mutate"),
    ESTIMATE("influence.skim.estimate"),
    EVALUATE("influence.evaluate"),
    EXPLAIN("influence.explain"),
    SCORES("influence.scores"),
    TRACE("influence.trace"),
    CURVE("influence.curve"),
    BLOCK("influence.block"),
    BLOCK_STATS("influence.block.stats");

    private final String procedure;

    Mode(String procedure) {
        this.procedure = procedure;
    }

    /** Whether it chooses what to remove. */
    public boolean blocks() {
        return this == BLOCK || this == BLOCK_STATS;
    }

    public String procedure() {
        return procedure;
    }
}
