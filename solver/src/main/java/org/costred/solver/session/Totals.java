package org.costred.solver.session;

import java.math.BigInteger;
import java.util.function.Function;
import org.costred.finite.Question;
import org.costred.model.Model;
import org.costred.network.Aspect;
import org.costred.network.Objective;
import org.costred.network.Payoff;
import org.costred.number.Extended;
import org.costred.number.Rational;
import org.costred.number.Real;
import org.costred.semiring.Optima;
import org.costred.semiring.OrderedSemiring;
import org.costred.semiring.Semirings;
import org.costred.solver.plan.Purpose;
import org.costred.solver.plan.Purpose.Need;

/** The built-in sums over all solutions that take more than one question. */
public final class Totals {
    public static final Question<Rational> EXACT_TOTAL_WEIGHT =
            Question.of(Semirings.EXACT_SUM_PRODUCT, Payoff::weight);

    /** A sum this much smaller than the sum of its terms' magnitudes has lost too many digits. */
    private static final Real CANCELLATION = Real.of(1e-4);

    private Totals() {}

    /** Returns the total weight. Where terms of both signs nearly cancel, it is computed again exactly. */
    public static Real weight(Session session) {
        if (!Weights.anyNegative(session.model())) {
            return session.engines(new Purpose(Aspect.WEIGHTS, Need.TOTAL_WEIGHT, false))
                    .value(network -> Question.TOTAL_WEIGHT);
        }
        Portfolio engines = session.engines(new Purpose(Aspect.WEIGHTS, Need.SOLUTIONS, false));
        Real total = engines.value(network -> Question.TOTAL_WEIGHT);
        Real magnitudes = engines.value(network -> Question.of(
                Semirings.SUM_PRODUCT, payoff -> Real.of(payoff.weight()).abs()));
        return total.abs().compareTo(magnitudes.times(CANCELLATION)) >= 0
                ? total
                : Real.of(engines.<Rational>value(network -> EXACT_TOTAL_WEIGHT));
    }

    /** A question for the optimum and the number of solutions that reach it, with exact ties. */
    public record OptimaQuestion<V>(Aspect aspect, Question<Optima<V>> question) {
        /** Returns the question by cost or, for a model with weights alone, by weight. */
        public static OptimaQuestion<?> of(Model model) {
            if (Weights.decideOptimality(model)) {
                Weights.requireNonNegative(model);
                return counting(Aspect.WEIGHTS, Semirings.EXACT_MAX_PRODUCT, Payoff::weight);
            }
            return counting(Aspect.OPTIMUM, Semirings.MIN_PLUS, payoff -> Extended.of(payoff.cost()));
        }

        private static <V> OptimaQuestion<V> counting(
                Aspect aspect, OrderedSemiring<V> order, Function<Payoff, V> meaning) {
            return new OptimaQuestion<>(
                    aspect,
                    Question.of(
                            Semirings.withCount(order), payoff -> new Optima<>(meaning.apply(payoff), BigInteger.ONE)));
        }

        /** Returns the number of optima: none if they do not beat the model's bound. */
        public BigInteger count(Model model, Optima<V> optima) {
            boolean beaten = optima.best() instanceof Extended cost
                    && cost.isFinite()
                    && !new Objective(model).admits(cost.value());
            return beaten ? BigInteger.ZERO : optima.count();
        }

        public BigInteger count(Session session) {
            return count(
                    session.model(),
                    session.engines(new Purpose(aspect, Need.SOLUTIONS, false)).value(network -> question));
        }
    }
}
