package io.lockstress.vm.jdk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lockstress.subject.ClassPath;
import io.lockstress.vm.Call;
import io.lockstress.vm.Definition;
import io.lockstress.vm.Klass;
import io.lockstress.vm.Trap;
import io.lockstress.vm.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.tree.ClassNode;

/** The natives of {@code guest.Definitions}. Bytecode is not verified. */
final class DefinitionCalls {
  private DefinitionCalls() {}

  static Object call(Call call) {
    return switch (call.name) {
      case "definedClassOf" -> {
        Klass type = call.get(0, Klass.class);
        while (type.element() != null) {
          type = type.element();
        }
        yield type.definition() == null ? Values.NULL : type.host();
      }
      case "namesIn" -> {
        ClassNode node = read(call.text(0));
        yield call.vm
            .constants()
            .array(
                call.vm.klass(String.class),
                Stream.concat(Stream.of(node.name, node.superName), node.interfaces.stream())
                    .map(name -> call.vm.constants().string(name.replace('/', '.')))
                    .toList());
      }
      case "appended" -> {
        List<Klass> longer = listAt(call, 0);
        longer.add(call.get(1, Klass.class));
        yield longer;
      }
      case "make" -> {
        call.run.awaitGuesses();
        Definition.Key key =
            new Definition.Key(
                call.text(0),
                call.get(1, Integer.class),
                listAt(call, 2),
                call.isTrue(3),
                call.run.known(call.value(4)) instanceof Klass host ? host : null,
                call.run.bus == call.vm.setUp());
        yield call.vm.classes().define(key, () -> ClassPath.sharable(read(key.file())));
      }
      case "setLink" -> {
        call.run.link(call.get(0, Klass.class), call.get(1, Klass.class));
        yield Values.NOTHING;
      }
      default -> throw call.unsupported();
    };
  }

  private static List<Klass> listAt(Call call, int argument) {
    List<Klass> types = new ArrayList<>();
    if (call.value(argument) instanceof List<?> list) {
      list.forEach(type -> types.add((Klass) type));
    }
    return types;
  }

  private static ClassNode read(String file) {
    try {
      ClassNode node = ClassPath.parse(file.getBytes(ISO_8859_1));
      if (file.startsWith("\u00CA\u00FE\u00BA\u00BE") && node.superName != null) {
        return node;
      }
    } catch (RuntimeException malformed) {
      // ASM has no exception of its own for a file that it cannot read.
    }
    throw new Trap.Raise(ClassFormatError.class, "Malformed class file");
  }
}
