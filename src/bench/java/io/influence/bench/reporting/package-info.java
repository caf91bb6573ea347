/**
 * Turns figures into verdicts, Markdown tables and a chart.
 *
 * <p>Internal to the benchmark.
 */
package io.influence.bench.reporting;
