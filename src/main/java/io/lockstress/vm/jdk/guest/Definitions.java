package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.jdk.guest.Loaders.ClassModel;
import io.lockstress.vm.jdk.guest.Loaders.LoaderModel;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Loading, defining and linking classes, by section 5.3 of the JVM's specification. */
final class Definitions {
  /** More than there can be threads. */
  private static final int THREADS = 512;

  /** A list of the classes that a loader has defined, or has been asked for by the JVM. */
  record Loaded(String name, Class<?> type, @Nullable Loaded next) {}

  private Definitions() {}

  /** Null for a class of the class path. Arrays and lambdas go by their elements and hosts. */
  static native @Nullable ClassModel definedClassOf(Object type);

  /** Of the class, its superclass and its interfaces. */
  private static native String[] namesIn(String file);

  private static native Object appended(@Nullable Object hostList, Class<?> type);

  private static native ClassModel make(
      String file, int loader, @Nullable Object supertypes, boolean hidden, @Nullable Object nest);

  private static native void setLink(Class<?> from, Class<?> loaded);

  /** A new number, which does not depend on what other threads have done. */
  static int newNumber() {
    boolean alone = Scheduler.isAlone();
    Object counter = alone ? Loaded.class : Definitions.class;
    int count = Memory.note(counter) + 1;
    Memory.setNote(counter, count);
    return count * THREADS + (alone ? THREADS - 1 : Scheduler.threadIndex());
  }

  static String fileOf(byte[] bytes, int offset, int length) {
    return Memory.constant(new String(bytes, offset, length, StandardCharsets.ISO_8859_1));
  }

  static ClassModel define(
      @Nullable ClassLoader loader,
      @Nullable String name,
      String file,
      boolean hidden,
      @Nullable Class<?> nestHost) {
    String[] names = namesIn(file);
    if (!hidden && name != null && !names[0].equals(name.replace('/', '.'))) {
      throw new NoClassDefFoundError(
          name.replace('.', '/') + " (wrong name: " + names[0].replace('.', '/') + ")");
    }
    Object supertypes = null;
    for (int index = 1; index < names.length; index++) {
      Class<?> above = linked(loader, names[index]);
      if (above.isInterface() != index > 1 || Modifier.isFinal(above.getModifiers())) {
        throw Objects.inOwnWords(
            new IncompatibleClassChangeError(names[0] + " cannot inherit from " + above));
      }
      supertypes = appended(supertypes, above);
    }
    LoaderModel definer = Loaders.modelOf(loader);
    ClassModel type =
        make(file, hidden ? newNumber() : definer.jvmNumber, supertypes, hidden, nestHost);
    if (loader != null) {
      type.classLoader = loader;
    }
    VarHandle.fullFence();
    if (!hidden && record(definer, names[0], (Class<?>) (Object) type) != null) {
      throw Objects.inOwnWords(
          new LinkageError("loader attempted duplicate class definition for " + names[0]));
    }
    return type;
  }

  /** Returns the class that the loader had under that name before, if it had one. */
  @SuppressWarnings("SynchronizeOnNonFinalField") // A model's constructor sets it once.
  private static @Nullable Class<?> record(LoaderModel loader, String name, Class<?> type) {
    synchronized (loader.jvmLock) {
      Class<?> earlier = loaded(loader, name);
      if (earlier == null) {
        loader.jvmLoaded = new Loaded(name, type, loader.jvmLoaded);
      }
      return earlier;
    }
  }

  /** The name is a constant. */
  static @Nullable Class<?> loaded(LoaderModel loader, String name) {
    for (Loaded entry = loader.jvmLoaded; entry != null; entry = entry.next) {
      if ((Object) entry.name == name) {
        return entry.type;
      }
    }
    return null;
  }

  /** What the JVM does when it needs a class of a loader, for {@code forName} or to link. */
  static Class<?> load(@Nullable ClassLoader loader, String given) throws ClassNotFoundException {
    String name = Memory.constant(given);
    LoaderModel model = Loaders.modelOf(loader);
    if (name.startsWith("[[") || (name.startsWith("[L") && name.endsWith(";"))) {
      boolean last = name.charAt(1) == 'L';
      return load(loader, last ? name.substring(2, name.length() - 1) : name.substring(1))
          .arrayType();
    } else if (loader == null || name.startsWith("[") || Loaders.isBuiltIn(loader)) {
      return Loaders.builtIn(name.startsWith("[") ? null : loader).loadClass(name);
    }
    Class<?> type = loaded(model, name);
    if (type == null) {
      synchronized (model.parallelLockMap == null ? loader : new Object()) {
        type = loaded(model, name);
        type = type == null ? loader.loadClass(name) : type;
      }
      if (type == null || !type.getName().equals(name)) {
        throw new ClassNotFoundException(name);
      }
      Class<?> earlier = record(model, name, type);
      return earlier == null ? type : earlier;
    }
    return type;
  }

  private static Class<?> linked(@Nullable ClassLoader loader, String name) {
    try {
      return load(loader, name);
    } catch (ClassNotFoundException missing) {
      throw (Error) new NoClassDefFoundError(name.replace('.', '/')).initCause(missing);
    }
  }

  static void link(Class<?> from, String internalName) {
    setLink(from, linked(from.getClassLoader(), internalName.replace('/', '.')));
  }
}
