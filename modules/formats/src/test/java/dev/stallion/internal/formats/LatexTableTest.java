package dev.stallion.internal.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class LatexTableTest {
  @Test
  void setsNumbersToTheRightAndKeepsNamesText() {
    Table table =
        Table.of(
            List.of(
                new Fields().put("my_method", "[\\input{x}] $&#").put("stall", "1.5 µs"),
                new Fields().put("my_method", "*a--b^^5c~\n").put("stall", "10% to 12%")));
    assertEquals(
        """
        % Needs \\usepackage{booktabs}
        \\begin{tabular}{lr}
        \\toprule
        my\\_method & stall \\\\
        \\midrule
        {[}\\textbackslash{}input\\{x\\}] \\$\\&\\# & 1.5 \\textmu{}s \\\\
        {*}a-{}-b\\textasciicircum{}\\textasciicircum{}5c\\textasciitilde{}\\textbackslash{}x0a & 10\\% to 12\\% \\\\
        \\bottomrule
        \\end{tabular}
        """,
        table.latex());
  }
}
