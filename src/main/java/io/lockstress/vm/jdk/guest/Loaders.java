package io.lockstress.vm.jdk.guest;

import java.io.InputStream;
import java.net.URL;
import java.nio.ByteBuffer;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Loaders and modules. One loader has the whole class path. To its own code the JDK is one unnamed
 * module, so all of it is open, as with {@code --add-opens}, and its services are found as those on
 * a class path are. Other code sees the {@link Modules} that a JVM has.
 */
@SuppressWarnings("NullAway.Init") // The fields are the JDK's, or are set as a loader is made.
final class Loaders {
  // The flags of defineClass0.
  private static final int NESTMATE = 1;
  private static final int HIDDEN = 2;

  private Loaders() {}

  static ClassLoader application() {
    return BuiltInLoader.APPLICATION;
  }

  static boolean isBuiltIn(ClassLoader loader) {
    return loader instanceof BuiltInLoader;
  }

  /** The bootstrap loader has an object too, which the program never sees. */
  static ClassLoader builtIn(@Nullable ClassLoader loader) {
    return loader == null ? BuiltInLoader.BOOT : loader;
  }

  static LoaderModel modelOf(@Nullable ClassLoader loader) {
    return (LoaderModel) (Object) builtIn(loader);
  }

  @JdkModel("java.lang.Class")
  static final class ClassModel {
    /** These are set only in a class that the program has defined. */
    @Nullable ClassLoader classLoader;

    @Nullable Object classData;
    @Nullable ProtectionDomain protectionDomain;

    static Class<?> forName0(
        String name, boolean initialise, @Nullable ClassLoader loader, Class<?> caller)
        throws ClassNotFoundException {
      Class<?> type = Definitions.load(loader, name);
      if (initialise) {
        Mirrors.initialise(type);
      }
      return type;
    }

    /** The JDK keeps the name in a field, which actors would race on for nothing. */
    String getName() {
      return Mirrors.nameOf((Class<?>) (Object) this);
    }

    @JdkModel.Original("reflectionData")
    native Caches.MembersModel cachedMembers();

    /** For the same reason, an actor works out a class's members for itself. */
    Caches.MembersModel reflectionData() {
      return Scheduler.isAlone() || Scheduler.runsPrelude()
          ? cachedMembers()
          : new Caches.MembersModel(0);
    }

    @Nullable ClassLoader getClassLoader() {
      ClassModel defined = Definitions.definedClassOf(this);
      return defined != null
          ? defined.classLoader
          : Mirrors.isJdk((Class<?>) (Object) this) ? null : application();
    }

    @Nullable ClassLoader getClassLoader0() {
      return getClassLoader();
    }

    Module getModule() {
      String named = Origins.moduleSeenByCaller((Class<?>) (Object) this);
      return named == null ? modelOf(getClassLoader()).unnamedModule : Modules.named(named);
    }

    @Nullable ProtectionDomain getProtectionDomain0() {
      return Definitions.definedClassOf(this) == null
          ? Origins.domainOf((Class<?>) (Object) this)
          : protectionDomain;
    }

    @JdkModel.Original("getProtectionDomain")
    native ProtectionDomain domainOrAllPermissions();

    /** Newer releases read the field, and have no native. */
    ProtectionDomain getProtectionDomain() {
      ProtectionDomain domain = getProtectionDomain0();
      return domain == null ? domainOrAllPermissions() : domain;
    }

    @Nullable Package getPackage() {
      Class<?> type = (Class<?>) (Object) this;
      ClassLoader loader = getClassLoader();
      if (type.isArray() || type.isPrimitive()) {
        return null;
      }
      return loader != null && !isBuiltIn(loader)
          ? modelOf(loader).definePackage(type)
          : Origins.packageOf(type, modelOf(loader).unnamedModule);
    }

    @JdkModel.Original("desiredAssertionStatus")
    native boolean assertionStatusByLoader();

    boolean desiredAssertionStatus() {
      ClassModel defined = Definitions.definedClassOf(this);
      return (defined == null || isBuiltIn(builtIn(defined.classLoader)))
          ? desiredAssertionStatus0((Class<?>) (Object) this)
          : defined.assertionStatusByLoader();
    }

    static native boolean desiredAssertionStatus0(Class<?> type);
  }

  @JdkModel("java.lang.AssertionStatusDirectives")
  static final class DirectivesModel {
    String[] classes;
    String[] packages;
    boolean deflt;
  }

  @JdkModel("java.lang.ClassLoader")
  static final class LoaderModel {
    @Nullable String name;
    @Nullable ClassLoader parent;
    Module unnamedModule;
    @Nullable Object parallelLockMap;
    Object packages;
    Object package2certs;
    int jvmNumber;
    Object jvmLock;
    volatile Definitions.@Nullable Loaded jvmLoaded;

    native Package definePackage(Class<?> type);

    @JdkModel.Original("getDefinedPackage")
    native @Nullable Package ownPackage(String name);

    @Nullable Package getDefinedPackage(String name) {
      Package own = ownPackage(name);
      return (own == null && (Object) this == application())
          ? Origins.find(name, application())
          : own;
    }

    @JdkModel.Original("packages")
    native Stream<Package> ownPackages();

    Stream<Package> packages() {
      return (Object) this == application()
          ? Stream.concat(ownPackages(), Origins.all(application())).distinct()
          : ownPackages();
    }

    @JdkModel.Original("preDefineClass")
    native ProtectionDomain checkBeforeDefining(String name, @Nullable ProtectionDomain domain);

    /** The constructor would have made the default domain. */
    ProtectionDomain preDefineClass(String name, @Nullable ProtectionDomain domain) {
      ClassLoader loader = (ClassLoader) (Object) this;
      return checkBeforeDefining(
          name, domain == null && isBuiltIn(loader) ? Origins.domainAt("") : domain);
    }

    /** As with {@code -ea}. */
    static DirectivesModel retrieveDirectives() {
      DirectivesModel directives = new DirectivesModel();
      directives.classes = new String[0];
      directives.packages = new String[0];
      directives.deflt = true;
      return directives;
    }

    @JdkModel.Original("nameAndId")
    static native String realNameAndId(LoaderModel loader);

    /** Every constructor calls this. */
    static String nameAndId(LoaderModel loader) {
      loader.jvmNumber = Definitions.newNumber();
      loader.jvmLock = new Object();
      return realNameAndId(loader);
    }

    static ClassModel defineClass0(
        @Nullable ClassLoader loader,
        Class<?> lookup,
        @Nullable String name,
        byte[] bytes,
        int offset,
        int length,
        @Nullable ProtectionDomain domain,
        boolean initialise,
        int flags,
        @Nullable Object data) {
      ClassModel type =
          Definitions.define(
              loader,
              name,
              Definitions.fileOf(bytes, offset, length),
              (flags & HIDDEN) != 0,
              (flags & NESTMATE) != 0 ? lookup.getNestHost() : null);
      type.protectionDomain = domain;
      type.classData = data;
      if (initialise) {
        Mirrors.initialise((Class<?>) (Object) type);
      }
      return type;
    }

    static ClassModel defineClass1(
        @Nullable ClassLoader loader,
        @Nullable String name,
        byte[] bytes,
        int offset,
        int length,
        @Nullable ProtectionDomain domain,
        String source) {
      return defineClass0(
          loader, Object.class, name, bytes, offset, length, domain, false, 0, null);
    }

    static ClassModel defineClass2(
        ClassLoader loader,
        @Nullable String name,
        ByteBuffer buffer,
        int offset,
        int length,
        ProtectionDomain domain,
        String source) {
      byte[] bytes = new byte[length];
      buffer.get(offset, bytes);
      return defineClass1(loader, name, bytes, 0, length, domain, source);
    }

    native Object getClassLoadingLock(String name);

    native Class<?> findClass(String name) throws ClassNotFoundException;

    /** The JDK's own also times itself, and so would have every search keep a clock. */
    Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      synchronized (getClassLoadingLock(name)) {
        Class<?> type = findLoadedClass0(name);
        if (type == null && (parent == null || isBuiltIn(parent))) {
          type = ((BuiltInLoader) builtIn(parent)).find(name);
        } else if (type == null) {
          try {
            type = modelOf(parent).loadClass(name, false);
          } catch (ClassNotFoundException absent) {
            // It may be this loader's own.
          }
        }
        return type == null ? findClass(name) : type;
      }
    }

    @Nullable Class<?> findLoadedClass0(String name) {
      return Definitions.loaded(this, Memory.constant(name));
    }

    static @Nullable Class<?> findBootstrapClass(String name) {
      return BuiltInLoader.BOOT.find(name);
    }

    static ClassLoader getSystemClassLoader() {
      return application();
    }

    static ClassLoader getPlatformClassLoader() {
      return BuiltInLoader.PLATFORM;
    }
  }

  @JdkModel("jdk.internal.loader.ClassLoaders")
  static final class BuiltInModel {
    static @Nullable ClassLoader platformClassLoader() {
      return null;
    }

    static ClassLoader appClassLoader() {
      return application();
    }
  }

  @JdkModel("jdk.internal.loader.BootLoader")
  static final class BootModel {
    @JdkModel.Named("<clinit>")
    static void keepNoState() {}

    static @Nullable Class<?> loadClassOrNull(String name) {
      return BuiltInLoader.BOOT.find(name);
    }

    static @Nullable URL findResource(String name) {
      return BuiltInLoader.BOOT.getResource(name);
    }

    static @Nullable URL findResource(String module, String name) {
      return findResource(name);
    }

    static @Nullable InputStream findResourceAsStream(String module, String name) {
      return BuiltInLoader.BOOT.getResourceAsStream(name);
    }

    static Enumeration<URL> findResources(String name) {
      return BuiltInLoader.BOOT.getResources(name);
    }

    static ConcurrentHashMap<?, ?> getClassLoaderValueMap() {
      return BuiltInLoader.BOOT_VALUES;
    }

    static @Nullable Class<?> loadClass(Module module, String name) {
      return loadClassOrNull(name);
    }

    static Module getUnnamedModule() {
      return BuiltInLoader.BOOT.getUnnamedModule();
    }

    static boolean hasClassPath() {
      return false;
    }

    static Stream<?> packages() {
      return Origins.all(BuiltInLoader.BOOT);
    }

    static @Nullable Package getDefinedPackage(String name) {
      return Origins.find(name, BuiltInLoader.BOOT);
    }

    /** The JDK's own native code is the models' business. */
    static void loadLibrary(String name) {}
  }

  /** Only tools outside the JVM read these. */
  @JdkModel("jdk.internal.perf.PerfCounter")
  static final class CounterModel {
    static CounterModel newPerfCounter(String name) {
      return Memory.allocate(CounterModel.class);
    }

    void add(long value) {}
  }

  @JdkModel("java.util.ServiceLoader$ModuleServicesLookupIterator")
  static final class ServicesModel {
    Iterator<?> iteratorFor(ClassLoader loader) {
      return Collections.emptyIterator();
    }
  }
}
