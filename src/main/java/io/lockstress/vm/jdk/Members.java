package io.lockstress.vm.jdk;

import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Klass;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.ParameterNode;
import org.objectweb.asm.tree.RecordComponentNode;

/** The reflective objects for a class's members. A member's slot is its place in its class. */
record Members(ClassCalls files, Call call, Klass owner, boolean onlyPublic) {
  Object fields() {
    List<FieldInfo> all = owner.fields();
    return array(
        "Field",
        all.stream()
            .filter(field -> isListed(field.node().access))
            .map(
                field -> {
                  Map<String, Object> values =
                      member(field.name(), field.node().access, field.node().signature);
                  values.put("slot", all.indexOf(field));
                  values.put("type", call.run.resolve(owner, field.type()));
                  values.put("trustedFinal", Values.of(isTrustedFinal(field)));
                  if (field.node().visibleAnnotations != null) {
                    attach(
                        values,
                        "annotations",
                        field.name() + field.node().desc,
                        ClassFile.ANNOTATIONS);
                  }
                  return values;
                }));
  }

  Object methods() {
    return array("Method", executables("[^<].*"));
  }

  Object constructors() {
    return array("Constructor", executables("<init>"));
  }

  Object components(List<RecordComponentNode> declared) {
    return array(
        "RecordComponent",
        declared.stream()
            .map(
                node -> {
                  Map<String, Object> component = member(node.name, 0, node.signature);
                  component.remove("modifiers");
                  component.put("type", call.run.resolve(owner, Type.getType(node.descriptor)));
                  String key = "component " + node.name + node.descriptor;
                  attach(component, "annotations", key, ClassFile.ANNOTATIONS);
                  attach(component, "typeAnnotations", key, ClassFile.TYPE_ANNOTATIONS);
                  return component;
                }));
  }

  Object parameters(MethodInfo method) {
    List<ParameterNode> all = method.node().parameters;
    return all == null
        ? Values.NULL
        : array(
            "Parameter",
            IntStream.range(0, all.size())
                .mapToObj(
                    index ->
                        Map.of(
                            "name",
                            ClassCalls.text(call.vm, Optional.ofNullable(all.get(index).name)),
                            "modifiers",
                            all.get(index).access,
                            "index",
                            index)));
  }

  private boolean isTrustedFinal(FieldInfo field) {
    return field.is(Opcodes.ACC_FINAL)
        && (field.is(Opcodes.ACC_STATIC) || owner.extendsClass("java/lang/Record"));
  }

  private void attach(Map<String, Object> values, String field, String member, String attribute) {
    values.put(field, files.attribute(call.vm, owner, member, attribute));
  }

  private Stream<Map<String, Object>> executables(String names) {
    List<MethodInfo> all = owner.methods();
    return all.stream()
        .filter(method -> method.name().matches(names) && isListed(method.node().access))
        .map(
            method -> {
              Type type = Type.getMethodType(method.node().desc);
              Map<String, Object> values =
                  member(method.name(), method.node().access, method.node().signature);
              values.put("slot", all.indexOf(method));
              values.put("returnType", call.run.resolve(owner, type.getReturnType()));
              MethodNode node = method.node();
              if (node.visibleAnnotations != null
                  || node.visibleParameterAnnotations != null
                  || node.annotationDefault != null) {
                String key = node.name + node.desc;
                attach(values, "annotations", key, ClassFile.ANNOTATIONS);
                attach(values, "parameterAnnotations", key, "RuntimeVisibleParameterAnnotations");
                attach(values, "annotationDefault", key, "AnnotationDefault");
              }
              values.put("parameterTypes", classes(Stream.of(type.getArgumentTypes())));
              values.put(
                  "exceptionTypes",
                  classes(method.node().exceptions.stream().map(Type::getObjectType)));
              return values;
            });
  }

  private boolean isListed(int access) {
    return (access & Boundary.ADDED) == 0 && (!onlyPublic || (access & Opcodes.ACC_PUBLIC) != 0);
  }

  private Map<String, Object> member(String name, int access, @Nullable String signature) {
    return new HashMap<>(
        Map.of(
            "clazz",
            owner,
            "name",
            call.vm.constants().string(name),
            "modifiers",
            access & 0xFFFF,
            "signature",
            ClassCalls.text(call.vm, Optional.ofNullable(signature))));
  }

  private Object classes(Stream<Type> types) {
    return call.vm
        .constants()
        .array(
            call.vm.klass(Class.class), types.map(type -> call.run.resolve(owner, type)).toList());
  }

  private Object array(String kind, Stream<Map<String, Object>> members) {
    Klass type = call.vm.klass("java/lang/reflect/" + kind);
    call.run.initialise(type);
    return call.vm
        .constants()
        .array(type, members.map(fields -> call.vm.constants().object(type, fields)).toList());
  }
}
