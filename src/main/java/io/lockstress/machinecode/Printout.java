package io.lockstress.machinecode;

import io.lockstress.results.BadInputException;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One method as HotSpot prints it without a disassembler: its bytes in hex, and their scopes. */
final class Printout {
  private static final Pattern HEADER =
      Pattern.compile("Compiled method \\(c2\\).* (\\S+)::(\\S+)( @ \\d+)? \\(\\d+ bytes\\)");
  private static final Pattern ADDRESSED = Pattern.compile(" *0x([0-9a-f]+): (.*)");
  private static final Pattern BYTECODE = Pattern.compile(";\\*(\\w+)(?: ([^{ ]+))?");
  private static final Pattern FRAME =
      Pattern.compile("; - (?:\\(reexecute\\) )?(\\S+)::\\S+@-?\\d+(?: \\(line (\\d+)\\))?");

  /** A scope is printed before the four bytes in which the last of its instructions ends. */
  private static final int GROUP = 4;

  final String owner;
  final String name;
  final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  int entry;

  private final NavigableMap<Integer, Scope> scopesByEnd = new TreeMap<>();
  private final NavigableSet<Integer> javaCalls = new TreeSet<>();
  private long start = -1;
  private int offset;

  private Printout(String owner, String name) {
    this.owner = owner;
    this.name = name;
  }

  /** A method whose printout was cut off is left out. */
  static List<Printout> allIn(String output) {
    List<Printout> found = new ArrayList<>();
    Printout current = null;
    boolean inCode = false;
    for (String line : output.lines().toList()) {
      Matcher header = HEADER.matcher(line);
      if (header.find()) {
        current = new Printout(header.group(1).replace('.', '/'), header.group(2));
        inCode = false;
      } else if (line.startsWith("[Disassembly]")) {
        throw new BadInputException(
            "This JVM has the hsdis library, and so does not print its code as bytes. Name one"
                + " without it.");
      } else if (line.startsWith("[MachCode]")) {
        inCode = true;
      } else if (current != null && line.matches("\\[(/MachCode|Stub Code|Exception Handler)]")) {
        found.add(current);
        current = null;
      } else if (current != null && inCode) {
        current.read(line);
      }
    }
    return found;
  }

  private void read(String line) {
    Matcher addressed = ADDRESSED.matcher(line);
    if (line.equals("[Verified Entry Point]")) {
      entry = bytes.size();
    } else if (addressed.matches()) {
      long address = Long.parseUnsignedLong(addressed.group(1), 16);
      start = start < 0 ? address : start;
      offset = (int) (address - start);
      if (addressed.group(2).matches("[0-9a-f |]+")) {
        byte[] more = HexFormat.of().parseHex(addressed.group(2).replaceAll("[ |]", ""));
        // After a label, HotSpot may print a few bytes again.
        int again = Math.max(0, Math.min(more.length, bytes.size() - offset));
        bytes.write(more, again, more.length - again);
      }
    }
    if (line.contains("{static_call}") || line.contains("virtual_call}")) {
      javaCalls.add(offset);
    }
    Matcher bytecode = BYTECODE.matcher(line);
    Matcher frame = FRAME.matcher(line);
    if (bytecode.find()) {
      scopesByEnd.put(
          offset + GROUP,
          new Scope(
              bytecode.group(1),
              bytecode.group(2) == null ? "" : bytecode.group(2),
              new ArrayList<>()));
    } else if (frame.find()) {
      scopesByEnd
          .computeIfAbsent(offset + GROUP, end -> new Scope("", "", new ArrayList<>()))
          .frames()
          .add(
              new Scope.Frame(
                  frame.group(1).replace('.', '/'),
                  frame.group(2) == null ? 0 : Integer.parseInt(frame.group(2))));
    }
  }

  /** The scope of the instruction that ends just before this offset. */
  Scope scopeBefore(int end) {
    Map.Entry<Integer, Scope> next = scopesByEnd.ceilingEntry(end);
    return next == null ? Scope.UNKNOWN : next.getValue();
  }

  boolean callsJavaAt(int call) {
    return !javaCalls.subSet(call - GROUP, false, call, true).isEmpty();
  }
}
