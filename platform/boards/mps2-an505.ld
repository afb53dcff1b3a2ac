/* Arm MPS2 with AN505, Cortex-M33. The core starts in the secure state, and stays there. */
MEMORY {
  FLASH (rx) : ORIGIN = 0x10000000, LENGTH = 4M
  RAM (rw) : ORIGIN = 0x38000000, LENGTH = 2M
  SPARE (rw) : ORIGIN = 0x80000000, LENGTH = 16M
}
STACK_SIZE = 64K;
INCLUDE sections.ld
