package io.lockstress.report;

import io.lockstress.results.BadInputException;
import io.lockstress.results.ResultsFile;
import io.lockstress.results.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads the runs in some folders. A file that cannot be read is named, and spoils no other. */
public final class StoredRuns {
  public final List<Run> runs = new ArrayList<>();
  public final List<String> problems = new ArrayList<>();

  public StoredRuns(List<Path> paths) {
    for (Path path : paths) {
      List<Path> files = OutputFolder.resultsIn(path);
      if (files.isEmpty()) {
        problems.add(
            Files.exists(path)
                ? path + " holds no " + ResultsFile.NAME
                : "No such file or folder: " + path);
      }
      for (Path file : files) {
        try {
          runs.addAll(ResultsFile.read(file));
        } catch (BadInputException e) {
          problems.add(String.valueOf(e.getMessage()));
        }
      }
    }
  }

  public Results requireSome() {
    if (runs.isEmpty()) {
      throw new BadInputException(
          problems.isEmpty() ? "The results hold no run" : String.join("\n", problems));
    }
    return new Results(runs);
  }
}
