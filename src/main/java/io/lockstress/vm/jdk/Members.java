package io.lockstress.vm.jdk;

import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.FieldInfo;
import io.lockstress.vm.Klass;
import io.lockstress.vm.MethodInfo;
import io.lockstress.vm.Trap;
import io.lockstress.vm.Vm;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.RecordComponentNode;

/** The reflective objects for a class's members. A member's slot is its place in its class. */
record Members(Call call, Vm vm, Klass owner, boolean onlyPublic) {
  static Members of(Call call) {
    return new Members(call, call.vm, call.get(0, Klass.class), call.isTrue(1));
  }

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
                  values.put("type", vm.klass(field.type()));
                  return values;
                }));
  }

  Object methods() {
    if (owner.name().startsWith(Boundary.GUEST + "Lambda")
        && owner.isA(vm.klass("java/io/Serializable"))) {
      throw new Trap.Unsupported("it looks into a serialisable lambda, which has no model");
    }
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
                  component.put("type", vm.klass(Type.getType(node.descriptor)));
                  return component;
                }));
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
              values.put("returnType", vm.klass(type.getReturnType()));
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
            vm.constants().string(name),
            "modifiers",
            access & 0xFFFF,
            "signature",
            ClassCalls.text(vm, Optional.ofNullable(signature))));
  }

  private Object classes(Stream<Type> types) {
    return vm.constants().array(vm.klass(Class.class), types.map(vm::klass).toList());
  }

  private Object array(String kind, Stream<Map<String, Object>> members) {
    Klass type = vm.klass("java/lang/reflect/" + kind);
    call.run.initialise(type);
    return vm.constants()
        .array(type, members.map(fields -> vm.constants().object(type, fields)).toList());
  }
}
