/* QEMU's generic RISC-V board. It has one memory, and starts at its first address. */
MEMORY {
  FLASH (rx) : ORIGIN = 0x80000000, LENGTH = 4M
  RAM (rw) : ORIGIN = 0x80400000, LENGTH = 4M
  SPARE (rw) : ORIGIN = 0x81000000, LENGTH = 16M
}
STACK_SIZE = 64K;
INCLUDE sections.ld
