/**
 * The Cypher procedures, apart from those for schedules, and what surrounds one call of them: its memory, its progress,
 * its warnings and the writing of ranks.
 *
 * <p>Each procedure is a few lines around a {@code Call}, which parses the config, projects the graph, and releases
 * everything however the call ends. The row records are the procedures' columns, so a new component goes at the end.
 */
package io.influence.procedure;
