package io.lockstress.vm.jdk.guest;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * The files that belong to the JDK, such as its time zones and its logging configuration. They
 * never change, so reading one is no real I/O. Every other file is.
 */
@SuppressWarnings({"NullAway.Init", "DoNotCallSuggester"}) // The members are the JDK's.
final class JdkData {
  private JdkData() {}

  private static Error realIo() {
    return Host.unsupported("it uses a file or a socket, which is real I/O");
  }

  private static String pathOf(String file) {
    return new File(System.getProperty("java.home"), file).getPath();
  }

  @JdkModel("java.io.FileDescriptor")
  static final class DescriptorModel {
    @JdkModel.Named("<clinit>")
    static void refuse() {
      throw realIo();
    }
  }

  @JdkModel("java.io.FileInputStream")
  static final class InputModel {
    InputStream jvmContent;

    @JdkModel.Named("<init>")
    void open(File file) {
      byte[] content = Host.fileOfJdk(Memory.constant(file.getPath()));
      if (content == null) {
        throw realIo();
      }
      jvmContent = new ByteArrayInputStream(content);
    }

    int read0() throws IOException {
      return jvmContent.read();
    }

    int readBytes(byte[] bytes, int offset, int length) throws IOException {
      return jvmContent.read(bytes, offset, length);
    }

    int available() throws IOException {
      return jvmContent.available();
    }

    long skip(long count) throws IOException {
      return jvmContent.skip(count);
    }

    byte[] readAllBytes() throws IOException {
      return jvmContent.readAllBytes();
    }

    byte[] readNBytes(int count) throws IOException {
      return jvmContent.readNBytes(count);
    }

    long transferTo(OutputStream out) throws IOException {
      return jvmContent.transferTo(out);
    }

    void close() {}

    FileDescriptor getFD() {
      throw realIo();
    }

    FileChannel getChannel() {
      throw realIo();
    }
  }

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

  /** These two find their files as the JDK does, but without its native file system. */
  @JdkModel("java.util.logging.LogManager")
  static final class LoggingModel {
    String getConfigurationFileName() {
      return System.getProperty("java.util.logging.config.file", pathOf("conf/logging.properties"));
    }
  }

  @JdkModel("java.security.Security")
  static final class SecurityModel {
    static @Nullable Properties props;

    static void initialize() throws IOException {
      props = props == null ? new Properties() : props;
      try (InputStream file = new FileInputStream(pathOf("conf/security/java.security"))) {
        props.load(file);
      }
    }
  }
}
