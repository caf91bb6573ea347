/**
 * Who is measured: the plugin, in Neo4j or alone, and its peers. Each takes a workload and returns timed answers.
 *
 * <p>Internal to the benchmark.
 */
package io.influence.bench.contestants;
