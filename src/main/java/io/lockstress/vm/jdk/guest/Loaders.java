package io.lockstress.vm.jdk.guest;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Loaders and modules. One loader has the whole class path. Every class is in one unnamed module,
 * so all of the JDK is open, as with {@code --add-opens}, and the JDK's services are found as those
 * on a class path are.
 */
final class Loaders {
  private Loaders() {}

  static ClassLoader application() {
    return BuiltIn.APPLICATION;
  }

  private static final class Unnamed {
    static final Module MODULE = Memory.allocate(Module.class);
  }

  @JdkModel("java.lang.Class")
  static final class ClassModel {
    static Class<?> forName0(
        String name, boolean initialise, @Nullable ClassLoader loader, Class<?> caller)
        throws ClassNotFoundException {
      Class<?> type = application().loadClass(name);
      if (loader == null && !Mirrors.isJdk(type)) {
        throw new ClassNotFoundException(name.replace('.', '/'));
      }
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
      return Scheduler.isAlone() ? cachedMembers() : new Caches.MembersModel(0);
    }

    @Nullable ClassLoader getClassLoader() {
      return Mirrors.isJdk((Class<?>) (Object) this) ? null : application();
    }

    @Nullable ClassLoader getClassLoader0() {
      return getClassLoader();
    }

    Module getModule() {
      return Unnamed.MODULE;
    }

    @Nullable Package getPackage() {
      Class<?> type = (Class<?>) (Object) this;
      return type.isArray() || type.isPrimitive()
          ? null
          : Mirrors.packageOf(type, getModule(), VersionModel.NULL_VERSION_INFO);
    }

    Annotations.DataModel annotationData() {
      return new Annotations.DataModel(
          new Annotations.None(this, true), new Annotations.None(this, false), 0);
    }

    Annotation[] getAnnotationsByType(Class<Annotation> type) {
      Class<?> element = (Class<?>) (Object) this;
      Object unused = element.getAnnotation(type);
      return element.getDeclaredAnnotationsByType(type);
    }

    boolean desiredAssertionStatus() {
      return desiredAssertionStatus0((Class<?>) (Object) this);
    }

    static native boolean desiredAssertionStatus0(Class<?> type);

    byte @Nullable [] getRawAnnotations() {
      return null;
    }

    Reflection.@Nullable ConstantPool getConstantPool() {
      return null;
    }
  }

  @JdkModel("java.lang.Package$VersionInfo")
  @SuppressWarnings("NullAway.Init") // The field is the JDK's.
  static final class VersionModel {
    static VersionModel NULL_VERSION_INFO;
  }

  @JdkModel("java.lang.ClassLoader")
  static final class LoaderModel {
    @Nullable String name;
    @Nullable ClassLoader parent;
    @Nullable Module unnamedModule;

    static ClassLoader getSystemClassLoader() {
      return application();
    }

    static ClassLoader getPlatformClassLoader() {
      return BuiltIn.PLATFORM;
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
      return Mirrors.load(Memory.constant(name));
    }

    static @Nullable Class<?> loadClass(Module module, String name) {
      return loadClassOrNull(name);
    }

    static Module getUnnamedModule() {
      return Unnamed.MODULE;
    }

    static boolean hasClassPath() {
      return false;
    }

    static Stream<?> packages() {
      return Stream.empty();
    }

    /** The JDK's own native code is the models' business. */
    static void loadLibrary(String name) {}
  }

  @JdkModel("java.util.ServiceLoader$ModuleServicesLookupIterator")
  static final class ServicesModel {
    Iterator<?> iteratorFor(ClassLoader loader) {
      return Collections.emptyIterator();
    }
  }

  /** No constructor of it runs, so it keeps no state. */
  private static final class BuiltIn extends ClassLoader {
    static final ClassLoader PLATFORM = named("platform", null);
    static final ClassLoader APPLICATION = named("app", PLATFORM);

    private static ClassLoader named(String name, @Nullable ClassLoader parent) {
      LoaderModel loader = (LoaderModel) (Object) Memory.allocate(BuiltIn.class);
      loader.name = name;
      loader.parent = parent;
      loader.unnamedModule = Unnamed.MODULE;
      return (ClassLoader) (Object) loader;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      Class<?> type = Mirrors.load(Memory.constant(name));
      if (type == null || (getParent() == null && !Mirrors.isJdk(type))) {
        throw new ClassNotFoundException(name);
      }
      return type;
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
      String path = Memory.constant(name);
      String[] urls = Host.resources(path);
      return urls.length == 0 ? null : new Resource(path, urls[0]).open();
    }

    @Override
    public @Nullable URL getResource(String name) {
      Enumeration<URL> all = getResources(name);
      return all.hasMoreElements() ? all.nextElement() : null;
    }

    @Override
    public Enumeration<URL> getResources(String name) {
      String path = Memory.constant(name);
      List<URL> all = new ArrayList<>();
      for (String url : Host.resources(path)) {
        all.add(new Resource(path, url).toUrl());
      }
      return Collections.enumeration(all);
    }
  }

  private static final class Resource extends URLStreamHandler {
    private final String path;
    private final String url;

    Resource(String path, String url) {
      this.path = path;
      this.url = url;
    }

    InputStream open() {
      return new ByteArrayInputStream(Host.resource(path, url));
    }

    @SuppressWarnings("deprecation") // Its replacement is not in JDK 17.
    URL toUrl() {
      int colon = url.indexOf(':');
      try {
        return new URL(url.substring(0, colon), "", -1, url.substring(colon + 1), this);
      } catch (MalformedURLException e) {
        throw Host.unsupported("a resource has no URL that the JDK accepts");
      }
    }

    @Override
    protected URLConnection openConnection(URL resource) {
      if (!resource.toString().equals(url)) {
        throw Host.unsupported("it opens a URL, which is real I/O");
      }
      return new URLConnection(resource) {
        @Override
        public void connect() {}

        @Override
        public InputStream getInputStream() {
          return open();
        }
      };
    }
  }
}
