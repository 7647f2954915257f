package io.lockstress.vm.jdk.guest;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** {@code System.out} and {@code System.err}. Every other stream runs the JDK's own code. */
final class Console {
  private Console() {}

  static PrintStream open(String encodingProperty) {
    PrintModel console = Memory.allocate(PrintModel.class);
    console.out = OutputStream.nullOutputStream();
    console.jvmEncodingProperty = encodingProperty;
    return (PrintStream) (Object) console;
  }

  /** The console drops its text. It still takes its monitor, which orders those who print. */
  @JdkModel("java.io.PrintStream")
  static final class PrintModel {
    @Nullable OutputStream out;
    boolean trouble;

    /** Only the console has one. */
    @Nullable String jvmEncodingProperty;

    @JdkModel.Original("write")
    native void realWrite(String text);

    @JdkModel.Original("write")
    native void realWrite(char[] text);

    @JdkModel.Original("writeln")
    native void realWriteLine(String text);

    @JdkModel.Original("writeln")
    native void realWriteLine(char[] text);

    @JdkModel.Original("newLine")
    native void realNewLine();

    @JdkModel.Original("close")
    native void realClose();

    @JdkModel.Original("charset")
    native Charset realCharset();

    void write(String text) {
      if (!dropped(text)) {
        realWrite(text);
      }
    }

    void write(char[] text) {
      if (!dropped(text)) {
        realWrite(text);
      }
    }

    void writeln(String text) {
      if (!dropped(text)) {
        realWriteLine(text);
      }
    }

    void writeln(char[] text) {
      if (!dropped(text)) {
        realWriteLine(text);
      }
    }

    void newLine() {
      if (!dropped("")) {
        realNewLine();
      }
    }

    void close() {
      if (jvmEncodingProperty == null) {
        realClose();
      } else {
        synchronized (this) {
          out = null;
        }
      }
    }

    Charset charset() {
      return jvmEncodingProperty == null
          ? realCharset()
          : Charset.forName(System.getProperty(jvmEncodingProperty, "UTF-8"));
    }

    private boolean dropped(@Nullable Object text) {
      if (jvmEncodingProperty == null) {
        return false;
      } else if (text == null) {
        throw new NullPointerException();
      }
      jvmDrop();
      return true;
    }

    private synchronized void jvmDrop() {
      if (out == null) {
        trouble = true;
      }
    }
  }
}
