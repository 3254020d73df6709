package org.costred.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.costred.model.Entry;
import org.costred.model.Table;

/** Lists the tuples that a table names. */
final class Tuples {
    private Tuples() {}

    /** Returns what {@link Table#entries} does. A stream for each of many small tables is slow in a fresh JVM. */
    static List<Entry> entries(Table table) {
        if (table instanceof Table.Sparse sparse) {
            List<Entry> entries = new ArrayList<>(sparse.rows().values());
            entries.add(sparse.otherwise());
            return entries;
        }
        return ((Table.Dense) table).cells();
    }

    /** Visits the tuples in lexicographic order, each in an array of its own. */
    static void forEach(Table table, BiConsumer<int[], Entry> visitor) {
        if (table instanceof Table.Sparse sparse) {
            Map<int[], Entry> sorted = new TreeMap<>(Arrays::compare);
            for (Map.Entry<List<Integer>, Entry> row : sparse.rows().entrySet()) {
                int[] tuple = new int[table.scope().size()];
                for (int i = 0; i < tuple.length; i++) {
                    tuple[i] = row.getKey().get(i);
                }
                sorted.put(tuple, row.getValue());
            }
            sorted.forEach(visitor);
            return;
        }
        int[] tuple = new int[table.scope().size()];
        for (Entry entry : ((Table.Dense) table).cells()) {
            visitor.accept(tuple.clone(), entry);
            for (int i = tuple.length - 1;
                    i >= 0 && ++tuple[i] == table.scope().get(i).size();
                    i--) {
                tuple[i] = 0;
            }
        }
    }
}
