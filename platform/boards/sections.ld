/* The layout of every image. A board's script gives the memories and the size of the stack. */
ENTRY(board_reset)

SECTIONS {
  .vectors : { KEEP(*(.vectors)) } > FLASH

  .text : {
    *(.text .text.*)
    *(.rodata .rodata.* .srodata .srodata.*)
    . = ALIGN(4);
  } > FLASH

  .ARM.exidx : { *(.ARM.exidx*) } > FLASH

  /* The stack comes first, so that an overflow leaves RAM, which faults on a Cortex-M. */
  .stack (NOLOAD) : {
    board_stack_start = .;
    . += STACK_SIZE;
    KEEP(*(.more_stack)) /* for a program that needs it */
    . = ALIGN(16);
    board_stack_end = .;
  } > RAM

  .data : ALIGN(4) {
    board_data_start = .;
    *(.data .data.* .sdata .sdata.*)
    . = ALIGN(4);
    board_data_end = .;
  } > RAM AT > FLASH
  board_data_image = LOADADDR(.data);

  .bss (NOLOAD) : ALIGN(4) {
    board_bss_start = .;
    *(.bss .bss.* .sbss .sbss.* COMMON)
    . = ALIGN(4);
    board_bss_end = .;
  } > RAM

  .init_array : { KEEP(*(.preinit_array* .init_array*)) } > FLASH
  ASSERT(SIZEOF(.init_array) == 0, "the start-up code runs no static constructors")

  board_spare_start = ORIGIN(SPARE);
}
