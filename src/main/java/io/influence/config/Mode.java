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
    CURVE("influence.curve");

    private final String procedure;

    Mode(String procedure) {
        this.procedure = procedure;
    }

    public String procedure() {
        return procedure;
    }
}
