package io.lockstress.vm.jdk;

import io.lockstress.vm.Boundary;
import io.lockstress.vm.Call;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Routine;
import io.lockstress.vm.Slot;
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
    List<Slot> all = owner.slots();
    return array(
        "Field",
        all.stream()
            .filter(slot -> isListed(slot.node().access))
            .map(
                slot -> {
                  Map<String, Object> field =
                      member(slot.name(), slot.node().access, slot.node().signature);
                  field.put("slot", all.indexOf(slot));
                  field.put("type", vm.klass(slot.type()));
                  return field;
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
    List<Routine> all = owner.routines();
    return all.stream()
        .filter(routine -> routine.name().matches(names) && isListed(routine.node().access))
        .map(
            routine -> {
              Type type = Type.getMethodType(routine.node().desc);
              Map<String, Object> method =
                  member(routine.name(), routine.node().access, routine.node().signature);
              method.put("slot", all.indexOf(routine));
              method.put("returnType", vm.klass(type.getReturnType()));
              method.put("parameterTypes", classes(Stream.of(type.getArgumentTypes())));
              method.put(
                  "exceptionTypes",
                  classes(routine.node().exceptions.stream().map(Type::getObjectType)));
              return method;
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
