/* The vector table and the way from reset to main. The symbols come from sections.ld. */
#include "board.h"
#include "core.h"

extern uint32_t board_stack_end[];
extern const uint32_t board_data_image[];
extern uint32_t board_data_start[], board_data_end[];
extern uint32_t board_bss_start[], board_bss_end[];
extern uint8_t board_spare_start[];

int main(void);
void board_reset(void);

uint8_t* board_spare_memory(void) { return board_spare_start; }

void board_reset(void) {
  core_prepare();
  const uint32_t* image = board_data_image;
  for (uint32_t* word = board_data_start; word != board_data_end; ++word) {
    *word = *image++;
  }
  for (uint32_t* word = board_bss_start; word != board_bss_end; ++word) {
    *word = 0;
  }
  board_exit(main());
}

/* Prints the address of the faulting instruction, which addr2line turns into a place. */
__attribute__((used)) static void report_fault(uint32_t address) {
  char digits[9];
  for (int i = 0; i < 8; ++i) {
    digits[i] = "0123456789abcdef"[(address >> (28 - 4 * i)) & 15];
  }
  digits[8] = '\0';
  board_fail("fault at 0x", digits);
}

CORE_VECTORS(board_stack_end, board_reset, report_fault);
