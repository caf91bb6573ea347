/**
 * What a computation may ask of the process that it runs in: memory, cancellation, progress reports and worker threads.
 * Start at {@link io.influence.runtime.Job}, the handle of one run.
 */
package io.influence.runtime;
