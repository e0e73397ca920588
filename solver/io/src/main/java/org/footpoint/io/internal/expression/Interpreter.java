package org.footpoint.io.internal.expression;

import java.util.ArrayList;
import java.util.List;

/** Runs a program that is too long for the JIT compiler to take as one method. */
final class Interpreter implements Loop {
  private final double[] constants;

  /** For each input its register, or the register's complement if the input is the time. */
  private final int[] inputRegisters;

  private final Op[] ops;

  /** For each operation, the registers of its result and of three operands. */
  private final int[] wiring;

  Interpreter(Program program) {
    List<Node> operations = new ArrayList<>();
    constants = new double[program.steps().size()];
    for (Node node : program.steps()) {
      if (node.isConstant()) {
        constants[program.indexOf(node)] = node.value();
      } else if (node.kind() == Node.Kind.OPERATION) {
        operations.add(node);
      }
    }
    inputRegisters =
        program.inputs().stream()
            .mapToInt(node -> node.isUniform() ? ~program.indexOf(node) : program.indexOf(node))
            .toArray();
    ops = new Op[operations.size()];
    wiring = new int[4 * ops.length];
    for (int k = 0; k < ops.length; k++) {
      Node node = operations.get(k);
      ops[k] = node.op();
      wiring[4 * k] = program.indexOf(node);
      for (int j = 0; j < node.operands().size(); j++) {
        wiring[4 * k + 1 + j] = program.indexOf(node.operand(j));
      }
    }
  }

  @Override
  public void run(double[][] inputs, double time, int from, int to, double[] out) {
    double[] registers = constants.clone();
    for (int i = from; i < to; i++) {
      for (int k = 0; k < inputRegisters.length; k++) {
        if (inputRegisters[k] < 0) {
          registers[~inputRegisters[k]] = time;
        } else {
          registers[inputRegisters[k]] = inputs[k][i];
        }
      }
      for (int k = 0, w = 0; k < ops.length; k++, w += 4) {
        registers[wiring[w]] =
            ops[k].apply(
                registers[wiring[w + 1]], registers[wiring[w + 2]], registers[wiring[w + 3]]);
      }
      out[i] = registers[registers.length - 1];
    }
  }
}
