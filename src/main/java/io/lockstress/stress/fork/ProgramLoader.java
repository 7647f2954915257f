package io.lockstress.stress.fork;

import io.lockstress.subject.Script;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Loads a request's classes afresh, so that one fork can run many variants of a class. */
final class ProgramLoader extends URLClassLoader {

  private final Map<String, byte[]> classes;

  ProgramLoader(IterationRequest request) throws MalformedURLException {
    super(new URL[0], ProgramLoader.class.getClassLoader());
    classes = request.classes();
    setDefaultAssertionStatus(true);
    for (String entry : request.classpath()) {
      addURL(new File(entry).toURI().toURL());
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    String path = name.replace('.', '/');
    if (!classes.containsKey(path) && !name.matches(Script.FIXTURES)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      byte[] code = classes.containsKey(path) ? classes.get(path) : read(path);
      return defineClass(name, code, 0, code.length);
    }
  }

  /** A class that was compiled in memory is a resource too, as it would be in a folder. */
  @Override
  public @Nullable URL findResource(String name) {
    byte[] code = name.endsWith(".class") ? classes.get(name.replaceFirst("\\.class$", "")) : null;
    try {
      return code == null
          ? super.findResource(name)
          : new URL(null, "memory:/" + name, new InMemory(code));
    } catch (MalformedURLException e) {
      throw new IllegalArgumentException(name, e);
    }
  }

  private static final class InMemory extends URLStreamHandler {
    private final byte[] content;

    InMemory(byte[] content) {
      this.content = content;
    }

    @Override
    protected URLConnection openConnection(URL address) {
      return new URLConnection(address) {
        @Override
        public void connect() {}

        @Override
        public InputStream getInputStream() {
          return new ByteArrayInputStream(content);
        }
      };
    }
  }

  private byte[] read(String path) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(path + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(path);
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new ClassNotFoundException(path, e);
    }
  }
}
