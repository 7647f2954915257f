package io.lockstress.stress.fork;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One iteration of sampling, as the host sends it to a fork.
 *
 * @param classes bytecode by slashed name, which hides the classpath's
 * @param crowded whether there are more actors than cores
 * @param patient whether a hang would be a violation, and so needs more evidence
 */
public record IterationRequest(
    Map<String, byte[]> classes,
    List<String> classpath,
    String runner,
    Form form,
    int millis,
    boolean crowded,
    boolean noise,
    boolean patient) {
  /** What is sampled. The runner of a program is the test whose one actor runs it. */
  public enum Form {
    ACTORS,
    TERMINATION,
    PROGRAM
  }

  /** The byte before a request. */
  public static final int SAMPLE = 1;

  /** The byte that asks a fork to end its iteration early. */
  public static final int STOP = 2;

  public void write(DataOutput out) throws IOException {
    out.writeInt(classes.size());
    for (Map.Entry<String, byte[]> entry : classes.entrySet()) {
      out.writeUTF(entry.getKey());
      out.writeInt(entry.getValue().length);
      out.write(entry.getValue());
    }
    out.writeInt(classpath.size());
    for (String entry : classpath) {
      out.writeUTF(entry);
    }
    out.writeUTF(runner);
    out.writeUTF(form.name());
    out.writeInt(millis);
    out.writeBoolean(crowded);
    out.writeBoolean(noise);
    out.writeBoolean(patient);
  }

  static IterationRequest read(DataInput in) throws IOException {
    Map<String, byte[]> classes = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      String name = in.readUTF();
      byte[] code = new byte[in.readInt()];
      in.readFully(code);
      classes.put(name, code);
    }
    List<String> classpath = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      classpath.add(in.readUTF());
    }
    return new IterationRequest(
        classes,
        classpath,
        in.readUTF(),
        Form.valueOf(in.readUTF()),
        in.readInt(),
        in.readBoolean(),
        in.readBoolean(),
        in.readBoolean());
  }
}
