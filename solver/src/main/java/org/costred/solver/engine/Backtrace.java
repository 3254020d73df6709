package org.costred.solver.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.costred.algebra.ConstraintAlgebra;
import org.costred.decomposition.TreeDecomposition;
import org.costred.finite.Question;
import org.costred.network.Network;
import org.costred.semiring.OrderedSemiring;
import org.costred.solver.plan.Plan;
import org.costred.table.DenseTable;
import org.costred.table.TableAlgebra;
import org.costred.work.Effort;
import org.costred.work.Scopes;
import org.jspecify.annotations.Nullable;

/**
 * Finds a best solution on tables, and keeps few of them. Back-selection reads just a few cells of each message, so a
 * large one is dropped wherever computing those cells again costs less than holding it. Along a chain that cost doubles
 * with each message dropped, and about one in a dozen stays.
 */
final class Backtrace<V> implements ConstraintAlgebra<Backtrace.Message<V>> {
    /** Reading one cell of a table, as an object, takes about as long as finding fresh memory for this many. */
    private static final double CELLS_PER_LOOKUP = 128;

    private static final int[] NONE = {};

    /** A table, with the product and the variables from which it came. */
    static final class Message<V> {
        private final List<Message<V>> inputs;
        private final int[] variables;
        private final boolean stays;
        /** The cells of kept tables that one of its own will take. */
        private final double lookups;

        private @Nullable DenseTable<V> table;

        private Message(DenseTable<V> table, List<Message<V>> inputs, int[] variables, boolean stays, double lookups) {
            this.table = table;
            this.inputs = inputs;
            this.variables = variables;
            this.stays = stays;
            this.lookups = lookups;
        }
    }

    private final TableAlgebra<V> tables;
    private final OrderedSemiring<V> order;
    private final int[] sizes;
    private final int[] assignment;

    private Backtrace(TableAlgebra<V> tables, Network network) {
        this.tables = tables;
        order = tables.order();
        sizes = network.sizes();
        assignment = new int[sizes.length];
    }

    /** Returns a best solution of a network without modes, removed variables included. */
    static <V> Optional<int[]> optimum(Plan plan, Question<V> question, TableAlgebra<V> tables) {
        Backtrace<V> backtrace = new Backtrace<>(tables, plan.network());
        TreeDecomposition tree = plan.tree().perVertex();
        tables.prepareFor(tree);
        Message<V> root = question.on(plan.network(), tree, tables)
                .lifted(backtrace, factor -> new Message<>(factor, List.of(), NONE, true, 1))
                .result();
        Optional<int[]> optimum = backtrace.descend(root);
        optimum.ifPresent(plan.network()::restore);
        return optimum;
    }

    @Override
    public Message<V> combine(List<Message<V>> inputs) {
        return eliminate(inputs, NONE);
    }

    @Override
    public Message<V> project(Message<V> input, int[] variables) {
        return eliminate(List.of(input), variables);
    }

    @Override
    public Message<V> eliminate(List<Message<V>> inputs, int[] variables) {
        List<DenseTable<V>> operands = new ArrayList<>(inputs.size());
        double lookups = 0;
        for (Message<V> input : inputs) {
            operands.add(Objects.requireNonNull(input.table));
            lookups += input.lookups;
        }
        lookups = (1 + lookups) * Scopes.cells(variables, sizes);
        DenseTable<V> table = tables.eliminate(operands, variables);
        boolean stays = lookups * CELLS_PER_LOOKUP > Scopes.cells(table.scope(), sizes);
        return new Message<>(table, List.copyOf(inputs), variables, stays, stays ? 1 : lookups);
    }

    @Override
    public void release(Message<V> message) {
        if (!message.stays) {
            tables.release(Objects.requireNonNull(message.table));
            message.table = null;
        }
    }

    private Optional<int[]> descend(Message<V> root) {
        if (!order.isBetter(valueOf(root), order.zero())) {
            return Optional.empty();
        }
        ArrayDeque<Message<V>> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Message<V> message = pending.pop();
            if (message.variables.length > 0) {
                select(message);
            }
            message.inputs.forEach(pending::push);
        }
        return Optional.of(assignment);
    }

    private V valueOf(Message<V> message) {
        return message.table != null ? tables.valueAt(message.table, assignment) : select(message);
    }

    /** Gives a message's variables the best values for those of its scope, and returns the value of that cell. */
    private V select(Message<V> message) {
        Effort.checkInterruption();
        return tables.assignBest(message.variables, assignment, () -> {
            V product = order.one();
            for (Message<V> input : message.inputs) {
                product = order.times(product, valueOf(input));
            }
            return product;
        });
    }
}
