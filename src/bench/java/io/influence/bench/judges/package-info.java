/**
 * Scores any contestant's seeds by textbook searches. Judges share no code with the plugin, so that a fault in it cannot
 * hide itself.
 *
 * <p>Internal to the benchmark.
 */
package io.influence.bench.judges;
