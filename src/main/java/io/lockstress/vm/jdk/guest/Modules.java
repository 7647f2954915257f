package io.lockstress.vm.jdk.guest;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.Configuration;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ResolvedModule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The JDK's named modules and their layer, as code outside the JDK sees them. */
@SuppressWarnings({"NullAway", "NullAway.Init"}) // The fields are the JDK's, and names are known.
final class Modules {
  private Modules() {}

  private static final class Boot {
    static final Map<String, Module> BY_NAME = new HashMap<>();
    static final LayerModel LAYER = Memory.allocate(LayerModel.class);

    static {
      for (String name : Origins.modules()) {
        ModuleModel module = Memory.allocate(ModuleModel.class);
        module.name = name;
        module.layer = LAYER;
        BY_NAME.put(name, (Module) (Object) module);
      }
      LAYER.nameToModule = BY_NAME;
      LAYER.parents = List.of(ModuleLayer.empty());
    }
  }

  /** Resolving is slow, and few ask for more than a module's name. */
  private static final class Resolution {
    static final Configuration OF_BOOT =
        Configuration.empty()
            .resolve(ModuleFinder.ofSystem(), ModuleFinder.of(), Boot.BY_NAME.keySet());
  }

  static Module named(String name) {
    return Boot.BY_NAME.get(name);
  }

  private static ResolvedModule resolved(String name) {
    return Resolution.OF_BOOT.findModule(name).orElseThrow();
  }

  private static boolean reads(String name, Module other) {
    return other.getLayer() == (Object) Boot.LAYER
        && (name.equals(other.getName())
            || other.getName().equals("java.base")
            || resolved(name).reads().contains(resolved(other.getName())));
  }

  @JdkModel("java.lang.Module")
  static final class ModuleModel {
    @Nullable ClassLoader loader;
    String name;
    @Nullable ModuleDescriptor descriptor;

    /** Only the JDK's modules have one. Those that it makes for proxies do not. */
    @Nullable Object layer;

    @JdkModel.Original("getResourceAsStream")
    native @Nullable InputStream realResource(String path) throws IOException;

    @JdkModel.Original("getPackages")
    native Set<String> realPackages();

    @JdkModel.Original("canRead")
    native boolean reallyReads(Module other);

    @JdkModel.Original("implIsExportedOrOpen")
    native boolean reallyOffers(String inPackage, Module other, boolean open);

    @Nullable ModuleDescriptor getDescriptor() {
      return layer == null ? descriptor : resolved(name).reference().descriptor();
    }

    Set<String> getPackages() {
      return layer == null ? realPackages() : Set.of(Origins.packagesIn(name));
    }

    boolean canRead(Module other) {
      return layer == null ? reallyReads(other) : reads(name, other);
    }

    boolean implIsExportedOrOpen(String inPackage, Module other, boolean open) {
      return layer == null
          ? reallyOffers(inPackage, other, open)
          : name.equals(Origins.moduleOf(Memory.constant(inPackage)));
    }

    @Nullable InputStream getResourceAsStream(String path) throws IOException {
      return layer == null
          ? realResource(path)
          : BuiltInLoader.BOOT.getResourceAsStream(path.startsWith("/") ? path.substring(1) : path);
    }
  }

  @JdkModel("java.lang.ModuleLayer")
  static final class LayerModel {
    Configuration cf;
    List<ModuleLayer> parents;
    Map<String, Module> nameToModule;

    static LayerModel boot() {
      return Boot.LAYER;
    }

    Configuration configuration() {
      return cf == null ? Resolution.OF_BOOT : cf;
    }
  }
}
