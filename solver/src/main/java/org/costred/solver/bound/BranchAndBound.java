package org.costred.solver.bound;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.costred.limit.MemoryLimitException;
import org.costred.network.Network;
import org.costred.network.Role;
import org.costred.solver.plan.Plan;
import org.costred.solver.plan.Technique;
import org.costred.solver.search.Encoding;
import org.costred.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * The engine for optima of networks that are wide but yield to bounds. Three complete methods take turns and share what
 * they find: {@link Cores} is strong on clauses and zeros, {@link TreeSearch} on sparse networks of tables, and
 * {@link ArcSearch} on dense ones. With all three switched off, the first runs nevertheless.
 *
 * <p>When the allowance ends a call, the next one carries on from the same place. For one thread at a time.
 */
public final class BranchAndBound {
    private static final long STEPS_PER_TURN = 2_000_000;
    /** A turn that closes a hundredth of the gap costs a quarter of its steps, and one that closes more costs less. */
    private static final double PROGRESS_DISCOUNT = 300;

    /** A method, which is made at its first turn, the steps that it has been charged, and the bound that it has proved. */
    private static final class Player {
        final Technique technique;
        long spent;
        long lower;

        @Nullable
        Method method;

        Player(Technique technique, long wait) {
            this.technique = technique;
            spent = wait;
        }
    }

    private final Plan plan;
    private final Network network;
    private final Set<Technique> techniques;
    private final Bounds bounds;
    private final List<Player> players = new ArrayList<>();
    private final long maxBytes;
    private final long bytesEach;
    private @Nullable Encoding encoding;

    private BranchAndBound(Plan plan, Network restated, Set<Technique> techniques, long maxBytes) {
        this.plan = plan;
        this.network = restated;
        this.techniques = techniques;
        this.maxBytes = maxBytes;
        bounds = new Bounds(restated);
        for (Technique technique : List.of(Technique.MINI_BUCKETS, Technique.SOFT_ARC_CONSISTENCY)) {
            if (techniques.contains(technique)) {
                players.add(new Player(technique, CostNetwork.setupSteps(restated)));
            }
        }
        if (techniques.contains(Technique.CORES) || players.isEmpty()) {
            players.add(new Player(Technique.CORES, 0));
        }
        bytesEach = maxBytes / players.size();
    }

    /**
     * Prepares to find a solution of least cost, exactly, in time linear in the factors. Declines a plan with modes, and
     * costs that can differ by more than 2<sup>58</sup> times their common divisor.
     */
    public static Optional<BranchAndBound> leastCost(Plan plan, Set<Technique> techniques, long maxBytes) {
        return of(plan, Costs.ofCosts(plan.network()), techniques, maxBytes);
    }

    /**
     * Prepares to find a solution of greatest weight, in time linear in the factors. Logarithms are rounded to 52 bits
     * of their whole range, and what weighs zero is no solution. Declines a plan with modes or negative weights.
     */
    public static Optional<BranchAndBound> greatestWeight(Plan plan, Set<Technique> techniques, long maxBytes) {
        return of(plan, Costs.ofWeights(plan.network()), techniques, maxBytes);
    }

    private static Optional<BranchAndBound> of(
            Plan plan, Optional<Network> restated, Set<Technique> techniques, long maxBytes) {
        return restated.isPresent() && plan.network().variablesWith(Role.MODE).isEmpty()
                ? Optional.of(new BranchAndBound(plan, restated.get(), techniques, maxBytes))
                : Optional.empty();
    }

    /**
     * Returns an optimal value for each variable of the network, with zeros for the removed ones, or nothing if there is
     * no solution.
     *
     * @throws MemoryLimitException if no method fits its share of the bytes
     */
    public Optional<int[]> optimum(Effort effort) {
        while (!bounds.meet()) {
            if (players.isEmpty()) {
                throw new MemoryLimitException("branch and bound needs more than " + maxBytes + " bytes");
            }
            Player next = players.get(0);
            for (Player player : players) {
                next = player.spent < next.spent ? player : next;
            }
            long steps = play(next);
            if (!bounds.meet()) {
                effort.spend(steps);
            }
        }
        return bounds.best().isPresent() ? Optional.of(bounds.best().get().clone()) : Optional.empty();
    }

    /**
     * Gives a method a turn, and returns the steps that it is charged. Progress is judged by the method's own lower bound:
     * one that is closing in steadily will finish, even if another is ahead for now.
     */
    private long play(Player player) {
        long gap = bounds.upper() - player.lower;
        long steps = takeTurn(player);
        player.lower = Math.max(player.lower, bounds.takeClaim());
        double progress = 1 - (double) (bounds.upper() - player.lower) / (double) gap;
        long charge = (long) ((double) steps / (1 + PROGRESS_DISCOUNT * progress));
        player.spent += charge;
        return charge;
    }

    private long takeTurn(Player player) {
        Effort turn = new Effort(STEPS_PER_TURN);
        try {
            if (player.method == null) {
                player.method = start(player.technique, turn);
            }
            player.method.run(turn);
        } catch (Effort.ExhaustedException e) {
            // The method carries on at its next turn.
        } catch (MemoryLimitException e) {
            players.remove(player);
            encoding = player.technique == Technique.CORES ? null : encoding;
        }
        return turn.spent();
    }

    private Method start(Technique technique, Effort turn) {
        if (technique == Technique.MINI_BUCKETS) {
            return new TreeSearch(network, plan.tree(), bounds, techniques, bytesEach);
        }
        if (technique == Technique.SOFT_ARC_CONSISTENCY) {
            return new ArcSearch(network, plan.tree(), bounds, bytesEach);
        }
        if (encoding == null) {
            encoding = new Encoding(network, bytesEach);
        }
        encoding.complete(turn);
        return new Cores(encoding, bounds, techniques);
    }
}
