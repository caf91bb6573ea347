/**
 * Each suite runs some contestants on some workloads, has their answers judged, and reports against its targets.
 *
 * <p>Internal to the benchmark.
 */
package io.influence.bench.suites;
