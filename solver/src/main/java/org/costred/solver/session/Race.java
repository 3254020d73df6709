package org.costred.solver.session;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.costred.limit.MemoryLimitException;
import org.costred.limit.SizeLimitException;
import org.costred.solver.engine.Resources;
import org.costred.solver.engine.Slicing;
import org.costred.solver.plan.Plan;
import org.costred.work.Bytes;
import org.costred.work.Effort;
import org.costred.work.Workers;

/**
 * Lets engines take turns with allowances that grow fourfold, while the plan improves at the same pace. An engine whose
 * cost is known waits until the others have had a fair share of that cost, and then runs to the end. So a job takes a
 * small multiple of the time of its best engine, and since turns are counted in steps, the same engine wins every time.
 */
final class Race<R> {
    static final double OPENING_ALLOWANCE = 4e7;
    private static final double FIRST_ALLOWANCE = 4e7;
    private static final double GROWTH = 4;
    /** An engine of known cost starts once that is at most this many allowances. */
    private static final double PATIENCE = 6;
    /** How far a prediction may be overrun, as when counts outgrow machine words. */
    private static final double OVERRUN = 4;

    private static final double STEPS_PER_FACTOR = 2e4;

    private final List<Contender<R>> running;
    private final IntFunction<Plan> plans;
    private final Execution execution;
    private final Supervisor supervisor;
    private final Set<String> failures = new LinkedHashSet<>();
    private double distrust = 1;

    Race(List<Contender<R>> contenders, IntFunction<Plan> plans, Execution execution, Supervisor supervisor) {
        this.running = new ArrayList<>(contenders);
        this.plans = plans;
        this.execution = execution;
        this.supervisor = supervisor;
    }

    R run() {
        try (Workers workers = new Workers(execution.threads())) {
            Optional<R> early = opening(workers);
            if (early.isPresent()) {
                return early.get();
            }
            for (int round = 1; ; round++) {
                supervisor.planning();
                Plan plan = plans.apply(round);
                double allowance = FIRST_ALLOWANCE * Math.pow(GROWTH, round - 1)
                        + STEPS_PER_FACTOR * plan.network().factors().size();
                for (Contender<R> contender : List.copyOf(running)) {
                    Optional<R> answer = turn(contender, plan, allowance, round >= Planner.LAST_ROUND, workers);
                    if (answer.isPresent()) {
                        return answer.get();
                    }
                }
                if (running.isEmpty()) {
                    throw new MemoryLimitException(
                            "the job has width " + plan.tree().width() + " and does not fit in "
                                    + Bytes.format((double) execution.bytes()) + ": " + String.join("; ", failures)
                                    + "; allow more memory, or fix some variables");
                }
            }
        }
    }

    /** Gives one short turn on the quick plan to the engine, if any, that needs no better one. */
    private Optional<R> opening(Workers workers) {
        Plan quick = plans.apply(0);
        for (Contender<R> contender : running) {
            double allowance = OPENING_ALLOWANCE * contender.opening(quick);
            if (allowance > 0) {
                return turn(contender, quick, allowance, false, workers);
            }
        }
        return Optional.empty();
    }

    private Optional<R> turn(Contender<R> contender, Plan plan, double allowance, boolean lastPlan, Workers workers) {
        double predicted = contender.predictedSteps(plan) * distrust;
        boolean alone = running.size() == 1;
        if (predicted * contender.slowness(plan) > PATIENCE * allowance && !(alone && lastPlan)) {
            return Optional.empty();
        }
        double steps = Double.isNaN(predicted) ? allowance * share(contender, plan) : allowance + OVERRUN * predicted;
        if (steps == 0) {
            return Optional.empty();
        }
        Effort effort = alone && (lastPlan || !Double.isNaN(predicted)) ? Effort.unlimited() : new Effort((long) steps);
        supervisor.start(contender.activity(), plan, effort, predicted);
        try {
            return Optional.of(contender.attempt(plan, new Resources(execution.bytes(), workers, effort)));
        } catch (Effort.ExhaustedException e) {
            distrust *= Double.isNaN(predicted) ? 1 : OVERRUN * GROWTH;
        } catch (MemoryLimitException | SizeLimitException e) {
            failures.add(String.valueOf(e.getMessage()));
            running.remove(contender);
        }
        return Optional.empty();
    }

    /** An engine that promises little still gets its turn once nothing better is in sight. */
    private double share(Contender<R> contender, Plan plan) {
        boolean hopeOnTables =
                running.stream().anyMatch(other -> other.predictedSteps(plan) * distrust < Slicing.MOST_WORK);
        return hopeOnTables ? contender.promise(plan) : 1;
    }
}
