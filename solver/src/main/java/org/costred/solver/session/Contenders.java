package org.costred.solver.session;

import java.util.Optional;
import java.util.function.Function;
import org.costred.bdd.DiagramAlgebra;
import org.costred.finite.Question;
import org.costred.limit.SizeLimitException;
import org.costred.network.Factor;
import org.costred.network.Network;
import org.costred.network.Payoff;
import org.costred.semiring.Semiring;
import org.costred.semiring.Semirings;
import org.costred.solver.bound.BranchAndBound;
import org.costred.solver.engine.MixedAlgebra;
import org.costred.solver.engine.Resources;
import org.costred.solver.engine.Slicing;
import org.costred.solver.engine.TableEngine;
import org.costred.solver.plan.Footprint;
import org.costred.solver.plan.Plan;
import org.costred.solver.plan.Settings;
import org.costred.solver.plan.Technique;
import org.costred.solver.search.Search;
import org.costred.table.TableAlgebra;
import org.costred.work.Effort;

/** The engines, set up for one question and one reading of it. */
record Contenders<V, R>(Function<Network, Question<V>> questions, Reading<V, R> reading, Settings settings) {
    /** Memory that is touched for the first time costs far more than the arithmetic on it. */
    private static final double STEPS_PER_FRESH_CELL = 6;
    /** The part of a step that a cell takes on machine numbers. Counts do not get it, as they often outgrow them. */
    private static final double PACKED_PACE = 0.4;
    /** Counts may outgrow machine words, and then even tables of this size are slower than a search. */
    private static final double FEW_COUNTED_CELLS = 1 << 20;
    /** Bounds depend little on the plan, so they open for longer where a better one will hardly let tables run. */
    private static final double LONG_OPENING = 3;

    Contender<R> tables(Semiring<V> semiring) {
        return new Contender<>() {
            @Override
            public String activity() {
                return "filling tables";
            }

            @Override
            public double predictedSteps(Plan plan) {
                return plan.tree().cells() * TableAlgebra.stepsPerCell(semiring);
            }

            @Override
            public double slowness(Plan plan) {
                if (Planner.isSmall(plan) || Double.isInfinite(plan.tree().cells())) {
                    return 1;
                }
                Footprint footprint = Footprint.of(plan.tree(), plan.network().sizes());
                double fresh = reading.keepsMessages() ? footprint.messages() : footprint.largest();
                boolean packed = TableAlgebra.stepsPerCell(semiring) == 1 && !semiring.equals(Semirings.COUNTING);
                return (packed ? PACKED_PACE : 1) + STEPS_PER_FRESH_CELL * fresh / footprint.work();
            }

            @Override
            public R attempt(Plan plan, Resources resources) {
                return reading.onTables(
                        new TableEngine(plan, resources, settings.uses(Technique.SLICING)),
                        questions.apply(plan.network()));
            }
        };
    }

    /** With {@code mixed}, a bag whose diagram outgrows its table changes over. */
    Contender<R> diagrams(boolean mixed) {
        return new Contender<>() {
            @Override
            public String activity() {
                return "building diagrams";
            }

            /** Weights that are all different leave diagrams nothing to share. */
            @Override
            public double promise(Plan plan) {
                return plan.network().factors().stream()
                                .allMatch(factor -> factor instanceof Factor.Dense && !forbids(factor))
                        ? 0
                        : 0.5;
            }

            @Override
            public R attempt(Plan plan, Resources resources) {
                Question<V> question = questions.apply(plan.network());
                Semiring<V> semiring = question.semiring();
                return mixed
                        ? reading.onTree(plan, question, new MixedAlgebra<>(semiring, plan, resources))
                        : reading.onTree(
                                plan,
                                question,
                                new DiagramAlgebra<>(
                                        semiring, plan.network(), plan.tree(), resources.bytes(), resources.effort()));
            }
        };
    }

    Contender<R> search(Semiring<V> semiring) {
        return new Resuming<Search, R>() {
            @Override
            public String activity() {
                return "searching";
            }

            @Override
            public double promise(Plan plan) {
                return propagates(plan) ? 1 : 0;
            }

            @Override
            public double opening(Plan quick) {
                boolean counts = semiring.equals(Semirings.COUNTING);
                boolean large = counts ? quick.tree().cells() > FEW_COUNTED_CELLS : !Planner.isSmall(quick);
                return large && propagates(quick) ? 1 : 0;
            }

            @Override
            Search start(Plan plan, long bytes) {
                return new Search(plan, settings.techniques(), bytes);
            }

            @Override
            R resume(Search search, Plan plan, Effort effort) {
                return reading.onGraph(search.choices(questions.apply(plan.network()), effort));
            }
        };
    }

    /** Returns the engine that bounds the least cost or, failing costs, the greatest weight. */
    static Contender<Optional<int[]>> bounds(boolean byCost, Settings settings) {
        return new Resuming<BranchAndBound, Optional<int[]>>() {
            @Override
            public String activity() {
                return "searching with bounds";
            }

            @Override
            public double opening(Plan quick) {
                if (Planner.isSmall(quick)) {
                    return 0;
                }
                return quick.tree().cells() > Slicing.MOST_WORK ? LONG_OPENING : 1;
            }

            @Override
            BranchAndBound start(Plan plan, long bytes) {
                return (byCost
                                ? BranchAndBound.leastCost(plan, settings.techniques(), bytes)
                                : BranchAndBound.greatestWeight(plan, settings.techniques(), bytes))
                        .orElseThrow(() -> new SizeLimitException("the costs are too large for branch and bound"));
            }

            @Override
            Optional<int[]> resume(BranchAndBound engine, Plan plan, Effort effort) {
                Optional<int[]> optimum = engine.optimum(effort);
                optimum.ifPresent(plan.network()::restore);
                return optimum;
            }
        };
    }

    /** Returns whether some tuple is forbidden; otherwise a search has nothing to propagate. */
    static boolean propagates(Plan plan) {
        return plan.network().factors().stream().anyMatch(Contenders::forbids);
    }

    private static boolean forbids(Factor factor) {
        return factor.payoffs().contains(Payoff.FORBIDDEN);
    }
}
