package io.influence.bench.reporting;

/** Who made a measurement, and their mark in the chart. Colours and shapes both differ, for colour-blind readers. */
public enum Series {
    LADDER("neo4j-influence", "#0072b2", "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0"),
    DEFAULTS("neo4j-influence, defaults", "#56b4e9", "M0-8 2-2 8 0 2 2 0 8-2 2-8 0-2-2z"),
    MS_SKIM("ms-skim", "#d55e00", "M-4-4h8v8h-8z"),
    SUBSIM("SUBSIM", "#009e73", "M0-5 5 4h-10z"),
    PAC_IM("PaC-IM", "#cc79a7", "M0-6 6 0 0 6-6 0z"),
    CELF("GDS CELF", "#000000", "M0 5 5-4h-10z");

    public final String label;
    final String colour;
    final String svgPath;

    Series(String label, String colour, String svgPath) {
        this.label = label;
        this.colour = colour;
        this.svgPath = svgPath;
    }
}
