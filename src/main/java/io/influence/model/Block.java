package io.influence.model;

import io.influence.model.lanes.Strata;

/**
 * Selection draws its instances in blocks. Within a block an arc of chance p is kept in as near to 32 p instances as
 * it can be, so their mean is steadier than that of independent ones, and yet each instance alone is an exact draw.
 * {@link Strata} tells how.
 */
public final class Block {
    /** The instances in a block. Each is a <em>lane</em>: one bit of an int. */
    public static final int LANES = Integer.SIZE;

    private Block() {}
}
