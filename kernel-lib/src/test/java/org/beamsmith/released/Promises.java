package org.beamsmith.released;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a public type promises to the programs that use it, one promise a line. A later version is
 * compatible, in source and in binary, if it still makes every promise.
 *
 * <p>{@code main} prints the listing of the types named, from whichever jar is on the class path.
 */
final class Promises {
  private Promises() {}

  public static void main(String[] names) throws ClassNotFoundException {
    for (String name : names) {
      Class<?> type = Class.forName(name, false, Promises.class.getClassLoader());
      if (isPublic(type)) {
        System.out.println(name);
        of(type).forEach(promise -> System.out.println("  " + promise));
      }
    }
  }

  static Set<String> of(Class<?> type) {
    Set<String> promises = new TreeSet<>();
    if (!isPublic(type)) {
      return promises;
    }
    promises.add("is " + kind(type) + variables(type.getTypeParameters()));
    addSupertypes(type, promises);
    if (isOpen(type)) {
      promises.add(
          "can be extended by writing "
              + abstractMethods(type).map(Promises::line).sorted().toList());
    }
    for (Field field : type.getFields()) {
      promises.add(
          Modifier.toString(field.getModifiers() & (Modifier.STATIC | Modifier.FINAL))
              + " "
              + name(field.getGenericType())
              + " "
              + field.getName());
    }
    List<Executable> calls = new ArrayList<>(List.of(type.getConstructors()));
    Arrays.stream(type.getMethods()).filter(Promises::isOurs).forEach(calls::add);
    calls.forEach(call -> promises.add(line(call)));
    // A second overload of the same shape would make a call with a bare lambda ambiguous.
    List<String> shapes = calls.stream().map(Promises::shape).toList();
    shapes.stream()
        .filter(shape -> shape.contains("->") && Collections.frequency(shapes, shape) == 1)
        .forEach(shape -> promises.add("has only one " + shape));
    return promises;
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  private static boolean isOpen(Class<?> type) {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface() || type.getConstructors().length > 0);
  }

  /** The methods of the JDK's classes, and overrides of them, follow from the supertypes. */
  private static boolean isOurs(Method method) {
    return !method.isSynthetic()
        && !method.getDeclaringClass().getName().startsWith("java.")
        && !overridesObject(method);
  }

  private static boolean overridesObject(Method method) {
    return Arrays.stream(Object.class.getMethods())
        .anyMatch(
            own ->
                own.getName().equals(method.getName())
                    && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return "an interface";
    }
    boolean inner = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
    return inner
        ? "an inner class"
        : Modifier.isAbstract(type.getModifiers()) ? "abstract" : "a class";
  }

  private static void addSupertypes(Class<?> type, Set<String> promises) {
    List<Class<?>> parents = new ArrayList<>(List.of(type.getInterfaces()));
    List<Type> generic = new ArrayList<>(List.of(type.getGenericInterfaces()));
    if (type.getSuperclass() != null && type.getSuperclass() != Object.class) {
      parents.add(type.getSuperclass());
      generic.add(type.getGenericSuperclass());
    }
    for (int i = 0; i < parents.size(); i++) {
      Class<?> parent = parents.get(i);
      if (isPublic(parent)) {
        promises.add("extends " + name(generic.get(i)));
      }
      if (!parent.getName().startsWith("java.")) {
        addSupertypes(parent, promises);
      }
    }
  }

  private static Stream<Method> abstractMethods(Class<?> type) {
    return Arrays.stream(type.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()) && !overridesObject(method));
  }

  private static String line(Executable call) {
    String parameters = names(call.getGenericParameterTypes());
    String thrown = names(call.getGenericExceptionTypes());
    String result = call instanceof Method method ? name(method.getGenericReturnType()) + " " : "";
    return (Modifier.isStatic(call.getModifiers()) ? "static " : "")
        + variables(call.getTypeParameters())
        + result
        + callName(call)
        + "("
        + (call.isVarArgs() ? parameters.replaceAll("\\[]$", "...") : parameters)
        + ")"
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  /**
   * A call with each functional parameter reduced to the number of its lambda's arguments. A lambda
   * with none is told apart by what it returns.
   */
  private static String shape(Executable call) {
    return Arrays.stream(call.getParameterTypes())
        .map(
            type -> {
              List<Method> toWrite = abstractMethods(type).toList();
              return type.isInterface()
                      && toWrite.size() == 1
                      && toWrite.get(0).getParameterCount() > 0
                  ? toWrite.get(0).getParameterCount() + "->"
                  : name(type);
            })
        .collect(Collectors.joining(", ", callName(call) + "(", ")"));
  }

  private static String callName(Executable call) {
    return call instanceof Constructor ? "new" : call.getName();
  }

  private static String variables(TypeVariable<?>[] variables) {
    return Arrays.stream(variables)
        .map(variable -> "<" + variable.getName() + " extends " + names(variable.getBounds()) + ">")
        .collect(Collectors.joining());
  }

  private static String names(Type[] types) {
    return Arrays.stream(types).map(Promises::name).collect(Collectors.joining(", "));
  }

  private static String name(Type type) {
    return type.getTypeName().replaceAll("org\\.beamsmith\\.|java\\.lang\\.", "");
  }
}
