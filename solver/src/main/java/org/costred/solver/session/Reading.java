package org.costred.solver.session;

import java.util.Optional;
import org.costred.finite.FiniteAlgebra;
import org.costred.finite.Question;
import org.costred.semiring.OrderedSemiring;
import org.costred.solver.engine.Cluster;
import org.costred.solver.engine.Reduction;
import org.costred.solver.engine.Resources;
import org.costred.solver.engine.TableEngine;
import org.costred.solver.plan.Plan;
import org.costred.solver.reduced.Choices;
import org.costred.solver.reduced.GraphReadings;
import org.costred.solver.reduced.Shares;

/** One kind of answer, as it is read from each kind of engine. */
interface Reading<V, R> {
    R onTables(TableEngine tables, Question<V> question);

    <C> R onTree(Plan plan, Question<V> question, FiniteAlgebra<V, C> algebra);

    R onGraph(Choices<V> choices);

    /** An answer that adds up from slices. */
    interface Sliced<V, R> extends Reading<V, R> {
        R onCluster(Cluster cluster, Plan plan, Question<V> question, Resources resources);

        @Override
        default boolean keepsMessages() {
            return false;
        }
    }

    /** Returns whether the pass keeps every message, and so must touch fresh memory for each. */
    default boolean keepsMessages() {
        return true;
    }

    /** The sum over all solutions. */
    final class Total<V> implements Sliced<V, V> {
        @Override
        public V onCluster(Cluster cluster, Plan plan, Question<V> question, Resources resources) {
            return cluster.value(plan, question, resources);
        }

        @Override
        public V onTables(TableEngine tables, Question<V> question) {
            return tables.value(question);
        }

        @Override
        public <C> V onTree(Plan plan, Question<V> question, FiniteAlgebra<V, C> algebra) {
            C result = question.on(plan.network(), plan.tree(), algebra).result();
            return algebra.valueAt(result, new int[plan.network().variableCount()]);
        }

        @Override
        public V onGraph(Choices<V> choices) {
            return choices.valueOf(choices.top(), new int[choices.network().variableCount()]);
        }
    }

    /** A best solution. */
    final class Optimum<V> implements Sliced<V, Optional<int[]>> {
        @Override
        public Optional<int[]> onCluster(Cluster cluster, Plan plan, Question<V> question, Resources resources) {
            return cluster.optimum(plan, question, resources);
        }

        @Override
        public Optional<int[]> onTables(TableEngine tables, Question<V> question) {
            return tables.optimum(question);
        }

        @Override
        public <C> Optional<int[]> onTree(Plan plan, Question<V> question, FiniteAlgebra<V, C> algebra) {
            return Reduction.of(plan, question, algebra).optimum();
        }

        @Override
        public Optional<int[]> onGraph(Choices<V> choices) {
            return GraphReadings.optimum(choices, (OrderedSemiring<V>) choices.semiring());
        }
    }

    /** All marginals. */
    final class Marginal<V> implements Reading<V, Shares<V>> {
        @Override
        public Shares<V> onTables(TableEngine tables, Question<V> question) {
            return tables.reduce(question).marginals();
        }

        @Override
        public <C> Shares<V> onTree(Plan plan, Question<V> question, FiniteAlgebra<V, C> algebra) {
            return Reduction.of(plan, question, algebra).marginals();
        }

        @Override
        public Shares<V> onGraph(Choices<V> choices) {
            return GraphReadings.marginals(choices);
        }
    }

    /** The reduction itself. */
    final class Whole<V> implements Reading<V, Choices<V>> {
        @Override
        public Choices<V> onTables(TableEngine tables, Question<V> question) {
            return tables.reduce(question).choices();
        }

        @Override
        public <C> Choices<V> onTree(Plan plan, Question<V> question, FiniteAlgebra<V, C> algebra) {
            return Reduction.of(plan, question, algebra).choices();
        }

        @Override
        public Choices<V> onGraph(Choices<V> choices) {
            return choices;
        }
    }
}
