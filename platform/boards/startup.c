/* The vector table and the way from reset to main. The symbols come from sections.ld. */
#include "board.h"

extern uint32_t board_stack_end[];
extern const uint32_t board_data_image[];
extern uint32_t board_data_start[], board_data_end[];
extern uint32_t board_bss_start[], board_bss_end[];
extern uint8_t board_spare_start[];

int main(void);
void board_reset(void);

uint8_t* board_spare_memory(void) { return board_spare_start; }

/* The FPU and Helium fault until CPACR grants access to coprocessors 10 and 11. */
static void enable_coprocessors(void) {
#if defined(__ARM_FP) || defined(__ARM_FEATURE_MVE)
  volatile uint32_t* const cpacr = (volatile uint32_t*)0xE000ED88;
  *cpacr |= 0xFU << 20;
  __asm__ volatile("dsb\n isb" ::: "memory");
#endif
}

void board_reset(void) {
  enable_coprocessors();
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
__attribute__((used)) static void report_fault(const uint32_t* stacked_registers) {
  const uint32_t address = stacked_registers[6];
  char digits[9];
  for (int i = 0; i < 8; ++i) {
    digits[i] = "0123456789abcdef"[(address >> (28 - 4 * i)) & 15];
  }
  digits[8] = '\0';
  board_fail("fault at 0x", digits);
}

__attribute__((naked)) static void fault(void) { __asm__("mov r0, sp\n bl report_fault"); }

/* No interrupt is enabled, and every other fault escalates to a hard fault. */
__attribute__((section(".vectors"), used)) static const struct {
  uint32_t* stack;
  void (*reset)(void);
  void (*non_maskable_interrupt)(void);
  void (*hard_fault)(void);
} vectors = {board_stack_end, board_reset, fault, fault};
