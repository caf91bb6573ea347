package io.influence.projection.reading;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What one call takes from earlier calls, and leaves for later ones.
 *
 * @param kept what reading would give; null if the call must read
 * @param keeper is offered what the call has read
 */
public record Reuse(@Nullable Reading kept, Consumer<Reading> keeper) {
    public static final Reuse NONE = new Reuse(null, reading -> {});
}
