package org.footpoint.io.internal.expression;

import java.lang.invoke.MethodHandles;
import java.util.List;
import org.footpoint.model.Formula;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Turns a program into a hidden class, which is unloaded with its formula. Each step has a local
 * variable. Only operations and numbers reach the class, never a user's text.
 */
final class Bytecode {
  /** Keeps a method under the 8,000 bytes beyond which HotSpot does not compile it. */
  static final int MOST_STEPS = 450;

  private static final String OBJECT = "java/lang/Object";

  // The local variables of Loop.run.
  private static final int INPUTS = 1;
  private static final int TIME = 2;
  private static final int INDEX = 4;
  private static final int TO = 5;
  private static final int OUT = 6;
  private static final int FIRST_FREE = 7;

  private final Program program;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final MethodVisitor code;

  private Bytecode(Program program, Class<?> type, String method, String descriptor) {
    this.program = program;
    String name = Type.getInternalName(Bytecode.class) + "$Compiled";
    String[] interfaces = {Type.getInternalName(type)};
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, name, null, OBJECT, interfaces);
    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitCode();
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    code = writer.visitMethod(Opcodes.ACC_PUBLIC, method, descriptor, null, null);
    code.visitCode();
  }

  /** A loop over footpoints, ahead of which all that depends on the time alone is computed. */
  static Loop loop(Program program) {
    Bytecode bytecode = new Bytecode(program, Loop.class, "run", "([[DDII[D)V");
    bytecode.emitLoop();
    return bytecode.define(Loop.class);
  }

  /** A function of one point at t = 0; s1 and s2 are its first two arguments. */
  static Formula.OfSpace pointFunction(Program program) {
    Bytecode bytecode = new Bytecode(program, Formula.OfSpace.class, "at", "(DDD)D");
    bytecode.emitPointFunction();
    return bytecode.define(Formula.OfSpace.class);
  }

  private void emitLoop() {
    List<Node> inputs = program.inputs();
    int firstArray = FIRST_FREE + 2 * program.steps().size();
    for (int k = 0; k < inputs.size(); k++) {
      if (inputs.get(k).isUniform()) {
        code.visitVarInsn(Opcodes.DLOAD, TIME);
        store(inputs.get(k));
      } else {
        code.visitVarInsn(Opcodes.ALOAD, INPUTS);
        code.visitLdcInsn(k);
        code.visitInsn(Opcodes.AALOAD);
        code.visitVarInsn(Opcodes.ASTORE, firstArray + k);
      }
    }
    emitOperations(true);
    Label test = new Label();
    Label done = new Label();
    code.visitLabel(test);
    code.visitVarInsn(Opcodes.ILOAD, INDEX);
    code.visitVarInsn(Opcodes.ILOAD, TO);
    code.visitJumpInsn(Opcodes.IF_ICMPGE, done);
    for (int k = 0; k < inputs.size(); k++) {
      if (!inputs.get(k).isUniform()) {
        code.visitVarInsn(Opcodes.ALOAD, firstArray + k);
        code.visitVarInsn(Opcodes.ILOAD, INDEX);
        code.visitInsn(Opcodes.DALOAD);
        store(inputs.get(k));
      }
    }
    emitOperations(false);
    code.visitVarInsn(Opcodes.ALOAD, OUT);
    code.visitVarInsn(Opcodes.ILOAD, INDEX);
    load(program.result());
    code.visitInsn(Opcodes.DASTORE);
    code.visitIincInsn(INDEX, 1);
    code.visitJumpInsn(Opcodes.GOTO, test);
    code.visitLabel(done);
    code.visitInsn(Opcodes.RETURN);
  }

  private void emitPointFunction() {
    for (Node input : program.inputs()) {
      if (input.isUniform()) {
        code.visitInsn(Opcodes.DCONST_0);
      } else {
        code.visitVarInsn(Opcodes.DLOAD, 1 + 2 * Formulas.argument(input));
      }
      store(input);
    }
    emitOperations(true);
    emitOperations(false);
    load(program.result());
    code.visitInsn(Opcodes.DRETURN);
  }

  private void emitOperations(boolean uniform) {
    for (Node node : program.steps()) {
      if (node.kind() == Node.Kind.OPERATION && node.isUniform() == uniform) {
        for (Node operand : node.operands()) {
          load(operand);
        }
        emit(node.op());
        store(node);
      }
    }
  }

  private void emit(Op op) {
    switch (op) {
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
      case DIVIDE -> code.visitInsn(Opcodes.DDIV);
      case NEGATE -> code.visitInsn(Opcodes.DNEG);
      case EXPLICIT -> {}
      default -> {
        String owner = Type.getInternalName(op.owner());
        String descriptor = "(" + "D".repeat(op.arity()) + ")D";
        code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, op.method(), descriptor, false);
      }
    }
  }

  private void load(Node node) {
    if (node.isConstant()) {
      code.visitLdcInsn(node.value());
    } else {
      code.visitVarInsn(Opcodes.DLOAD, FIRST_FREE + 2 * program.indexOf(node));
    }
  }

  private void store(Node node) {
    code.visitVarInsn(Opcodes.DSTORE, FIRST_FREE + 2 * program.indexOf(node));
  }

  private <T> T define(Class<T> type) {
    code.visitMaxs(0, 0);
    try {
      Class<?> defined =
          MethodHandles.lookup().defineHiddenClass(writer.toByteArray(), true).lookupClass();
      return type.cast(defined.getDeclaredConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a compiled expression could not be loaded", e);
    }
  }
}
