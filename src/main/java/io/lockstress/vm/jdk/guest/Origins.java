package io.lockstress.vm.jdk.guest;

import io.lockstress.results.Difference;
import java.net.MalformedURLException;
import java.net.URI;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.Permissions;
import java.security.ProtectionDomain;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a class of the class path or the JDK comes from: its package, module and code source. */
final class Origins {
  private Origins() {}

  private static final class Domains {
    static final Map<String, ProtectionDomain> BY_LOCATION = new ConcurrentHashMap<>();
  }

  static native String[] modules();

  static native @Nullable String moduleOf(String inPackage);

  /** Null for a class outside the JDK, and if the JDK's own code asks. */
  static native @Nullable String moduleSeenByCaller(Class<?> type);

  static native String[] packagesIn(String module);

  private static native String[] packages(boolean ofJdk);

  private static native boolean hasPackage(String name, boolean ofJdk);

  static native Package packageOf(Class<?> type, Module module);

  private static native Package packageNamed(String name, Module module);

  /** The URL of its jar or folder. Null for a class of the JDK. */
  private static native @Nullable String locationOf(Class<?> type);

  static @Nullable Package find(String given, ClassLoader loader) {
    String name = Memory.constant(given);
    if (!hasPackage(name, loader == BuiltInLoader.BOOT)) {
      return null;
    }
    Host.meet(Difference.EAGER_PACKAGES);
    return packageNamed(name, loader.getUnnamedModule());
  }

  static Stream<Package> all(ClassLoader loader) {
    Host.meet(Difference.EAGER_PACKAGES);
    return Stream.of(packages(loader == BuiltInLoader.BOOT))
        .map(name -> packageNamed(name, loader.getUnnamedModule()));
  }

  static @Nullable ProtectionDomain domainOf(Class<?> type) {
    String location = locationOf(type);
    return location == null ? null : domainAt(location);
  }

  /** An empty location gives the domain of a class that is defined without one. */
  static ProtectionDomain domainAt(String location) {
    return Domains.BY_LOCATION.computeIfAbsent(location, Origins::newDomain);
  }

  private static ProtectionDomain newDomain(String location) {
    try {
      CodeSource source =
          new CodeSource(
              location.isEmpty() ? null : URI.create(location).toURL(), (CodeSigner[]) null);
      return new ProtectionDomain(source, new Permissions(), Loaders.application(), null);
    } catch (MalformedURLException e) {
      throw Host.unsupported("the class path has no URL that the JDK accepts");
    }
  }
}
