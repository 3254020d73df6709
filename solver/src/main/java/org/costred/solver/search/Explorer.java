package org.costred.solver.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.costred.solver.plan.Plan;
import org.costred.solver.plan.Technique;
import org.costred.work.Effort;
import org.jspecify.annotations.Nullable;

/**
 * Builds the {@link Graph} of a network: branch on a variable, propagate, split the rest into components, and do the
 * same to each that has not been met before.
 *
 * <p>A learnt clause follows from the whole network, so it follows from one component only if all the others have a
 * solution. Therefore no branch is entered until a solution of it is known. The first branch of a node inherits its
 * parent's, and the others ask the {@link Sat}.
 *
 * <p>The stack is explicit, and steps are spent only between whole moves, so an interrupted run goes on as if it had
 * never stopped.
 */
final class Explorer {
    private static final int[] NO_ASSUMPTIONS = {};
    private static final int TOP = -1;
    private static final int STEPS_PER_MOVE = 60;
    private static final int STEPS_PER_BOOLEAN = 6;

    /** A component on the stack, and the branch of it that is being explored. */
    private static final class Frame {
        final Component component;
        final int variable;
        final Ints doneValues = new Ints();
        final List<int[]> doneItems = new ArrayList<>(2);
        final Ints items = new Ints();

        /** The components of this branch that the cache lacks. */
        final ArrayDeque<Frame> pending = new ArrayDeque<>(2);

        /** The Booleans of the pending components, as long as no solution of them is known. */
        int @Nullable [] unsolved;

        int trailSize;
        int firstValue;
        int value;
        int triedValues;
        boolean inBranch;

        Frame(Component component, int variable) {
            this.component = component;
            this.variable = variable;
        }
    }

    private final Encoding encoding;
    private final Sat sat;
    private final Residual residual;
    private final Branching branching;
    private final Graph graph;
    private final boolean caches;
    private final boolean[] priced;
    private final Map<Key, Integer> cache = new HashMap<>();
    private final ArrayDeque<Frame> stack = new ArrayDeque<>();
    private final Frame top;
    private final Ints scratch = new Ints();
    private long bytes;
    private long steps;

    Explorer(Plan plan, Encoding encoding, Set<Technique> techniques) {
        this.encoding = encoding;
        sat = encoding.newSolver(techniques);
        residual = new Residual(encoding, sat.trail);
        branching =
                new Branching(plan, techniques.contains(Technique.TREE_BRANCHING), encoding, residual, sat.activity);
        graph = new Graph(encoding);
        caches = techniques.contains(Technique.COMPONENT_CACHING);
        priced = new boolean[encoding.network().variableCount()];
        for (Encoding.Price price : encoding.prices()) {
            priced[price.variable()] = true;
        }
        int[] booleans = new int[encoding.booleanCount()];
        for (int bool = 0; bool < booleans.length; bool++) {
            booleans[bool] = bool;
        }
        top = new Frame(new Component(booleans, new Key(booleans, Graph.NO_ITEMS, scratch), true), TOP);
        if (!sat.isContradictory()) {
            stack.push(top);
            top.inBranch = true;
            split(top, false);
        }
        steps += encoding.bytes();
    }

    Graph graph() {
        return graph;
    }

    /** Finishes the graph, and returns the items at its top, or nothing if there is no solution. */
    Optional<int[]> run(Effort effort) {
        while (!stack.isEmpty()) {
            long taken = steps + STEPS_PER_MOVE + sat.takeSteps() + residual.takeSteps();
            steps = 0;
            effort.spend(taken);
            encoding.checkRoomFor(bytes + graph.bytes() + sat.bytes());
            move(stack.element(), effort);
        }
        return top.doneItems.isEmpty() ? Optional.empty() : Optional.of(top.doneItems.get(0));
    }

    private void move(Frame frame, Effort effort) {
        if (!frame.inBranch) {
            if (frame.triedValues < encoding.network().sizes()[frame.variable]) {
                openBranch(frame);
            } else {
                finishNode(frame);
            }
        } else if (frame.unsolved != null) {
            solve(frame, frame.unsolved, effort);
        } else if (frame.pending.isEmpty()) {
            frame.doneValues.add(frame.value);
            frame.doneItems.add(frame.items.toArray());
            closeBranch(frame);
        } else {
            descend(frame, frame.pending.remove());
        }
    }

    private void openBranch(Frame frame) {
        boolean first = frame.triedValues == 0;
        frame.value =
                (frame.firstValue + frame.triedValues++) % encoding.network().sizes()[frame.variable];
        int literal = encoding.literal(frame.variable, frame.value);
        if (sat.valueOf(literal) < 0) {
            return;
        }
        frame.inBranch = true;
        if (sat.assume(literal)) {
            split(frame, first);
        } else {
            closeBranch(frame);
        }
    }

    private void closeBranch(Frame frame) {
        frame.inBranch = false;
        if (frame.variable == TOP) {
            stack.pop();
        } else {
            sat.retract();
        }
    }

    /** Lists what the trail has settled in a frame's component, and the components that remain. */
    private void split(Frame frame, boolean solved) {
        int[] booleans = frame.component.booleans();
        frame.items.clear();
        frame.pending.clear();
        frame.trailSize = sat.trail.size;
        addSettled(frame);
        scratch.clear();
        List<Component> parts = residual.split(booleans, scratch);
        for (int i = 0; i < scratch.size(); i++) {
            frame.items.add(graph.unconstrained(scratch.get(i)));
        }
        scratch.clear();
        for (Component part : parts) {
            Integer known = cache.get(part.key());
            if (known != null) {
                frame.items.add(known);
                continue;
            }
            frame.pending.add(new Frame(part, encoding.owner(branching.choose(part.booleans()))));
            for (int i = 0; !solved && i < part.booleans().length; i++) {
                scratch.add(part.booleans()[i]);
            }
        }
        frame.unsolved = scratch.size() == 0 ? null : scratch.toArray();
        steps += (long) STEPS_PER_BOOLEAN * booleans.length;
    }

    private void addSettled(Frame frame) {
        byte[] values = sat.trail.values;
        for (int bool : frame.component.booleans()) {
            if (values[2 * bool] != 0 && encoding.owner(bool) != frame.variable) {
                graph.addImplied(values[2 * bool] > 0 ? 2 * bool : 2 * bool + 1, frame.items);
            }
        }
        if (frame.component.soft()) {
            residual.addFalsified(frame.component.booleans(), frame.items);
        }
        for (int number = 0; frame.variable == TOP && number < encoding.soft().size(); number++) {
            if (encoding.soft().get(number).literals().length == 0) {
                frame.items.add(~number);
            }
        }
    }

    private void solve(Frame frame, int[] unsolved, Effort effort) {
        boolean solvable = sat.solve(unsolved, NO_ASSUMPTIONS, effort);
        frame.unsolved = null;
        if (!solvable) {
            closeBranch(frame);
        } else if (sat.trail.size > frame.trailSize) {
            split(frame, false);
        }
    }

    private void descend(Frame parent, Frame child) {
        while (!isKnownToWork(encoding.literal(child.variable, child.firstValue))) {
            child.firstValue++;
        }
        if (needsOnlyWitness(child.component)) {
            parent.items.add(remember(child.component, witness(child)));
        } else {
            stack.push(child);
            bytes += bytesOnStack(child);
        }
    }

    /** A solution covers the open Booleans only; what it says of a value that the trail rules out is stale. */
    private boolean isKnownToWork(int literal) {
        return sat.valueOf(literal) >= 0 && sat.inModel(literal);
    }

    private boolean needsOnlyWitness(Component component) {
        for (int bool : component.booleans()) {
            if (!branching.isHidden(bool) || priced[encoding.owner(bool)]) {
                return false;
            }
        }
        return !component.soft();
    }

    private int witness(Frame frame) {
        for (int bool : frame.component.booleans()) {
            if (encoding.owner(bool) != frame.variable) {
                graph.addImplied(sat.inModel(2 * bool) ? 2 * bool : 2 * bool + 1, frame.items);
            }
        }
        steps += (long) STEPS_PER_BOOLEAN * frame.items.size();
        graph.addBranch(frame.firstValue, frame.items.toArray());
        return graph.endNode(frame.variable);
    }

    private void finishNode(Frame frame) {
        for (int i = 0; i < frame.doneValues.size(); i++) {
            graph.addBranch(frame.doneValues.get(i), frame.doneItems.get(i));
        }
        stack.pop();
        bytes -= bytesOnStack(frame);
        stack.element().items.add(remember(frame.component, graph.endNode(frame.variable)));
    }

    private int remember(Component component, int node) {
        if (caches) {
            cache.put(component.key(), node);
            bytes += component.key().bytes();
        }
        return node;
    }

    private static long bytesOnStack(Frame frame) {
        return 400 + 8L * frame.component.booleans().length;
    }
}
