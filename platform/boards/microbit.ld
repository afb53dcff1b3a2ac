/* BBC micro:bit, Cortex-M0. SPARE exists only when QEMU is given a larger nrf51-soc.sram-size. */
MEMORY {
  FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 256K
  RAM (rw) : ORIGIN = 0x20000000, LENGTH = 16K
  SPARE (rw) : ORIGIN = 0x20010000, LENGTH = 16M
}
STACK_SIZE = 2816;
INCLUDE sections.ld
