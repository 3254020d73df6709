package org.costred.solver.session;

import org.costred.solver.engine.Resources;
import org.costred.solver.plan.Plan;

/** An engine as a {@link Race} sees it. */
interface Contender<R> {
    /** Says what the engine does, for progress reports. */
    String activity();

    /** Returns the steps that the engine is known to need on a plan, or NaN if only trying can tell. */
    default double predictedSteps(Plan plan) {
        return Double.NaN;
    }

    /** Returns the part of a round's allowance that the engine deserves on a plan where tables would also do. */
    default double promise(Plan plan) {
        return 1;
    }

    /** Returns how many times longer than a nanosecond the predicted steps will take. */
    default double slowness(Plan plan) {
        return 1;
    }

    /** Returns how many opening allowances the engine deserves on a quick plan, before a better one is sought. */
    default double opening(Plan quick) {
        return 0;
    }

    /** Answers, or raises {@link Effort.ExhaustedException} or a limit of memory or size. */
    R attempt(Plan plan, Resources resources);
}
