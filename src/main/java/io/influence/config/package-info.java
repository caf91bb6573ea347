/**
 * Turns a procedure's Cypher map into typed records, and refuses whatever is wrong with it that can be seen without the
 * graph: an unknown key, a bad value, or a key that the chosen model would ignore.
 *
 * <p>Start at {@link io.influence.config.Config#parse}. A new key is added at the end of {@link io.influence.config.Key}
 * and read through {@code ConfigReader}, which also notes it for the {@code configuration} column.
 */
package io.influence.config;
