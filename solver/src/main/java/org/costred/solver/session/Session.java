package org.costred.solver.session;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.costred.model.Assignment;
import org.costred.model.Model;
import org.costred.solver.plan.Plan;
import org.costred.solver.plan.Purpose;
import org.costred.solver.plan.Settings;
import org.costred.work.Effort;

/** One model with its options: the plans made so far, and the means to run the engines on them within the limits. */
public final class Session {
    private final Model model;
    private final Settings settings;
    private final Execution execution;
    private final Supervisor supervisor;
    private final Map<Integer, Planner> planners = new ConcurrentHashMap<>();

    public Session(Model model, Settings settings, Execution execution) {
        this(model, settings, execution, new Supervisor(execution));
    }

    private Session(Model model, Settings settings, Execution execution, Supervisor supervisor) {
        this.model = model;
        this.settings = settings;
        this.execution = execution;
        this.supervisor = supervisor;
    }

    /** Returns a session for a variant of the model with the same variables. Cancelling either cancels both. */
    public Session on(Model variant) {
        return new Session(variant, settings, execution, supervisor);
    }

    public Model model() {
        return model;
    }

    public Settings settings() {
        return settings;
    }

    public Execution execution() {
        return execution;
    }

    /** Runs a query on a deep stack, within the time limit. All that follows must be called from inside one. */
    public <T> T run(Supplier<T> query) {
        return supervisor.run(query);
    }

    public void cancel() {
        supervisor.cancel();
    }

    /** Tells the listener, and the message of a limit, that work of unknown length starts on a plan. */
    public void report(String activity, Plan plan) {
        supervisor.start(activity, plan, Effort.unlimited(), Double.NaN);
    }

    public Planner planner(Purpose purpose) {
        return planners.computeIfAbsent(
                purpose.key(), key -> new Planner(model, purpose, settings, execution.threads()));
    }

    /** Returns the engines for a purpose. */
    public Portfolio engines(Purpose purpose) {
        return new Portfolio(planner(purpose), purpose, settings, execution, supervisor);
    }

    /** Returns the model's part of a network's assignment, once the model itself has confirmed that it is a solution. */
    public Assignment verified(int[] values) {
        Assignment solution =
                Assignment.of(model, Arrays.copyOf(values, model.variables().size()));
        if (!model.isSolution(solution)) {
            throw new IllegalStateException("internal fault: the solution found does not satisfy the model");
        }
        return solution;
    }
}
