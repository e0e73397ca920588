package org.footpoint.io.internal.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The nodes of one formula, each once and after its operands. Derivatives count as inputs. */
final class Program {
  private final List<Node> steps = new ArrayList<>();
  private final Map<Node, Integer> indices = new HashMap<>();
  private final List<Node> inputs = new ArrayList<>();

  Program(Node result) {
    visit(result);
  }

  private void visit(Node node) {
    if (indices.containsKey(node)) {
      return;
    }
    if (node.kind() == Node.Kind.OPERATION) {
      for (Node operand : node.operands()) {
        visit(operand);
      }
    } else if (!node.isConstant()) {
      inputs.add(node);
    }
    indices.put(node, steps.size());
    steps.add(node);
  }

  List<Node> steps() {
    return steps;
  }

  List<Node> inputs() {
    return inputs;
  }

  int indexOf(Node node) {
    return Objects.requireNonNull(indices.get(node));
  }

  Node result() {
    return steps.get(steps.size() - 1);
  }
}
