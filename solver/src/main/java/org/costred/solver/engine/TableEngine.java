package org.costred.solver.engine;

import java.util.Optional;
import java.util.function.LongFunction;
import org.costred.finite.Question;
import org.costred.limit.MemoryLimitException;
import org.costred.network.Factor;
import org.costred.semiring.OrderedSemiring;
import org.costred.solver.plan.Footprint;
import org.costred.solver.plan.Plan;
import org.costred.table.DenseTable;
import org.costred.table.TableAlgebra;
import org.costred.work.Bytes;
import org.costred.work.Scopes;

/** The passes on dense tables. A job whose tables do not fit is sliced: it gets slower, and does not fail. */
public final class TableEngine {
    private final Plan plan;
    private final Resources resources;
    private final boolean maySlice;

    public TableEngine(Plan plan, Resources resources, boolean maySlice) {
        this.plan = plan;
        this.resources = resources;
        this.maySlice = maySlice;
    }

    public <V> V value(Question<V> question) {
        try {
            return value(question, slicing(question, 1));
        } catch (MemoryLimitException e) {
            // The values may have outgrown machine numbers, so that a cell takes more room than was planned.
            double boxedRoom = (double) resources.bytes() / TableAlgebra.BOXED_CELL_BYTES;
            if (boxedRoom >= room(question)) {
                throw e;
            }
            return value(
                    question,
                    Slicing.choose(plan, boxedRoom, 1, Slicing.MOST_WORK / TableAlgebra.BOXED_CELL_STEPS)
                            .filter(finer -> maySlice)
                            .orElseThrow(() -> e));
        }
    }

    private <V> V value(Question<V> question, Slicing slicing) {
        if (slicing.variables().length == 0) {
            return Pairing.value(plan, question, tables(question));
        }
        Slices<V> slices = new Slices<>(plan, question, slicing, resources);
        LongFunction<V> evaluator = slices.evaluator(forSlices());
        V total = question.semiring().zero();
        for (long slice = 0; slice < slices.count(); slice++) {
            total = slices.join(total, evaluator.apply(slice));
        }
        return total;
    }

    /** Returns a best solution with all its variables. Where too many messages must stay, it descends into the best slice. */
    public <V> Optional<int[]> optimum(Question<V> question) {
        if (!fitsEasily(question) && footprintPerVertex().peak() + factorCells() > room(question)) {
            return optimumOfSlices(question);
        }
        try {
            return Backtrace.optimum(plan, question, tables(question));
        } catch (MemoryLimitException e) {
            if (keepsAllMessages(question)) {
                // Then the values have outgrown machine numbers, which slices of this size would not survive either.
                throw e;
            }
            return optimumOfSlices(question);
        }
    }

    private <V> Optional<int[]> optimumOfSlices(Question<V> question) {
        Slicing slicing = slicing(question, 2);
        if (slicing.variables().length == 0) {
            throw tooLarge(question, true);
        }
        Slices<V> slices = new Slices<>(plan, question, slicing, resources);
        long best = bestSlice(slices, tables(question).order());
        return best < 0
                ? Optional.empty()
                : new TableEngine(slices.restrict(plan, best), resources, true).optimum(question);
    }

    private <V> long bestSlice(Slices<V> slices, OrderedSemiring<V> order) {
        LongFunction<V> evaluator = slices.evaluator(forSlices());
        long best = -1;
        V bestValue = order.zero();
        for (long slice = 0; slice < slices.count(); slice++) {
            V value = evaluator.apply(slice);
            if (order.isBetter(value, bestValue)) {
                best = slice;
                bestValue = value;
            }
        }
        return best;
    }

    public <V> Reduction<V, DenseTable<V>> reduce(Question<V> question) {
        if (!keepsAllMessages(question)) {
            throw tooLarge(question, true);
        }
        return Reduction.of(plan, question, tables(question));
    }

    private <V> TableAlgebra<V> tables(Question<V> question) {
        return resources.tables(question.semiring(), plan.network(), plan.tree());
    }

    private Resources forSlices() {
        return new Resources(
                (long) ((double) resources.bytes() * (1 - Slicing.SHARED_PART)),
                resources.workers(),
                resources.effort());
    }

    private boolean keepsAllMessages(Question<?> question) {
        return fitsEasily(question) || cellsKept() <= room(question);
    }

    /** Spares most jobs the closer look at their footprint. */
    private boolean fitsEasily(Question<?> question) {
        return 3 * plan.tree().cells() + factorCells() <= Math.min(room(question), Integer.MAX_VALUE);
    }

    private double cellsKept() {
        Footprint footprint = footprintPerVertex();
        return footprint.messages() + footprint.peak() + factorCells();
    }

    private Footprint footprintPerVertex() {
        return Footprint.of(plan.tree().perVertex(), plan.network().sizes());
    }

    private double factorCells() {
        double cells = 0;
        for (Factor factor : plan.network().factors()) {
            cells += Scopes.cells(factor.scope(), plan.network().sizes());
        }
        return cells;
    }

    private double room(Question<?> question) {
        return (double) resources.bytes() / TableAlgebra.bytesPerCell(question.semiring());
    }

    private Slicing slicing(Question<?> question, int leastCount) {
        if (leastCount == 1 && fitsEasily(question)) {
            return new Slicing(new int[0], 1, plan.tree().cells());
        }
        return Slicing.choose(plan, room(question), leastCount, Slicing.MOST_WORK)
                .filter(slicing -> maySlice || slicing.variables().length == 0)
                .orElseThrow(() -> tooLarge(question, false));
    }

    private MemoryLimitException tooLarge(Question<?> question, boolean keeping) {
        double cells = keeping
                ? cellsKept()
                : Footprint.of(plan.tree(), plan.network().sizes()).peak();
        return new MemoryLimitException(
                "the tables need " + Bytes.format(cells * TableAlgebra.bytesPerCell(question.semiring())));
    }
}
