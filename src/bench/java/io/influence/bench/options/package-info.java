/**
 * What the user chose on the command line.
 *
 * <p>Internal to the benchmark.
 */
package io.influence.bench.options;
