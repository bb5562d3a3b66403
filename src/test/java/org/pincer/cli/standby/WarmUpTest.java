package org.pincer.cli.standby;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pincer.Pincer;

/** The Python package's tests drive the rest of this package, but would not see this fail. */
class WarmUpTest {
  @Test
  void itSolvesItsProblem(@TempDir Path folder) throws IOException {
    try (Pincer pincer = Pincer.start()) {
      assertThat(WarmUp.run(folder, pincer)).isZero();
    }
    assertThat(folder.resolve("events")).content().contains("exact solve");
  }
}
