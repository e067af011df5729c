package dev.stallion.internal.methods;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Rational;
import dev.stallion.internal.formats.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MethodsTest {
  @Test
  void findsEveryNameAndRejectsBadParameters() {
    for (Model model : Model.values()) {
      for (String usage : Methods.names(model)) {
        String plain = usage.replace("[:P]", "");
        for (String form : List.of(plain.replace("[:N]", ""), plain.replace("[:N]", ":N"))) {
          assertEquals(
              usage, Methods.named(model, form.replace(":N", ":3").replace("R+", "arc+")).usage());
        }
      }
    }
    assertEquals(Optional.empty(), Methods.find(Model.STALL, "delayed"));
    for (String name :
        List.of(
            "delay",
            "delay:",
            "delay:N",
            "delay:-1",
            "read-ahead:x",
            "delay:2147483648",
            "arc+",
            "+stride",
            "arc+stride:",
            "min+stride",
            "lru+noisy:2:1.5",
            "lru+noisy:0.5",
            "demand-split-min",
            "demand-pinned-lru:101",
            "arc+stride+stride")) {
      assertThrows(InputException.class, () -> Methods.find(Model.STALL, name), name);
    }
  }

  @Test
  void aMethodThatLacksAFeatureNamesOneThatHasIt() {
    Instance twoDisks =
        Instance.builder().requests("0", "1").cacheSize(1).fetchTime(2).disks(2).build();
    Options flow = Options.defaults().withMethod("flow");
    assertEquals(
        "the flow method does not handle requests on several disks; use `method=auto`",
        assertThrows(
                InputException.class,
                () -> Methods.named(Model.STALL, "flow").solve(twoDisks, flow))
            .getMessage());
  }

  @Test
  void theManualListsEveryMethodAsItDescribesItself() throws IOException {
    Instance any = Instance.builder().requests("0").cacheSize(1).fetchTime(1).build();
    Options options = Options.defaults().withLookahead(Rational.of(7));
    StringBuilder table = new StringBuilder("| `--method` | What it does |\n|---|---|\n");
    for (Method.Kind kind : Method.Kind.values()) {
      List<Method> methods =
          Methods.of(Model.STALL).stream().filter(method -> method.kind() == kind).toList();
      if (!methods.isEmpty()) {
        table.append("| **%s** | |\n".formatted(kind));
      }
      String usual = kind == Method.Kind.ONLINE ? "online" : "whole future";
      for (Method method : methods) {
        String lookahead = method.sight(any, options).toString().replace("7", "N");
        String notes =
            Stream.concat(
                    Stream.of(lookahead).filter(text -> !text.equals(usual)),
                    Settings.options().stream()
                        .filter(method::reads)
                        .map(setting -> "`--" + setting.name() + "`"))
                .collect(Collectors.joining("; "));
        table.append(
            "| `%s` | %s%s |\n"
                .formatted(
                    method.usage(), method.summary(), notes.isEmpty() ? "" : " (" + notes + ")"));
      }
    }
    Files.writeString(Path.of("target/methods.md"), table);
    String manual = Files.readString(Path.of("../../docs/methods.md")).replace("\r\n", "\n");
    assertTrue(manual.contains(table + "\n"), "copy target/methods.md into docs/methods.md");
  }
}
