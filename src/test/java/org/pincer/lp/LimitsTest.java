package org.pincer.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LimitsTest {
  private final Limits limits = new Limits(0.05, 0, Limits.UNLIMITED, () -> false);

  /** A result's relative gap divides by the smaller of the two, and must meet the tolerance. */
  @Test
  void theToleranceIsAShareOfTheSmallerOfCostAndBound() {
    assertThat(limits.allowedGap(105)).isCloseTo(5, within(1e-12));
    assertThat(limits.allowedGap(-100)).isCloseTo(5, within(1e-12));
  }
}
