/**
 * What is asked: the graphs, the settings of each call, and the form of an answer.
 *
 * <p>Internal to the benchmark.
 */
package io.influence.bench.workloads;
