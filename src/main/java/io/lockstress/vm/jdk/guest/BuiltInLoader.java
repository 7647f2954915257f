package io.lockstress.vm.jdk.guest;

import io.lockstress.vm.jdk.guest.Loaders.LoaderModel;
import io.lockstress.vm.jdk.guest.Modules.ModuleModel;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The bootstrap, platform and application loaders. No constructor of theirs runs, because that
 * would slow every start.
 */
final class BuiltInLoader extends ClassLoader {
  static final BuiltInLoader BOOT = named("bootstrap", 0, null);
  static final BuiltInLoader PLATFORM = named("platform", 1, null);
  static final BuiltInLoader APPLICATION = named("app", 2, PLATFORM);
  static final ConcurrentHashMap<?, ?> BOOT_VALUES = new ConcurrentHashMap<>();

  private static BuiltInLoader named(String name, int number, @Nullable ClassLoader parent) {
    BuiltInLoader made = Memory.allocate(BuiltInLoader.class);
    ModuleModel module = Memory.allocate(ModuleModel.class);
    module.loader = number == 0 ? null : made;
    LoaderModel loader = Loaders.modelOf(made);
    loader.name = name;
    loader.parent = parent;
    loader.unnamedModule = (Module) (Object) module;
    loader.packages = new ConcurrentHashMap<>();
    loader.package2certs = new ConcurrentHashMap<>();
    loader.jvmNumber = number;
    loader.jvmLock = new Object();
    return made;
  }

  @Nullable Class<?> find(String given) {
    String name = Memory.constant(given);
    Class<?> type = Mirrors.load(name);
    return type != null && (this == APPLICATION || Mirrors.isJdk(type))
        ? type
        : Definitions.loaded(Loaders.modelOf(this), name);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    Class<?> type = find(name);
    if (type == null) {
      throw new ClassNotFoundException(this == BOOT ? name.replace('.', '/') : name);
    }
    return type;
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    String path = Memory.constant(name);
    String[] urls = Host.resources(path);
    return urls.length == 0 || !has(urls[0]) ? null : new Resource(path, urls[0]).open();
  }

  private boolean has(String url) {
    return this == APPLICATION || url.startsWith("jrt:");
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
      if (has(url)) {
        all.add(new Resource(path, url).toUrl());
      }
    }
    return Collections.enumeration(all);
  }

  @Override
  public void setDefaultAssertionStatus(boolean enabled) {
    if (!enabled) {
      throw Host.unsupported("it turns off assertions of the class path, which has no model");
    }
  }

  @Override
  public void setPackageAssertionStatus(String name, boolean enabled) {
    setDefaultAssertionStatus(enabled);
  }

  @Override
  public void setClassAssertionStatus(String name, boolean enabled) {
    setDefaultAssertionStatus(enabled);
  }

  @Override
  public void clearAssertionStatus() {
    setDefaultAssertionStatus(false);
  }
}
