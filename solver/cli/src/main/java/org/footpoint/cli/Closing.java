package org.footpoint.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.Set;
import org.footpoint.io.internal.output.OutputSettings;
import org.footpoint.model.Frame;
import org.footpoint.model.Result;

/** The last lines of a run: what it found, and how to look at it. */
final class Closing {
  private Closing() {}

  static void printFields(PrintWriter out, Result result) {
    Frame frame = result.frame();
    for (String field : frame.fields()) {
      StringBuilder line = new StringBuilder(field);
      line.append(": min ").append(Numbers.rounded(frame.min(field), 6));
      line.append(", max ").append(Numbers.rounded(frame.max(field), 6));
      line.append(", integral ").append(Numbers.rounded(frame.integral(field), 6));
      Double correction = result.report().corrections().get(field);
      if (correction != null) {
        line.append(" (held by corrections of ").append(Numbers.rounded(correction, 3)).append(')');
      }
      OptionalDouble error = frame.error(field);
      if (error.isPresent()) {
        line.append(", error ").append(Numbers.rounded(error.getAsDouble(), 4));
      }
      out.println(line);
    }
  }

  static void printFiles(PrintWriter out, Path folder, OutputSettings settings) {
    Set<OutputSettings.Format> formats = settings.formats();
    if (formats.contains(OutputSettings.Format.PNG)) {
      out.println("picture:   " + folder.resolve("preview.png"));
    }
    if (formats.contains(OutputSettings.Format.HTML)) {
      out.println("browser:   " + folder.resolve("view.html"));
    }
    if (formats.contains(OutputSettings.Format.VTK)) {
      out.println("ParaView:  " + folder.resolve("result.pvd"));
    }
    if (formats.contains(OutputSettings.Format.CSV)) {
      out.println("values:    " + folder.resolve("result.csv"));
    }
    out.println("summary:   " + folder.resolve("summary.json"));
  }
}
