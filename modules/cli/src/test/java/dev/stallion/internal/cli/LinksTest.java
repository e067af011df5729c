package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows every relative link of the manual, to its file and its heading. */
class LinksTest {
  private static final Path ROOT = Path.of("../..");

  /** What the release archive holds too, so that a link works there as in a checkout. */
  private static final Set<String> SHIPPED =
      Set.of("README.md", "LICENSE", "docs", "examples", "notebooks", "verification/check.py");

  private static final Pattern FENCED = Pattern.compile("(?ms)^ *```.*?^ *```");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ +(.*)$");
  private static final Pattern RELATIVE_LINK =
      Pattern.compile("\\]\\((?![a-z]+:)([^)#]*)(?:#([^)]*))?\\)");

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(ROOT.resolve("README.md")));
    for (String folder : List.of("docs", "examples")) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
        files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
      }
    }
    assertTrue(pages.contains(ROOT.resolve("docs/install.md")));
    List<String> broken = new ArrayList<>();
    for (Path page : pages) {
      brokenLinks(ROOT, page).forEach(link -> broken.add(ROOT.relativize(page) + ": " + link));
    }
    assertEquals(List.of(), broken);
  }

  @Test
  void missingFilesHeadingsAndUnshippedFilesAreNoticed(@TempDir Path root) throws IOException {
    Files.createFile(root.resolve("pom.xml"));
    Path page = Files.createDirectory(root.resolve("docs")).resolve("page.md");
    Files.writeString(
        page,
        """
        # Build, `solve` and read
        ## Twice
        ## Twice
        ```sh
        # comment [code](nowhere.md)
        ```
        [a](#build-solve-and-read) [b](page.md#twice-1) [c](https://example.org/#d) [e](.)
        [f](gone.md) [g](#comment) [h](page.md#twice-2) [i](../pom.xml)
        """);
    assertEquals(
        List.of("(gone.md)", "(#comment)", "(page.md#twice-2)", "(../pom.xml)"),
        brokenLinks(root, page));
  }

  private static List<String> brokenLinks(Path root, Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (MatchResult link : RELATIVE_LINK.matcher(prose(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1)).normalize();
      String anchor = link.group(2);
      if (!Files.exists(target)
          || SHIPPED.stream().noneMatch(root.relativize(target)::startsWith)
          || (anchor != null && !anchors(target).contains(anchor))) {
        broken.add(link.group().substring(1));
      }
    }
    return broken;
  }

  /** Names the headings as GitHub does: a repeated one gets -1, -2 and so on. */
  private static Set<String> anchors(Path page) throws IOException {
    Set<String> anchors = new HashSet<>();
    for (MatchResult heading : HEADING.matcher(prose(page)).results().toList()) {
      String words = heading.group(1).toLowerCase(Locale.ROOT).replaceAll("(?U)[^\\w -]", "");
      String name = words.replace(' ', '-');
      String anchor = name;
      for (int repeat = 1; !anchors.add(anchor); repeat++) {
        anchor = name + "-" + repeat;
      }
    }
    return anchors;
  }

  private static String prose(Path page) throws IOException {
    return FENCED.matcher(Files.readString(page)).replaceAll("");
  }
}
