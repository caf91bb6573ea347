/** Internal. Signs that the chosen graph is not the one that the user meant. Start at {@code Warnings}. */
package io.influence.projection.warnings;
