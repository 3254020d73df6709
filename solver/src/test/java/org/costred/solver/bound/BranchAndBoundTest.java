package org.costred.solver.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.costred.solver.search.RandomNetworks.inInstalments;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.costred.finite.Question;
import org.costred.limit.MemoryLimitException;
import org.costred.model.Model;
import org.costred.network.Aspect;
import org.costred.network.Factor;
import org.costred.network.Lowering;
import org.costred.network.Network;
import org.costred.network.NetworkBuilder;
import org.costred.network.Objective;
import org.costred.network.Payoff;
import org.costred.network.Role;
import org.costred.number.Extended;
import org.costred.number.Rational;
import org.costred.semiring.Semirings;
import org.costred.solver.plan.Plan;
import org.costred.solver.plan.Technique;
import org.costred.solver.search.RandomNetworks;
import org.costred.solver.search.Search;
import org.costred.testing.Enumeration;
import org.costred.testing.RandomModels;
import org.costred.testing.RandomModels.Feature;
import org.costred.work.Effort;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BranchAndBoundTest {
    private static final long BYTES = 1L << 28;
    private static final Question<Rational> EXACT_GREATEST = Question.of(Semirings.EXACT_MAX_PRODUCT, Payoff::weight);

    /** All methods, each alone, and the descent and the cores without their aids. */
    static Stream<Set<Technique>> techniques() {
        return IntStream.of(0b00000, 0b00011, 0b00101, 0b00110, 0b01110, 0b10110, 0b100101)
                .mapToObj(mask -> RandomNetworks.without(
                        mask,
                        Technique.MINI_BUCKETS,
                        Technique.CORES,
                        Technique.SOFT_ARC_CONSISTENCY,
                        Technique.COST_SHIFTING,
                        Technique.COMPONENT_CACHING,
                        Technique.CLAUSE_LEARNING));
    }

    @ParameterizedTest
    @MethodSource("techniques")
    void findsTheCostThatEnumerationFinds(Set<Technique> techniques) {
        for (int seed = 0; seed < 70; seed++) {
            Model model = RandomModels.model(seed, seed % 2 == 0 ? Feature.COSTS : Feature.RICH_COSTS, Feature.HIDDEN);
            Network network = Lowering.lower(model, Aspect.COSTS);
            Optional<BranchAndBound> engine = BranchAndBound.leastCost(Plan.quick(network), techniques, BYTES);
            if (engine.isPresent() || seed % 2 == 0) {
                assertThat(payoffOfOptimum(network, engine).map(best -> new Objective(model).unflatten(best.cost())))
                        .isEqualTo(
                                Enumeration.optima(model).stream().findFirst().map(model::cost));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("techniques")
    void findsTheWeightThatEnumerationFinds(Set<Technique> techniques) {
        for (int seed = 0; seed < 70; seed++) {
            Model model = RandomModels.model(seed, Feature.WEIGHTS);
            Network network = Lowering.lower(model, Aspect.ALL);
            assertThat(payoffOfOptimum(network, BranchAndBound.greatestWeight(Plan.quick(network), techniques, BYTES))
                            .map(Payoff::weight))
                    .isEqualTo(Enumeration.solutions(model).stream()
                            .map(solution -> Enumeration.weight(model, solution))
                            .filter(weight -> weight.signum() > 0)
                            .max(Comparator.naturalOrder()));
        }
    }

    @ParameterizedTest
    @MethodSource("techniques")
    void agreesWithExhaustiveSearchWhereBucketsHaveToBeDivided(Set<Technique> techniques) {
        for (int seed = 0; seed < 12; seed++) {
            Network network = RandomNetworks.clauses(seed, 18, 7 + seed, 50 + 3 * seed, 36, 2 + seed % 3);
            Plan plan = Plan.quick(network);
            Search search = new Search(plan, techniques, BYTES);
            assertThat(payoffOfOptimum(network, BranchAndBound.leastCost(plan, techniques, BYTES))
                            .map(best -> Extended.of(best.cost()))
                            .orElse(Extended.POSITIVE_INFINITY))
                    .isEqualTo(search.value(Question.LEAST_COST, Effort.unlimited()));
            assertThat(payoffOfOptimum(network, BranchAndBound.greatestWeight(plan, techniques, BYTES))
                            .map(Payoff::weight)
                            .orElse(Rational.ZERO))
                    .isEqualTo(search.value(EXACT_GREATEST, Effort.unlimited()));
        }
    }

    @Test
    void theMethodsAgreeOverManyTurnsAndInLittleMemory() {
        for (int seed = 0; seed < 4; seed++) {
            Network network = RandomNetworks.clauses(seed, 44, 44, 100, 100, 2 + seed % 2);
            Plan plan = Plan.quick(network);
            assertThat(techniques()
                            .limit(4)
                            .map(techniques -> BranchAndBound.leastCost(
                                    plan, techniques, techniques.contains(Technique.CORES) ? BYTES : 1 << 19))
                            .map(engine -> payoffOfOptimum(network, engine)
                                    .orElseThrow()
                                    .cost())
                            .distinct())
                    .hasSize(1);
        }
    }

    @Test
    void declinesWhatItsArithmeticCannotHold() {
        Set<Technique> all = EnumSet.allOf(Technique.class);
        BigInteger huge = BigInteger.TEN.pow(30);
        assertThat(BranchAndBound.leastCost(planWith(huge, huge.add(huge), Rational.ONE), all, BYTES))
                .isPresent();
        assertThat(BranchAndBound.leastCost(planWith(huge, BigInteger.ONE, Rational.ONE), all, BYTES))
                .isEmpty();
        assertThat(BranchAndBound.greatestWeight(planWith(huge, huge, Rational.of(-1)), all, BYTES))
                .isEmpty();
    }

    @Test
    void stopsAtTheMemoryLimit() {
        Plan plan = Plan.quick(RandomNetworks.clauses(1, 60, 60, 120, 160, 2));
        BranchAndBound engine = BranchAndBound.leastCost(plan, EnumSet.allOf(Technique.class), 1000)
                .orElseThrow();
        assertThatThrownBy(() -> engine.optimum(Effort.unlimited())).isInstanceOf(MemoryLimitException.class);
    }

    private static Plan planWith(BigInteger firstCost, BigInteger secondCost, Rational weight) {
        NetworkBuilder builder = new NetworkBuilder();
        for (BigInteger cost : List.of(firstCost, secondCost)) {
            int[] scope = {builder.addVariable(2, Role.SHOWN)};
            builder.add(new Factor.Nogood(scope, new int[] {1}, new Payoff(true, cost, weight)));
        }
        return Plan.quick(builder.build());
    }

    private static Optional<Payoff> payoffOfOptimum(Network network, Optional<BranchAndBound> engine) {
        Optional<Payoff> payoff = inInstalments(engine.orElseThrow()::optimum)
                .map(optimum -> network.factors().stream()
                        .map(factor -> factor.at(optimum))
                        .reduce(Payoff.NEUTRAL, Payoff::and));
        assertThat(payoff.stream()).allMatch(Payoff::allowed);
        return payoff;
    }
}
