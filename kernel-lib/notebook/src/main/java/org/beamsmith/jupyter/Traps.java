package org.beamsmith.jupyter;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Finds the two expressions that Java accepts with another meaning than MATLAB and Python give
 * them: {@code n^2}, and a division of whole numbers whose result is wanted as a fraction.
 */
final class Traps extends TreePathScanner<@Nullable Void, @Nullable Void> {
  private static final Set<String> WHOLE =
      Set.of("int", "long", "short", "java.lang.Integer", "java.lang.Long");
  private static final Pattern FRACTIONAL =
      Pattern.compile("(java\\.lang\\.)?([dD]ouble|[fF]loat)(\\[])?");

  /** Code that shifts or masks bits means ^ as Java does. */
  private static final Pattern BITS =
      Pattern.compile("<<|>>|~|(?<!&)&(?!&)|(?<!\\|)\\|(?!\\|)|\\b0[xXbB]\\w|(?i:hash|seed|bit)");

  private final JavacTask task;
  private final Trees trees;
  private final String source;
  private final Set<String> warnings = new LinkedHashSet<>();

  private Traps(JavacTask task, String source) {
    this.task = task;
    this.trees = Trees.instance(task);
    this.source = source;
  }

  /** The warnings for some source that the task has parsed and given types. */
  static List<String> in(JavacTask task, CompilationUnitTree unit, String source) {
    Traps traps = new Traps(task, source);
    traps.scan(unit, null);
    return List.copyOf(traps.warnings);
  }

  @Override
  public @Nullable Void visitBinary(BinaryTree node, @Nullable Void unused) {
    TreePath path = getCurrentPath();
    if (node.getKind() == Tree.Kind.XOR && WHOLE.contains(typeOf(path)) && meantAsPower(node)) {
      warnings.add(
          "In "
              + text(node)
              + ", the sign ^ is not a power: it is Java's exclusive or, so 3^2 is 1. Write"
              + " pow(x, 2), or x * x.");
    } else if (node.getKind() == Tree.Kind.DIVIDE
        && WHOLE.contains(typeOf(path))
        && meantAsFraction(node, path)) {
      warnings.add(
          text(node)
              + " divides whole numbers, so Java drops the remainder: 1/2 is 0. For the fraction,"
              + " write 1.0/2 or (double) a / b. To round down, write floorDiv(a, b).");
    }
    return super.visitBinary(node, null);
  }

  /** x ^ 1 is the usual way to flip the lowest bit, and nobody raises to the power of 1. */
  private boolean meantAsPower(BinaryTree node) {
    TreePath whole = getCurrentPath();
    while (isArithmetic(whole.getParentPath().getLeaf())) {
      whole = whole.getParentPath();
    }
    return literal(node.getRightOperand()) != 1 && !BITS.matcher(text(whole.getLeaf())).find();
  }

  private boolean meantAsFraction(BinaryTree node, TreePath path) {
    long top = literal(node.getLeftOperand());
    long bottom = literal(node.getRightOperand());
    if (bottom == 1 || (top >= 0 && bottom > 0)) {
      return top % bottom != 0;
    }
    // With its remainder beside it, the quotient is a row of a grid.
    String remainder = squeezed(node.getLeftOperand()) + "%" + squeezed(node.getRightOperand());
    return top == 1 || (becomesFraction(path) && !source.replaceAll("\\s", "").contains(remainder));
  }

  /** The value of a whole number that is written out, without its sign; else -1. */
  private static long literal(ExpressionTree tree) {
    return tree instanceof LiteralTree literal && literal.getValue() instanceof Number number
        ? Math.abs(number.longValue())
        : -1;
  }

  private static boolean isArithmetic(Tree tree) {
    return tree instanceof BinaryTree
        || tree instanceof UnaryTree
        || tree instanceof ParenthesizedTree;
  }

  /** Whether a whole number, after any further arithmetic on it, is turned into a double. */
  private boolean becomesFraction(TreePath path) {
    TreePath up = path.getParentPath();
    Tree parent = up.getLeaf();
    if (isArithmetic(parent) || parent instanceof ConditionalExpressionTree) {
      return WHOLE.contains(typeOf(up)) ? becomesFraction(up) : isFractional(typeOf(up));
    }
    if (parent instanceof MethodInvocationTree call) {
      // abs, min and max of whole numbers give a whole number, and floor asks for one.
      String name = call.getMethodSelect().toString().replaceFirst("^Math\\.", "");
      boolean passesOn = name.matches("abs|min|max") && WHOLE.contains(typeOf(up));
      return passesOn
          ? becomesFraction(up)
          : !name.equals("floor") && takesFraction(up, call.getArguments().indexOf(path.getLeaf()));
    }
    if (parent instanceof NewClassTree call) {
      return takesFraction(up, call.getArguments().indexOf(path.getLeaf()));
    }
    if (parent instanceof ReturnTree || parent instanceof LambdaExpressionTree) {
      return isFractional(returned(up));
    }
    boolean stored =
        parent instanceof VariableTree
            || parent instanceof AssignmentTree
            || parent instanceof CompoundAssignmentTree
            || parent instanceof TypeCastTree
            || (parent instanceof NewArrayTree array
                && !array.getDimensions().contains(path.getLeaf()));
    return stored && isFractional(typeOf(up));
  }

  private boolean takesFraction(TreePath call, int argument) {
    if (argument >= 0 && trees.getElement(call) instanceof ExecutableElement method) {
      var parameters = method.getParameters();
      return isFractional(
          parameters.get(Math.min(argument, parameters.size() - 1)).asType().toString());
    }
    return false;
  }

  /** The type that the method or the lambda round a place returns. */
  private String returned(TreePath place) {
    if (place.getLeaf() instanceof MethodTree
        && trees.getElement(place) instanceof ExecutableElement method) {
      return method.getReturnType().toString();
    }
    if (place.getLeaf() instanceof LambdaExpressionTree
        && trees.getTypeMirror(place) instanceof DeclaredType type) {
      return ElementFilter.methodsIn(type.asElement().getEnclosedElements()).stream()
          .filter(method -> method.getModifiers().contains(Modifier.ABSTRACT))
          .map(
              method -> ((ExecutableType) task.getTypes().asMemberOf(type, method)).getReturnType())
          .map(TypeMirror::toString)
          .findFirst()
          .orElse("");
    }
    return place.getParentPath() == null ? "" : returned(place.getParentPath());
  }

  private static boolean isFractional(String type) {
    return FRACTIONAL.matcher(type).matches();
  }

  private String typeOf(TreePath path) {
    return String.valueOf(trees.getTypeMirror(path));
  }

  private String text(Tree tree) {
    CompilationUnitTree unit = getCurrentPath().getCompilationUnit();
    long start = trees.getSourcePositions().getStartPosition(unit, tree);
    long end = trees.getSourcePositions().getEndPosition(unit, tree);
    return source.substring((int) start, (int) end).replaceAll("\\s+", " ");
  }

  private String squeezed(Tree tree) {
    return text(tree).replace(" ", "");
  }
}
