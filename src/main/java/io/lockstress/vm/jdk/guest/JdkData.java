package io.lockstress.vm.jdk.guest;

/** What the JDK learns of its host when it first needs it. */
final class JdkData {
  private JdkData() {}

  @JdkModel("java.util.TimeZone")
  static final class ZoneModel {
    @JdkModel.Original("getDefaultRef")
    static native ZoneModel realDefault();

    static ZoneModel getDefaultRef() {
      if (!Scheduler.isAlone()) {
        Caches.fillZones();
      }
      return realDefault();
    }

    static String getSystemTimeZoneID(String javaHome) {
      return Host.timeZone();
    }
  }
}
