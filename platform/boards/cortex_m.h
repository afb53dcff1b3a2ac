/* core.h for Cortex-M. */
#ifndef FXDCT_CORTEX_M_H
#define FXDCT_CORTEX_M_H

/* With BOARD_STRICT the FPU stays off and unaligned accesses fault, as some systems have it. */
CORE_INLINE void core_prepare(void) {
#if defined(BOARD_STRICT)
  volatile uint32_t* const configuration = (volatile uint32_t*)0xE000ED14;
  *configuration |= 1U << 3;
#elif defined(__ARM_FP) || defined(__ARM_FEATURE_MVE)
  /* The FPU and Helium fault until CPACR grants access to coprocessors 10 and 11. */
  volatile uint32_t* const cpacr = (volatile uint32_t*)0xE000ED88;
  *cpacr |= 0xFU << 20;
#endif
  __asm__ volatile("dsb\n isb" ::: "memory");
}

CORE_INLINE int core_call_host(int operation, const void* arguments) {
  register int result __asm__("r0") = operation;
  register const void* block __asm__("r1") = arguments;
  __asm__ volatile("bkpt 0xAB" : "+r"(result) : "r"(block) : "memory");
  return result;
}

CORE_INLINE const uint8_t* core_stack_pointer(void) {
  const uint8_t* pointer = 0;
  __asm__ volatile("mov %0, sp" : "=r"(pointer) : : "memory");
  return pointer;
}

/* A 24-bit timer that counts down. */
typedef struct SysTick {
  uint32_t control;
  uint32_t reload;
  uint32_t value;
} SysTick;

#define SYSTICK ((volatile SysTick*)0xE000E010)
enum { TICKS_MASK = 0xFFFFFF, RUN_ON_CORE_CLOCK = 5, REACHED_ZERO = 1 << 16 };

CORE_INLINE void core_start_timer(void) {
  SYSTICK->control = 0;
  SYSTICK->reload = TICKS_MASK;
  SYSTICK->value = 0;
  SYSTICK->control = RUN_ON_CORE_CLOCK;
}

CORE_INLINE uint32_t core_read_timer(void) {
  const uint32_t ticks = (0 - SYSTICK->value) & TICKS_MASK;
  return (SYSTICK->control & REACHED_ZERO) != 0 ? CORE_TIMER_OVERFLOW : ticks;
}

CORE_INLINE void core_spin(uint32_t rounds) {
  __asm__ volatile(".syntax unified\n 1: subs %0, #1\n bne 1b" : "+l"(rounds) : : "cc");
}

/* No interrupt is enabled, and every other fault escalates to a hard fault. The core has then put
 * the faulting address in the seventh word on the stack. */
#define CORE_VECTORS(stack_end, reset, report_fault)               \
  __attribute__((naked)) static void fault(void) {                 \
    __asm__("ldr r0, [sp, #24]\n bl " #report_fault);              \
  }                                                                \
  __attribute__((section(".vectors"), used)) static const struct { \
    uint32_t* stack;                                               \
    void (*handlers[3])(void); /* reset, NMI and hard fault */     \
  } vectors = {stack_end, {reset, fault, fault}}

#endif
