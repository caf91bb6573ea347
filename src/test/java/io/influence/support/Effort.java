package io.influence.support;

/** How often a test repeats itself: a little in {@code mvn verify}, and at length under {@code -Dthorough}, as in CI. */
public final class Effort {
    private static final boolean THOROUGH = Boolean.getBoolean("thorough");

    private Effort() {}

    public static int of(int quick, int thorough) {
        return THOROUGH ? thorough : quick;
    }
}
