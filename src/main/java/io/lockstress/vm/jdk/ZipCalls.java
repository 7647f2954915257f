package io.lockstress.vm.jdk;

import io.lockstress.vm.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The natives of {@code guest.Zip}, which are pure functions and run on the host. */
final class ZipCalls {
  private static final int CRC_POLYNOMIAL = 0xEDB88320;
  private static final int ADLER_MODULUS = 65_521;

  private ZipCalls() {}

  static Object call(Call call) {
    call.run.awaitGuesses();
    return switch (call.name) {
      case "crc" -> Integer.valueOf(crc(call.get(0, Integer.class), call.get(1, String.class)));
      case "adler" -> Integer.valueOf(adler(call.get(0, Integer.class), call.get(1, String.class)));
      case "countsOf" -> Long.valueOf(call.get(0, ZipStream.class).counts);
      case "checksumOf" -> Integer.valueOf(call.get(0, ZipStream.class).checksum);
      case "outputOf" -> call.get(0, ZipStream.class).output;
      case "errorOf" ->
          ClassCalls.text(call.vm, Optional.ofNullable(call.get(0, ZipStream.class).error));
      case "inflater", "deflater" -> new ZipStream(null, describe(call, 0));
      default -> new ZipStream(call.get(0, ZipStream.class), describe(call, 1));
    };
  }

  private static List<Object> describe(Call call, int first) {
    List<Object> words = new ArrayList<>(List.of(call.name));
    for (int index = first; index < call.count(); index++) {
      words.add(call.get(index, Object.class));
    }
    return words;
  }

  /** The host's classes for these two cannot go on from a given value. */
  private static int crc(int before, String bytes) {
    int crc = ~before;
    for (int index = 0; index < bytes.length(); index++) {
      crc ^= bytes.charAt(index);
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = crc >>> 1 ^ (-(crc & 1) & CRC_POLYNOMIAL);
      }
    }
    return ~crc;
  }

  private static int adler(int before, String bytes) {
    int low = before & 0xFFFF;
    int high = before >>> Short.SIZE;
    for (int index = 0; index < bytes.length(); index++) {
      low = (low + bytes.charAt(index)) % ADLER_MODULUS;
      high = (high + low) % ADLER_MODULUS;
    }
    return high << Short.SIZE | low;
  }
}
