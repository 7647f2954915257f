package io.lockstress.vm.jdk.guest;

import io.lockstress.results.Difference;
import java.io.File;
import java.security.SecureRandomSpi;
import org.jspecify.annotations.Nullable;

/** The system's source of random bytes. Code counts on them not to repeat, so they never do. */
final class Entropy {
  private Entropy() {}

  private static void fill(byte[] bytes, long salt) {
    long bits = 0;
    for (int index = 0; index < bytes.length; index++, bits >>>= Byte.SIZE) {
      if (index % Long.BYTES == 0) {
        bits = Randoms.neverBefore() + salt;
        bits = (bits ^ bits >>> Integer.SIZE) * 0xBF58476D1CE4E5B9L;
        bits ^= bits >>> Integer.SIZE;
      }
      bytes[index] = (byte) bits;
    }
  }

  private static byte[] draw(byte[] bytes) {
    Host.meet(Difference.SECURE_RANDOM);
    fill(bytes, Host.salt());
    return bytes;
  }

  /** One that the JDK makes for temporary names does without the providers, which start slowly. */
  @JdkModel("java.security.SecureRandom")
  static final class SecureRandomModel {
    @Nullable SecureRandomSpi secureRandomSpi;

    @JdkModel.Original("<init>")
    native void construct();

    @JdkModel.Original("nextBytes")
    native void realNextBytes(byte[] bytes);

    @JdkModel.Named("<init>")
    void constructForCaller() {
      if (!Mirrors.nameOf(Mirrors.caller()).contains("Temp") || !Mirrors.isJdk(Mirrors.caller())) {
        construct();
      }
    }

    void nextBytes(byte[] bytes) {
      if (secureRandomSpi == null) {
        fill(bytes, 0);
      } else {
        realNextBytes(bytes);
      }
    }
  }

  @JdkModel("sun.security.provider.NativePRNG$RandomIO")
  static final class DeviceModel {
    @JdkModel.Named("<init>")
    void openNothing(File seeds, File numbers) {}

    byte[] implGenerateSeed(int length) {
      return draw(new byte[length]);
    }

    void implSetSeed(byte[] seed) {}

    void implNextBytes(byte[] bytes) {
      draw(bytes);
    }
  }

  @JdkModel("sun.security.provider.SeedGenerator")
  static final class SeedsModel {
    @JdkModel.Named("<clinit>")
    static void openNothing() {}

    static void generateSeed(byte[] seed) {
      draw(seed);
    }

    static byte[] getSystemEntropy() {
      return draw(new byte[20]);
    }
  }
}
