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

  @JdkModel("java.util.Collections$UnmodifiableMap")
  static final class UnmodifiableModel {
    Map<?, ?> m;
    @Nullable Set<?> keySet;
    @Nullable Set<?> entrySet;
    @Nullable Collection<?> values;

    Set<?> keySet() {
      Set<?> view = keySet;
      if (view == null) {
        view = Collections.unmodifiableSet(m.keySet());
        keySet = view;
      }
      return view;
    }

    Set<?> entrySet() {
      Set<?> view = entrySet;
      if (view == null) {
        view = (Set<?>) (Object) new UnmodifiableEntries(m.entrySet());
        entrySet = view;
      }
      return view;
    }

    Collection<?> values() {
      Collection<?> view = values;
      if (view == null) {
        view = Collections.unmodifiableCollection(m.values());
        values = view;
      }
      return view;
    }
  }

  @JdkModel("java.util.Collections$UnmodifiableMap$UnmodifiableEntrySet")
  static final class UnmodifiableEntries {
    UnmodifiableEntries(Set<?> entries) {}
  }

  @JdkModel("java.util.Collections$SingletonMap")
  static final class SingletonModel {
    Object k;
    Object v;
    @Nullable Set<?> keySet;
    @Nullable Set<?> entrySet;
    @Nullable Collection<?> values;

    Set<?> keySet() {
      Set<?> view = keySet;
      if (view == null) {
        view = Collections.singleton(k);
        keySet = view;
      }
      return view;
    }

    Set<?> entrySet() {
      Set<?> view = entrySet;
      if (view == null) {
        view = Collections.singleton(new AbstractMap.SimpleImmutableEntry<>(k, v));
        entrySet = view;
      }
      return view;
    }

    Collection<?> values() {
      Collection<?> view = values;
      if (view == null) {
        view = Collections.singleton(v);
        values = view;
      }
      return view;
    }
  }

  @JdkModel("java.util.Collections$CheckedMap")
  static final class CheckedModel {
    Map<?, ?> m;
    Class<?> valueType;
    @Nullable Set<?> entrySet;

    Set<?> entrySet() {
      Set<?> view = entrySet;
      if (view == null) {
        view = (Set<?>) (Object) new CheckedEntries(m.entrySet(), valueType);
        entrySet = view;
      }
      return view;
    }
  }

  @JdkModel("java.util.Collections$CheckedMap$CheckedEntrySet")
  static final class CheckedEntries {
    CheckedEntries(Set<?> entries, Class<?> valueType) {}
  }
}
