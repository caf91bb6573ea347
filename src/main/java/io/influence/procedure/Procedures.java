package io.influence.procedure;

import java.util.List;

/** For embedded databases, which have no plugins folder to find procedures in. */
public final class Procedures {
    private Procedures() {}

    /** The classes in this package that declare procedures. {@link VersionFunction} declares the one function. */
    public static List<Class<?>> classes() {
        return List.of(
                SeedProcedures.class,
                SummaryProcedures.class,
                WriteProcedures.class,
                ScoreProcedures.class,
                SpreadProcedures.class,
                BlockProcedures.class);
    }
}
