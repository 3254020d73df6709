package org.costred.network;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.costred.work.Scopes;

/**
 * A function from the values of a few variables to payoffs. Variables are indices, and values are positions. Arrays are
 * shared, and nobody changes them.
 */
public sealed interface Factor extends Serializable {
    /** Returns the variables: all different, in any order, possibly none. */
    int[] scope();

    /** Returns the payoff under an assignment that is indexed by variable. */
    Payoff at(int[] assignment);

    /** Returns every payoff that the factor may give, possibly with repeats. */
    List<Payoff> payoffs();

    /** Returns whether the factor only allows or forbids. */
    default boolean isHard() {
        for (Payoff payoff : payoffs()) {
            if (!payoff.isHard()) {
                return false;
            }
        }
        return true;
    }

    static Factor constant(Payoff payoff) {
        return new Nogood(new int[0], new int[0], payoff);
    }

    /** One tuple has a payoff and all others are neutral: a hard or soft clause, of any length. */
    record Nogood(int[] scope, int[] values, Payoff payoff) implements Factor {
        @Override
        public Payoff at(int[] assignment) {
            for (int i = 0; i < scope.length; i++) {
                if (assignment[scope[i]] != values[i]) {
                    return Payoff.NEUTRAL;
                }
            }
            return payoff;
        }

        @Override
        public List<Payoff> payoffs() {
            return scope.length == 0 ? List.of(payoff) : List.of(payoff, Payoff.NEUTRAL);
        }
    }

    /** A payoff for each tuple; the last variable runs fastest. {@code sizes} follows the scope. */
    record Dense(int[] scope, int[] sizes, Payoff[] cells) implements Factor {
        /** Tabulates a function of tuples, which come in scope order in one reused array. */
        public static Dense of(int[] scope, int[] sizes, Function<int[], Payoff> payoffOfTuple) {
            Payoff[] cells = new Payoff[Arrays.stream(sizes).reduce(1, Math::multiplyExact)];
            int[] tuple = new int[scope.length];
            for (int cell = 0; cell < cells.length; cell++) {
                cells[cell] = payoffOfTuple.apply(tuple);
                for (int i = tuple.length - 1; i >= 0 && ++tuple[i] == sizes[i]; i--) {
                    tuple[i] = 0;
                }
            }
            return new Dense(scope, sizes, cells);
        }

        /** Returns the tuple of a cell, in scope order. */
        public int[] tupleOf(int cell) {
            return Scopes.tupleOf(cell, sizes);
        }

        @Override
        public Payoff at(int[] assignment) {
            int cell = 0;
            for (int i = 0; i < scope.length; i++) {
                cell = cell * sizes[i] + assignment[scope[i]];
            }
            return cells[cell];
        }

        @Override
        public List<Payoff> payoffs() {
            return Arrays.asList(cells);
        }
    }

    /** A payoff for each listed row, and one for all other tuples. Rows are distinct and sorted lexicographically. */
    record Sparse(int[] scope, int[][] rows, Payoff[] rowPayoffs, Payoff otherwise) implements Factor {
        @Override
        public Payoff at(int[] assignment) {
            int[] tuple = new int[scope.length];
            for (int i = 0; i < tuple.length; i++) {
                tuple[i] = assignment[scope[i]];
            }
            int row = Arrays.binarySearch(rows, tuple, Arrays::compare);
            return row >= 0 ? rowPayoffs[row] : otherwise;
        }

        @Override
        public List<Payoff> payoffs() {
            Payoff[] all = Arrays.copyOf(rowPayoffs, rowPayoffs.length + 1);
            all[rowPayoffs.length] = otherwise;
            return Arrays.asList(all);
        }
    }
}
