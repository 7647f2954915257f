package io.lockstress.stress.fork;

import io.lockstress.subject.Script;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Map;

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
