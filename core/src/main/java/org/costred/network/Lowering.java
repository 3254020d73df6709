package org.costred.network;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.costred.model.Condition;
import org.costred.model.Entry;
import org.costred.model.Formula;
import org.costred.model.Model;
import org.costred.model.Table;
import org.costred.model.Variable;
import org.costred.model.Weight;
import org.costred.number.Rational;
import org.costred.work.DeepStack;
import org.costred.work.Effort;

/**
 * Turns a model into a network with the same solutions. The model's variables determine every auxiliary one, so counts
 * and indices are unaffected.
 */
public final class Lowering {
    /** Longer factors take no part in finding the order in which chains read. */
    private static final int SHORT_FACTOR = 16;

    private final Model model;
    private final Aspect aspect;
    private final Objective objective;
    private final List<Formula> requirements;
    private final Sharing sharing = new Sharing();
    private final IdentityHashMap<Entry, Payoff> payoffs = new IdentityHashMap<>();

    private Lowering(Model model, Aspect aspect) {
        this.model = model;
        this.aspect = aspect;
        objective = new Objective(model);
        requirements = new ArrayList<>(model.requirements());
        if (aspect != Aspect.OPTIMUM && objective.isBinding()) {
            requirements.add(CostBound.of(model, objective));
        }
    }

    /** Returns the network; a constraint with too many partial results raises {@code SizeLimitException}. */
    public static Network lower(Model model, Aspect aspect) {
        return DeepStack.call(() -> new Lowering(model, aspect).run());
    }

    private Network run() {
        requirements.forEach(sharing::noteStatement);
        conditions().forEach(condition -> sharing.noteStatement(condition.formula()));
        weights().forEach(weight -> sharing.noteStatement(weight.formula()));
        NetworkBuilder draft = new NetworkBuilder();
        Arithmetic unordered = new Arithmetic(draft, null);
        fill(draft, unordered);
        if (!unordered.skippedLongChains()) {
            return draft.build();
        }
        NetworkBuilder network = new NetworkBuilder();
        fill(
                network,
                new Arithmetic(
                        network,
                        ReadingOrder.along(
                                draft.build(), SHORT_FACTOR, model.variables().size())));
        return network.build();
    }

    private void fill(NetworkBuilder network, Arithmetic arithmetic) {
        for (Variable variable : model.variables()) {
            Role role = model.isHidden(variable) ? Role.HIDDEN : Role.SHOWN;
            network.addVariable(variable.size(), model.isMode(variable) ? Role.MODE : role);
        }
        Gates gates = new Gates(network, arithmetic, sharing);
        for (Formula requirement : requirements) {
            Effort.checkInterruption();
            gates.require(requirement, true);
        }
        for (Condition condition : conditions()) {
            charge(gates, condition.formula(), objective.flatten(condition.cost(), condition.level()), Rational.ONE);
        }
        for (Weight weight : weights()) {
            charge(gates, weight.formula(), BigInteger.ZERO, weight.factor());
        }
        for (Table table : model.tables()) {
            Effort.checkInterruption();
            Factor factor = factorOf(table, network);
            if (!factor.isHard() || factor.payoffs().contains(Payoff.FORBIDDEN)) {
                network.add(factor);
            }
        }
    }

    private List<Condition> conditions() {
        return aspect.hasCosts() ? model.conditions() : List.of();
    }

    private List<Weight> weights() {
        return aspect.hasWeights() ? model.weights() : List.of();
    }

    private void charge(Gates gates, Formula formula, BigInteger cost, Rational weight) {
        Effort.checkInterruption();
        Payoff payoff = payoff(cost, weight);
        if (!payoff.isNeutral()) {
            gates.charge(formula, true, payoff);
        }
    }

    private Payoff payoff(BigInteger cost, Rational weight) {
        if (aspect == Aspect.WEIGHTS && weight.signum() == 0) {
            return Payoff.FORBIDDEN;
        }
        Payoff payoff = new Payoff(true, cost, weight);
        return payoff.isNeutral() ? Payoff.NEUTRAL : payoff;
    }

    private Payoff payoffOf(Entry entry) {
        if (!entry.allowed()) {
            return Payoff.FORBIDDEN;
        }
        Payoff known = payoffs.get(entry);
        if (known == null) {
            known = payoff(
                    aspect.hasCosts() ? objective.flatten(entry.cost(), 0) : BigInteger.ZERO,
                    aspect.hasWeights() ? entry.weight() : Rational.ONE);
            payoffs.put(entry, known);
        }
        return known;
    }

    private Factor factorOf(Table table, NetworkBuilder network) {
        int[] scope = new int[table.scope().size()];
        Arrays.setAll(scope, i -> table.scope().get(i).index());
        if (table instanceof Table.Dense dense) {
            Payoff[] cells = new Payoff[dense.cells().size()];
            Arrays.setAll(cells, cell -> payoffOf(dense.cells().get(cell)));
            return new Factor.Dense(scope, network.sizes(scope), cells);
        }
        Payoff otherwise = payoffOf(((Table.Sparse) table).otherwise());
        List<int[]> rows = new ArrayList<>();
        List<Payoff> rowPayoffs = new ArrayList<>();
        Tuples.forEach(table, (tuple, entry) -> {
            if (!payoffOf(entry).equals(otherwise)) {
                rows.add(tuple);
                rowPayoffs.add(payoffOf(entry));
            }
        });
        return new Factor.Sparse(scope, rows.toArray(new int[0][]), rowPayoffs.toArray(new Payoff[0]), otherwise);
    }
}
