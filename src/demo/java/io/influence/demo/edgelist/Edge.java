package io.influence.demo.edgelist;

import org.jspecify.annotations.Nullable;

/** One arc between two named nodes. */
public record Edge(String source, String target, @Nullable Double weight) {}
