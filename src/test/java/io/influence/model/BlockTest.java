package io.influence.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.influence.graph.column.ColumnValues;
import io.influence.model.lanes.Strata;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class BlockTest {
    @Property(tries = 3000, seed = "31")
    void allLanesAtOnceEqualOneCoinAtATime(@ForAll int salt, @ForAll int code, @ForAll int threshold) {
        int expected = 0;
        for (int lane = 0; lane < Block.LANES; lane++) {
            int coin = (salt | 1) * ((code | 1) + lane * Strata.CODE_STEP);
            expected |= coin <= threshold ? 1 << lane : 0;
        }
        assertThat(Strata.keeping(salt | 1, code | 1, threshold)).isEqualTo(expected);
    }

    @Property(tries = 1000, seed = "32")
    void anArcIsKeptAsNearToItsShareOfABlockAsItCanBe(
            @ForAll int salt, @ForAll int code, @ForAll @DoubleRange(max = 1) double chance) {
        int kept = Integer.bitCount(Strata.keeping(salt | 1, code | 1, ColumnValues.Chances.threshold(chance)));
        assertThat((double) kept).isBetween(Math.floor(Block.LANES * chance), Math.ceil(Block.LANES * chance));
    }
}
