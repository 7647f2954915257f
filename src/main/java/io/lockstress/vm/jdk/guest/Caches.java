package io.lockstress.vm.jdk.guest;

import java.text.DateFormat;
import java.text.NumberFormat;
import java.time.ZoneId;
import java.util.Date;
import java.util.Locale;

/**
 * The JDK's caches for formatting and reflection. In a real run they are full after the first
 * sample. If actors filled them here, their races would swamp those of the subject.
 */
final class Caches {
  private Caches() {}

  /**
   * Like all class initialisers, these three run as part of set-up, and only if they are needed.
   */
  private static final class Numbers {
    static {
      String unused = String.format("%,.1f", 1e3) + NumberFormat.getInstance().format(1);
    }
  }

  @SuppressWarnings("JavaUtilDate") // Its caches are the ones to fill.
  private static final class Dates {
    static {
      String unused = DateFormat.getDateTimeInstance().format(new Date(0)) + new Date(0);
    }
  }

  private static final class Zones {
    static {
      Object unused = ZoneId.systemDefault().getRules();
    }
  }

  @JdkModel("sun.util.locale.provider.LocaleProviderAdapter")
  static final class AdapterModel {
    @JdkModel.Original("getAdapter")
    static native AdapterModel realAdapter(Class<?> provider, Locale locale);

    static AdapterModel getAdapter(Class<?> provider, Locale locale) {
      if (!Scheduler.isAlone()) {
        String name = provider.getName();
        Mirrors.initialise(
            name.contains("Decimal") || name.contains("Number") ? Numbers.class : Dates.class);
      }
      return realAdapter(provider, locale);
    }
  }

  static void fillZones() {
    Mirrors.initialise(Zones.class);
  }

  @JdkModel("java.lang.Class$ReflectionData")
  static final class MembersModel {
    MembersModel(int redefinitions) {}
  }
}
