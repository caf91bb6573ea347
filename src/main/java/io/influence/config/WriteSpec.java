package io.influence.config;

import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Where a write puts each seed's rank, and its gain if asked, and whether it may replace other data there.
 *
 * @param clearEverywhere whether former seeds outside the chosen graph lose their ranks too
 * @param keepWithin the share of influence that may be given up to leave stored ranks in place
 */
public record WriteSpec(
        String rankProperty,
        @Nullable String gainProperty,
        boolean overwrite,
        boolean clearEverywhere,
        OptionalDouble keepWithin) {
    public static final String DEFAULT_RANK_PROPERTY = "influenceRank";

    public WriteSpec(String rankProperty, @Nullable String gainProperty, boolean overwrite) {
        this(rankProperty, gainProperty, overwrite, false, OptionalDouble.empty());
    }

    static WriteSpec read(ConfigReader config) {
        String rank = Objects.requireNonNullElse(config.name(Key.WRITE_PROPERTY), DEFAULT_RANK_PROPERTY);
        WriteSpec spec = new WriteSpec(
                config.use(Key.WRITE_PROPERTY, rank),
                config.name(Key.GAIN_PROPERTY),
                config.flag(Key.OVERWRITE, false),
                config.flag(Key.CLEAR_EVERYWHERE, false),
                config.number(Key.KEEP_WITHIN, Range.SHARE));
        if (rank.equals(spec.gainProperty())) {
            throw config.invalid(Key.GAIN_PROPERTY, "another property than " + Key.WRITE_PROPERTY);
        }
        return spec;
    }
}
