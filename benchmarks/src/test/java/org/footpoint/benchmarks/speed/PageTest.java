package org.footpoint.benchmarks.speed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PageTest {
  @Test
  void freshRowsReplaceTheirOwnAndKeepAllElse() {
    Map<String, String> old = Map.of("a", "| `a` | 1 |", "b", "| `b` | 2 |", "c", "| `c` | 3 |");
    String page = Page.updated("Before\n", List.of("a", "b", "c"), old, "") + "After\n";
    assertThat(Page.updated(page, List.of("a", "c"), Map.of("c", "| `c` | 4 |"), ""))
        .isEqualTo(page.replace("| 3 |", "| 4 |"))
        .containsSubsequence("Before", "| `a` | 1 |", "| `b` | 2 |", "| `c` | 4 |", "After");
  }
}
