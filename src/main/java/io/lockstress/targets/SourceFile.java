package io.lockstress.targets;

import io.lockstress.results.TextFiles;
import io.lockstress.subject.Kind;
import java.nio.file.Path;
import javax.tools.SimpleJavaFileObject;

/** A user's source file, held as text so that its encoding and its folder no longer matter. */
final class SourceFile extends SimpleJavaFileObject {
  private static final int MAX_MEGABYTES = 2;

  private final Path path;
  private final String original;
  private String compiled;

  SourceFile(Path path) {
    super(path.toUri(), Kind.SOURCE);
    this.path = path;
    this.original = TextFiles.read(path, MAX_MEGABYTES);
    this.compiled = original;
  }

  Path path() {
    return path;
  }

  String text() {
    return original;
  }

  String baseName() {
    return path.getFileName().toString().replaceFirst("(?i)\\.java$", "");
  }

  /** Adds words without a line break, so that line numbers still match the user's file. */
  void insert(int position, String words) {
    compiled = compiled.substring(0, position) + words + compiled.substring(position);
  }

  void undoInsertions() {
    compiled = original;
  }

  @Override
  public CharSequence getCharContent(boolean ignoreEncodingErrors) {
    return compiled;
  }

  /** A download is often saved under another name than its class's. */
  @Override
  public boolean isNameCompatible(String simpleName, Kind kind) {
    return kind == Kind.SOURCE && !simpleName.endsWith("-info");
  }
}
