package org.costred.solver.session;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.costred.decomposition.TreeDecomposition;
import org.costred.model.Model;
import org.costred.network.Network;
import org.costred.network.Splitting;
import org.costred.solver.plan.GivenOrder;
import org.costred.solver.plan.Plan;
import org.costred.solver.plan.Purpose;
import org.costred.solver.plan.Settings;
import org.costred.solver.plan.Technique;
import org.costred.solver.simplify.Simplifier;
import org.costred.work.Exclusive;
import org.jspecify.annotations.Nullable;

/**
 * Ever better plans for one purpose. Round 0 is quick. Each later round spends four times the steps of the one before,
 * for as long as the predicted run justifies it. The plan of a round depends on nothing but the model and the settings.
 */
public final class Planner {
    static final int LAST_ROUND = 5;

    /** A plan that the first round finds at most this large needs no second. */
    private static final double SMALL_CELLS = 1 << 23;

    private static final double SMALL_CELLS_PER_BAG = 1 << 10;
    /** No search will bring a plan this large within reach of tables, and other engines take it only as a guide. */
    private static final double HOPELESS_CELLS = 0x1p64;

    private static final long FIRST_SEARCH_STEPS = 40_000_000;
    private static final long MOST_SIMPLIFYING_STEPS = 300_000_000;
    /** The search for a plan may take this fraction of the time that the plan predicts. */
    private static final double SEARCH_SHARE = 0.3;
    /** Longer factors are split before any planning, as their cliques alone would swamp it. */
    private static final int LONGEST_FACTOR = 24;

    private static final int LONGEST_SPLIT_FACTOR = 6;

    private final Model model;
    private final Purpose purpose;
    private final Settings settings;
    private final int threads;
    private final Exclusive lock = new Exclusive();
    private final List<Plan> rounds = new ArrayList<>();
    private @Nullable Network unsplit;

    public Planner(Model model, Purpose purpose, Settings settings, int threads) {
        this.threads = threads;
        this.model = model;
        this.purpose = purpose;
        this.settings = settings;
    }

    public Plan plan(int round) {
        return lock.call(() -> {
            while (rounds.size() <= round) {
                rounds.add(next(rounds.size()));
            }
            return rounds.get(round);
        });
    }

    /** Returns the plan that further search would not repay. */
    public Plan settled() {
        return plan(LAST_ROUND);
    }

    public static boolean isSmall(Plan plan) {
        return plan.tree().cells()
                <= SMALL_CELLS + SMALL_CELLS_PER_BAG * plan.tree().size();
    }

    private Plan next(int round) {
        if (round == 0) {
            return first();
        }
        Plan last = rounds.get(round - 1);
        if (settings.decomposition().isPresent() || isSmall(last) || round > LAST_ROUND) {
            return last;
        }
        long steps = FIRST_SEARCH_STEPS << (2 * (round - 1));
        if (round > 2 && last.tree().cells() > HOPELESS_CELLS) {
            return last;
        }
        if (round > 1 && SEARCH_SHARE * last.tree().cells() < (double) steps / 2) {
            return last;
        }
        return searched(round == 1 ? narrowed(last) : last, steps);
    }

    private Plan first() {
        Network lowered = purpose.lower(model);
        if (settings.decomposition().isPresent()) {
            return GivenOrder.plan(lowered, settings.decomposition().get());
        }
        Network simple = purpose.need() == Purpose.Need.TOTAL_WEIGHT
                ? Simplifier.simplifyForTotalWeight(lowered, techniques())
                : Simplifier.simplify(lowered, traceable(), techniques());
        unsplit = simple;
        return Plan.quick(Splitting.split(simple, LONGEST_FACTOR));
    }

    private Plan narrowed(Plan plan) {
        long steps = (long)
                Math.min(MOST_SIMPLIFYING_STEPS, SEARCH_SHARE * plan.tree().cells());
        Network simple =
                Simplifier.simplifyThoroughly(Objects.requireNonNull(unsplit), traceable(), techniques(), steps);
        Plan best = cheaper(Plan.quick(Splitting.split(simple, LONGEST_FACTOR)), plan);
        if (isSmall(best)
                || !settings.uses(Technique.CLAUSE_SPLITTING)
                || !Splitting.hasFactorOver(simple, LONGEST_SPLIT_FACTOR)) {
            return best;
        }
        return cheaper(best, Plan.quick(Splitting.split(simple, LONGEST_SPLIT_FACTOR)));
    }

    private int traceable() {
        return purpose.need() == Purpose.Need.VARIABLES ? model.variables().size() : 0;
    }

    private Set<Technique> techniques() {
        Set<Technique> techniques = EnumSet.noneOf(Technique.class);
        techniques.addAll(settings.techniques());
        if (purpose.need() != Purpose.Need.WITNESS) {
            techniques.remove(Technique.DOMINANCE);
        }
        return techniques;
    }

    private Plan searched(Plan plan, long steps) {
        if (!settings.uses(Technique.PLAN_SEARCH) || isSmall(plan)) {
            return plan;
        }
        TreeDecomposition tree = Plan.decomposer(plan.network())
                .withSeed(settings.seed())
                .withThreads(threads)
                .search(cells -> (long) Math.min((double) steps, SEARCH_SHARE * cells));
        return cheaper(plan, new Plan(plan.network(), tree));
    }

    private static Plan cheaper(Plan known, Plan found) {
        return found.tree().cells() < known.tree().cells() ? found : known;
    }
}
