package io.lockstress.targets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import io.lockstress.subject.Kind;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URI;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.xml.stream.Location;
import org.jspecify.annotations.Nullable;

/** Keeps all that the compiler writes in memory, so that nothing is left beside a user's files. */
final class MemoryFiles extends ForwardingJavaFileManager<StandardJavaFileManager> {
  private final Map<String, Output> classes = new TreeMap<>();
  private final Map<String, SourceFile> origins = new TreeMap<>();

  MemoryFiles(StandardJavaFileManager disk) {
    super(disk);
  }

  Map<String, byte[]> classes() {
    return classes.entrySet().stream()
        .collect(toMap(Map.Entry::getKey, entry -> entry.getValue().content.toByteArray()));
  }

  Map<String, SourceFile> origins() {
    return origins;
  }

  @Override
  public JavaFileObject getJavaFileForOutput(
      Location location, String className, JavaFileObject.Kind kind, @Nullable FileObject sibling) {
    String name = className.replace('.', '/');
    Output output = new Output(name + kind.extension, kind);
    if (kind == JavaFileObject.Kind.CLASS) {
      classes.put(name, output);
      if (sibling instanceof SourceFile source) {
        origins.put(name, source);
      }
    }
    return output;
  }

  @Override
  public FileObject getFileForOutput(
      Location location, String packageName, String relativeName, @Nullable FileObject sibling) {
    return new Output(relativeName, JavaFileObject.Kind.OTHER);
  }

  @Override
  public boolean isSameFile(FileObject one, FileObject other) {
    return one.toUri().equals(other.toUri());
  }

  private static final class Output extends SimpleJavaFileObject {
    private final ByteArrayOutputStream content = new ByteArrayOutputStream();

    Output(String name, Kind kind) {
      super(URI.create("memory:/" + name), kind);
    }

    @Override
    public OutputStream openOutputStream() {
      return content;
    }

    @Override
    public Writer openWriter() {
      return new OutputStreamWriter(content, UTF_8);
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return content.toString(UTF_8);
    }
  }
}
