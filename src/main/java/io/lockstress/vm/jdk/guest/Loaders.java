package io.lockstress.vm.jdk.guest;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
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
    return Application.LOADER;
  }

  private static final class Unnamed {
    static final Module MODULE = Memory.allocate(Module.class);
  }

  @Model("java.lang.Class")
  static final class ClassModel {
    static Class<?> forName0(String name, boolean initialise, ClassLoader loader, Class<?> caller)
        throws ClassNotFoundException {
      Class<?> type = application().loadClass(name);
      if (initialise) {
        Mirrors.initialise(type);
      }
      return type;
    }

    /** The JDK keeps the name in a field, which actors would race on for nothing. */
    String getName() {
      return Mirrors.nameOf((Class<?>) (Object) this);
    }

    @Model.Original("reflectionData")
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

    Package getPackage() {
      return (Package)
          (Object) new PackageModel(((Class<?>) (Object) this).getPackageName(), getModule());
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

  @Model("java.lang.Package")
  static final class PackageModel {
    PackageModel(String name, Module module) {}
  }

  @Model("java.lang.ClassLoader")
  static final class LoaderModel {
    static ClassLoader getSystemClassLoader() {
      return application();
    }

    static ClassLoader getPlatformClassLoader() {
      return application();
    }
  }

  @Model("jdk.internal.loader.ClassLoaders")
  static final class BuiltInModel {
    static @Nullable ClassLoader platformClassLoader() {
      return null;
    }

    static ClassLoader appClassLoader() {
      return application();
    }
  }

  @Model("jdk.internal.loader.BootLoader")
  static final class BootModel {
    @Model.Named("<clinit>")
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

  @Model("java.util.ServiceLoader$ModuleServicesLookupIterator")
  static final class ServicesModel {
    Iterator<?> iteratorFor(ClassLoader loader) {
      return Collections.emptyIterator();
    }
  }

  /** No constructor of it runs, so it has no parent and keeps no state. */
  private static final class Application extends ClassLoader {
    static final Application LOADER = Memory.allocate(Application.class);

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      Class<?> type = Mirrors.load(Memory.constant(name));
      if (type == null) {
        throw new ClassNotFoundException(name);
      }
      return type;
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String path) {
      byte[] content = Host.resource(Memory.constant(path));
      return content == null ? null : new ByteArrayInputStream(content);
    }

    @Override
    @SuppressWarnings("deprecation") // Its replacement is not in JDK 17.
    public @Nullable URL getResource(String path) {
      try {
        return getResourceAsStream(path) == null
            ? null
            : new URL("classpath", "", -1, path, new Resources());
      } catch (MalformedURLException e) {
        throw new IllegalArgumentException(e);
      }
    }

    /** Only the first resource of a name is found, but a service's lists all its providers. */
    @Override
    public Enumeration<URL> getResources(String path) {
      URL first = getResource(path);
      return Collections.enumeration(first == null ? List.of() : List.of(first));
    }
  }

  private static final class Resources extends URLStreamHandler {
    @Override
    protected URLConnection openConnection(URL resource) {
      return new URLConnection(resource) {
        @Override
        public void connect() {}

        @Override
        public InputStream getInputStream() throws IOException {
          InputStream content = application().getResourceAsStream(resource.getFile());
          if (content == null) {
            throw new IOException("No resource " + resource.getFile());
          }
          return content;
        }
      };
    }
  }
}
