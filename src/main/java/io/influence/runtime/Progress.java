package io.influence.runtime;

/** How far a phase has come. A total of 0 means that it is unknown. */
public record Progress(Phase phase, long done, long total) {
    /** The phases of a call. */
    public enum Phase {
        READING_NODES("reading nodes"),
        READING_RELATIONSHIPS("reading relationships"),
        BUILDING_SNAPSHOT("building the snapshot"),
        SKETCHING_RANKS("sketching ranks"),
        MEASURING_CANDIDATES("measuring candidates"),
        SELECTING("selecting"),
        EVALUATING("evaluating"),
        EXPLAINING("explaining"),
        CERTIFYING("certifying"),
        WRITING("writing"),
        REFINING("refining"),
        SCORING("scoring"),
        DRAWING_CASCADES("drawing cascades"),
        CUTTING("finding a cheapest cut"),
        BLOCKING("choosing what to remove"),
        TRACING("following the spread");

        private final String text;

        Phase(String text) {
            this.text = text;
        }

        public String text() {
            return text;
        }
    }
}
