/* Faults on purpose, to show that a fault fails a test. On the M0 and a strict board it is an
 * unaligned load, which shows that the board checks alignment. */
#include "board.h"

int main(void) {
#if defined(__ARM_FEATURE_UNALIGNED) || !defined(__arm__)
  __builtin_trap();
#else
  volatile uintptr_t address = (uintptr_t)board_spare_memory() + 1;
  (void)*(volatile uint32_t*)address;
  return 0;
#endif
}
