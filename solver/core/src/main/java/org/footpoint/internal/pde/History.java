package org.footpoint.internal.pde;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.footpoint.model.Field;
import org.jspecify.annotations.Nullable;

/** The last few states of every field, newest first, all on the present tube. */
final class History {
  private final int depth;
  private final List<double[][]> states = new ArrayList<>();
  private double @Nullable [][] spare;

  History(int depth) {
    this.depth = depth;
  }

  int size() {
    return states.size();
  }

  double[][] newest() {
    return states.get(0);
  }

  List<double[]> of(int field) {
    List<double[]> values = new ArrayList<>();
    for (double[][] state : states) {
      values.add(state[field]);
    }
    return values;
  }

  /** Arrays for the next state: those of the last one dropped, if they fit. */
  double[][] blank(int fields, int nodes) {
    double[][] state =
        spare != null && fields > 0 && spare[0].length == nodes ? spare : new double[fields][nodes];
    spare = null;
    return state;
  }

  void add(double[][] state) {
    states.add(0, state);
    if (states.size() > depth) {
      spare = states.remove(depth);
    }
  }

  /** Moves every state to another tube. */
  void carry(UnaryOperator<List<double[][]>> transfer) {
    List<double[][]> carried = transfer.apply(states);
    states.clear();
    states.addAll(carried);
  }

  /** Takes back the newest state. */
  double[][] removeNewest() {
    return states.remove(0);
  }

  void save(Archive archive, List<Field> fields) {
    archive.put("history", new int[] {states.size()});
    for (int age = 0; age < states.size(); age++) {
      for (int field = 0; field < fields.size(); field++) {
        archive.put(key(age, fields.get(field)), states.get(age)[field].clone());
      }
    }
  }

  /** Takes up at most so many of the saved states. */
  void restore(Archive archive, List<Field> fields, int nodes, int most) {
    for (int age = Math.min(most, archive.ints("history")[0]) - 1; age >= 0; age--) {
      double[][] state = new double[fields.size()][];
      for (int field = 0; field < state.length; field++) {
        state[field] = archive.doubles(key(age, fields.get(field))).clone();
        if (state[field].length != nodes) {
          throw Archive.mismatch("it has " + state[field].length + " nodes, not " + nodes);
        }
      }
      add(state);
    }
  }

  private static String key(int age, Field field) {
    return "state/" + age + "/" + field.name();
  }
}
