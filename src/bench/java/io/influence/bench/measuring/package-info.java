/**
 * Times a run, watches its memory, repeats it, and keeps the figures or the reason why there are none.
 *
 * <p>Internal to the benchmark.
 */
package io.influence.bench.measuring;
