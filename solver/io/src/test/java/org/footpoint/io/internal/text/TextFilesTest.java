package org.footpoint.io.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.footpoint.error.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false", "UTF-8,true", "UTF-16LE,false", "UTF-16LE,true",
    "UTF-16BE,false", "UTF-16BE,true", "UTF-32LE,true", "UTF-32BE,true"
  })
  void decodesEveryEncodingAndLineEnd(String charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + "a = 1\r\n# Δx, Möbius\rb = 2\n";
    Path file = Files.write(folder.resolve("a.toml"), text.getBytes(Charset.forName(charset)));
    assertThat(TextFiles.read(file)).isEqualTo("a = 1\n# Δx, Möbius\nb = 2\n");
  }

  @Test
  void namesTheLineOfAnOldCodePage() throws IOException {
    byte[] bytes = "a = 1\r\n# Möbius\r\n".getBytes(StandardCharsets.ISO_8859_1);
    Path file = Files.write(folder.resolve("a.toml"), bytes);
    assertThatThrownBy(() -> TextFiles.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("a.toml, line 2", "save the file as UTF-8");
  }

  @Test
  void refusesWhatIsNoTextFile() throws IOException {
    Path binary = Files.writeString(folder.resolve("a.toml"), "first\nsec\0nd");
    assertThatThrownBy(() -> TextFiles.read(binary)).hasMessageContaining("line 2: a zero byte");
    assertThatThrownBy(() -> TextFiles.read(folder)).hasMessageContaining("a folder");
    assertThatThrownBy(() -> TextFiles.read(folder.resolve("b"))).hasMessageContaining("no such");
  }
}
