package io.lockstress.vm.jdk.guest;

import java.util.AbstractMap;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The maps of {@code Collections} test a cached view for null and then read it again. Under {@code
 * java} the second read could give null, to a thread that only reads a constant map. That race is
 * the JDK's, so these read each view once, as its other maps do.
 */
@SuppressWarnings("NullAway.Init") // The fields are the JDK's.
final class MapViews {
  private MapViews() {}

  @Model("java.util.Collections$UnmodifiableMap")
  static final class UnmodifiableModel {
    Map<?, ?> m;
    @Nullable Set<?> keySet;
    @Nullable Set<?> entrySet;
    @Nullable Collection<?> values;

    Set<?> keySet() {
      Set<?> view = keySet;
      return view != null ? view : (keySet = Collections.unmodifiableSet(m.keySet()));
    }

    Set<?> entrySet() {
      Set<?> view = entrySet;
      return view != null
          ? view
          : (entrySet = (Set<?>) (Object) new UnmodifiableEntries(m.entrySet()));
    }

    Collection<?> values() {
      Collection<?> view = values;
      return view != null ? view : (values = Collections.unmodifiableCollection(m.values()));
    }
  }

  @Model("java.util.Collections$UnmodifiableMap$UnmodifiableEntrySet")
  static final class UnmodifiableEntries {
    UnmodifiableEntries(Set<?> entries) {}
  }

  @Model("java.util.Collections$SingletonMap")
  static final class SingletonModel {
    Object k;
    Object v;
    @Nullable Set<?> keySet;
    @Nullable Set<?> entrySet;
    @Nullable Collection<?> values;

    Set<?> keySet() {
      Set<?> view = keySet;
      return view != null ? view : (keySet = Collections.singleton(k));
    }

    Set<?> entrySet() {
      Set<?> view = entrySet;
      return view != null
          ? view
          : (entrySet = Collections.singleton(new AbstractMap.SimpleImmutableEntry<>(k, v)));
    }

    Collection<?> values() {
      Collection<?> view = values;
      return view != null ? view : (values = Collections.singleton(v));
    }
  }

  @Model("java.util.Collections$CheckedMap")
  static final class CheckedModel {
    Map<?, ?> m;
    Class<?> valueType;
    @Nullable Set<?> entrySet;

    Set<?> entrySet() {
      Set<?> view = entrySet;
      return view != null
          ? view
          : (entrySet = (Set<?>) (Object) new CheckedEntries(m.entrySet(), valueType));
    }
  }

  @Model("java.util.Collections$CheckedMap$CheckedEntrySet")
  static final class CheckedEntries {
    CheckedEntries(Set<?> entries, Class<?> valueType) {}
  }
}
