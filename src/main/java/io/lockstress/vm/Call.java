package io.lockstress.vm;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Type;

/** A call whose arguments are off the stack. The receiver, if there is one, is argument 0. */
public final class Call {
  /** What a native returns once it has handed the call to another method. */
  static final Object REDIRECTED = new Object();

  public final Execution run;
  public final Vm vm;
  public final String name;
  public final String descriptor;
  private final CallSite site;
  private final Object[] slots;

  Call(Execution run, CallSite site, Object[] slots) {
    this.run = run;
    this.site = site;
    this.slots = slots;
    vm = run.vm;
    name = site.name;
    descriptor = site.descriptor;
  }

  /** The class whose code makes the call. */
  public Klass caller() {
    return run.thread.top().method.owner();
  }

  public int count() {
    return site.offsets().length;
  }

  public Type type(int argument) {
    return site.types().get(argument);
  }

  public Type returnType() {
    return Type.getReturnType(descriptor);
  }

  /** The arguments as a frame has them, which callers must not change. */
  public Object[] slots() {
    return slots;
  }

  public Object value(int argument) {
    return slots[site.offsets()[argument]];
  }

  /** An argument that must be known and not null, as the given kind of value. */
  public <T> T get(int argument, Class<T> kind) {
    Object value = run.nonNull(run.known(value(argument)));
    if (!kind.isInstance(value)) {
      throw unsupported();
    }
    return kind.cast(value);
  }

  public boolean isTrue(int argument) {
    return get(argument, Integer.class) != 0;
  }

  /** An argument that is a literal or an interned string. */
  public String text(int argument) {
    return vm.constants().textOf(get(argument, Ref.class)).orElseThrow(this::unsupported);
  }

  /** An argument that is a constant of one of the host's own enums. */
  public <E extends Enum<E>> E constant(int argument, Class<E> type) {
    Ref constant = get(argument, Ref.class);
    if (!constant.equals(site.lastConstant)) {
      site.lastEnum = vm.enumOf(constant, type);
      site.lastConstant = constant;
    }
    return type.cast(requireNonNull(site.lastEnum));
  }

  /** The field that the second argument names, of the object that is the first. */
  public Location field() {
    Object owner = get(0, Object.class);
    Ref name = get(1, Ref.class);
    FieldInfo field = site.lastField;
    if (field == null || !name.equals(site.lastName) || !vm.typeOf(owner).isA(field.owner())) {
      field = vm.typeOf(owner).field(text(1)).orElseThrow();
      site.lastField = field;
      site.lastName = name;
    }
    return new Location(owner, field);
  }

  /** Runs a static method in this call's place. A native returns what this returns. */
  public Object redirect(MethodInfo method, List<Object> arguments) {
    Calls.enter(run, method, arguments.toArray());
    return REDIRECTED;
  }

  /** The same, with this call's own arguments. */
  public Object redirect(MethodInfo method) {
    return redirect(method, Arrays.asList(slots));
  }

  public Trap.Unsupported unsupported() {
    return new Trap.Unsupported(
        "the native method " + site.owner.replace('/', '.') + "." + name + " has no model");
  }
}
