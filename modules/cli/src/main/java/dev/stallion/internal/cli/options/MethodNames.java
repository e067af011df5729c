package dev.stallion.internal.cli.options;

import dev.stallion.core.Model;
import dev.stallion.internal.methods.Method;
import dev.stallion.internal.methods.Methods;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** The methods of all models, for help texts and shell completion. */
public final class MethodNames implements Iterable<String> {
  @Override
  public Iterator<String> iterator() {
    return Arrays.stream(Model.values())
        .flatMap(model -> Methods.names(model).stream())
        .distinct()
        .iterator();
  }

  /** Returns the methods by model and kind, as the end of a command's help. */
  public static String help() {
    StringBuilder text = new StringBuilder();
    for (Model model : Model.values()) {
      text.append("\nMethods of the ").append(model).append(" model:\n");
      for (Method.Kind kind : Method.Kind.values()) {
        List<Method> methods = Methods.of(model).stream().filter(m -> m.kind() == kind).toList();
        if (!methods.isEmpty()) {
          text.append("  ").append(kind).append('\n');
        }
        methods.forEach(m -> text.append("    %-24s %s\n".formatted(m.usage(), m.summary())));
      }
    }
    return text.toString();
  }
}
