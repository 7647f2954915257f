package io.lockstress.vm.jdk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/**
 * The state of an inflater or a deflater as a value: the calls that have led to it. The latest
 * state keeps the host's own stream, and any other makes one again by repeating its calls.
 */
final class ZipStream {
  private static final int FINISH = 4;

  private final @Nullable ZipStream before;

  /** The name of a native of {@code guest.Zip}, and its arguments. */
  private final List<Object> call;

  private final int hash;
  private @Nullable Object live;

  /** What the call gave: its counts, packed as the JDK has them, and what it wrote. */
  long counts;

  String output = "";
  @Nullable String error;
  int checksum;

  ZipStream(@Nullable ZipStream before, List<Object> call) {
    this.before = before;
    this.call = call;
    hash = 31 * (before == null ? 0 : before.hash) + call.hashCode();
    live = perform(before == null ? this : before.take());
  }

  /** Several interpreters may go on from a stream that a prelude has left. */
  private synchronized Object take() {
    Object stream = live;
    live = null;
    if (stream == null) {
      Deque<ZipStream> states = new ArrayDeque<>();
      for (ZipStream state = this; state != null; state = state.before) {
        states.push(state);
      }
      stream = this;
      for (ZipStream state : states) {
        stream = state.perform(stream);
      }
    }
    return stream;
  }

  /** The first call has no stream, and makes it. */
  private Object perform(Object old) {
    Object stream = old;
    if (call.get(0).equals("inflater")) {
      stream = new Inflater(number(1) != 0);
    } else if (call.get(0).equals("deflater")) {
      stream = new Deflater(number(1), number(2) != 0);
    }
    try {
      if (stream instanceof Inflater inflater) {
        inflate(inflater);
      } else {
        deflate((Deflater) stream);
      }
    } catch (DataFormatException | IllegalArgumentException refused) {
      error = refused.getMessage() == null ? "" : refused.getMessage();
    }
    return stream;
  }

  private void inflate(Inflater inflater) throws DataFormatException {
    switch ((String) call.get(0)) {
      case "reset" -> inflater.reset();
      case "setDictionary" -> inflater.setDictionary(input());
      case "convert" -> {
        byte[] room = new byte[number(2)];
        long read = inflater.getBytesRead();
        inflater.setInput(input());
        int written = inflater.inflate(room);
        keep(inflater.getBytesRead() - read, room, written, inflater.finished());
        counts |= inflater.needsDictionary() ? Long.MIN_VALUE : 0;
      }
      default -> {}
    }
    checksum = inflater.getAdler();
  }

  private void deflate(Deflater deflater) {
    switch ((String) call.get(0)) {
      case "reset" -> deflater.reset();
      case "setDictionary" -> deflater.setDictionary(input());
      case "convert" -> {
        byte[] room = new byte[number(2)];
        long read = deflater.getBytesRead();
        int flush = number(3);
        int settings = number(4);
        if ((settings & 1) != 0) {
          deflater.setStrategy(settings >> 1 & 3);
          deflater.setLevel(settings >> 3);
        }
        if (flush == FINISH) {
          deflater.finish();
        }
        deflater.setInput(input());
        int written = deflater.deflate(room, 0, room.length, flush % FINISH);
        keep(deflater.getBytesRead() - read, room, written, deflater.finished());
      }
      default -> {}
    }
    checksum = deflater.getAdler();
  }

  private void keep(long read, byte[] room, int written, boolean finished) {
    output = new String(room, 0, written, ISO_8859_1);
    counts = read | (long) written << 31 | (finished ? 1L << 62 : 0);
  }

  private byte[] input() {
    return ((String) call.get(1)).getBytes(ISO_8859_1);
  }

  private int number(int index) {
    return (Integer) call.get(index);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Histories share their beginnings.
  public boolean equals(@Nullable Object other) {
    ZipStream mine = this;
    ZipStream theirs = other instanceof ZipStream stream ? stream : null;
    while (mine != theirs && mine != null && theirs != null && mine.call.equals(theirs.call)) {
      mine = mine.before;
      theirs = theirs.before;
    }
    return mine == theirs;
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
