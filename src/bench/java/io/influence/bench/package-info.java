/**
 * The benchmark's entry point, {@link io.influence.bench.Benchmark}. Each package below it has one job, and imports only
 * from those before it in this list: measuring, workloads, judges, options, contestants, reporting, suites.
 */
package io.influence.bench;
