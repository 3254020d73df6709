package org.costred.solver.session;

import org.costred.solver.engine.Resources;
import org.costred.solver.plan.Plan;
import org.costred.work.Effort;
import org.jspecify.annotations.Nullable;

/** An engine that carries on where its last turn ended, and so keeps its plan unless a simpler or far cheaper one turns up. */
abstract class Resuming<E, R> implements Contender<R> {
    private static final double MUCH_CHEAPER = 64;

    private record Started<E>(E engine, Plan plan) {}

    private @Nullable Started<E> started;

    abstract E start(Plan plan, long bytes);

    abstract R resume(E engine, Plan plan, Effort effort);

    @Override
    public final R attempt(Plan plan, Resources resources) {
        if (started == null
                || plan.network().factors().size()
                        < started.plan.network().factors().size()
                || plan.tree().cells() * MUCH_CHEAPER < started.plan.tree().cells()) {
            started = new Started<>(start(plan, resources.bytes()), plan);
        }
        return resume(started.engine, started.plan, resources.effort());
    }
}
