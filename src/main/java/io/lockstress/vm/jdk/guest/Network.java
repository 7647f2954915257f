package io.lockstress.vm.jdk.guest;

import io.lockstress.results.Difference;
import java.net.InetAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/** What libraries ask about their own machine. It has only the loopback interface, and no IPv6. */
@SuppressWarnings({"NullAway.Init", "AddressSelection"}) // The fields are the JDK's.
final class Network {
  private static final String HOST = "localhost";
  private static final String INTERFACE = "lo";
  private static final int LARGEST_PACKET = 65_536;

  private Network() {}

  private static Error beyondThisMachine() {
    return Host.unsupported("it uses the network, which is real I/O");
  }

  @JdkModel("java.net.InetAddress")
  static final class AddressModel {
    static boolean isIPv4Available() {
      return true;
    }
  }

  @JdkModel("java.net.Inet4AddressImpl")
  static final class NamesModel {
    String getLocalHostName() {
      Host.meet(Difference.LONE_HOST);
      return HOST;
    }

    InetAddress[] lookupAllHostAddr(String name) {
      if (!name.equalsIgnoreCase(HOST)) {
        throw beyondThisMachine();
      }
      Host.meet(Difference.LONE_HOST);
      return new InetAddress[] {InetAddress.getLoopbackAddress()};
    }

    String getHostByAddr(byte[] address) throws UnknownHostException {
      if (!InetAddress.getByAddress(address).equals(InetAddress.getLoopbackAddress())) {
        throw beyondThisMachine();
      }
      return getLocalHostName();
    }
  }

  @JdkModel("java.net.InterfaceAddress")
  static final class BindingModel {
    InetAddress address;
    short maskLength;
  }

  @JdkModel("java.net.NetworkInterface")
  static final class InterfaceModel {
    String name;
    String displayName;
    int index;
    InetAddress[] addrs;
    BindingModel[] bindings;
    InterfaceModel[] childs;

    static InterfaceModel[] getAll() {
      Host.meet(Difference.LONE_HOST);
      BindingModel binding = new BindingModel();
      binding.address = InetAddress.getLoopbackAddress();
      binding.maskLength = Byte.SIZE;
      InterfaceModel loopback = new InterfaceModel();
      loopback.name = INTERFACE;
      loopback.displayName = INTERFACE;
      loopback.index = 1;
      loopback.addrs = new InetAddress[] {binding.address};
      loopback.bindings = new BindingModel[] {binding};
      loopback.childs = new InterfaceModel[0];
      return new InterfaceModel[] {loopback};
    }

    private static @Nullable InterfaceModel jvmLoopbackIf(boolean matches) {
      InterfaceModel loopback = getAll()[0];
      return matches ? loopback : null;
    }

    static @Nullable InterfaceModel getByName0(String name) {
      return jvmLoopbackIf(name.equals(INTERFACE));
    }

    static @Nullable InterfaceModel getByIndex0(int index) {
      return jvmLoopbackIf(index == 1);
    }

    static @Nullable InterfaceModel getByInetAddress0(InetAddress address) {
      return jvmLoopbackIf(address.equals(InetAddress.getLoopbackAddress()));
    }

    static boolean boundInetAddress0(InetAddress address) {
      return getByInetAddress0(address) != null;
    }

    static boolean isUp0(String name, int index) {
      return true;
    }

    static boolean isLoopback0(String name, int index) {
      return true;
    }

    static int getMTU0(String name, int index) {
      return LARGEST_PACKET;
    }
  }
}
