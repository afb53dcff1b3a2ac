/* core.h for 32-bit RISC-V in machine mode. */
#ifndef FXDCT_RISCV_H
#define FXDCT_RISCV_H

/* Assemblers count the control registers as an extension, which rv32imc does not name. */
#define WITH_CONTROL_REGISTERS(code) ".option push\n .option arch, +zicsr\n" code "\n .option pop"

CORE_INLINE void core_prepare(void) {}

/* The host knows the call by these three uncompressed instructions, within one page. */
CORE_INLINE int core_call_host(int operation, const void* arguments) {
  register int result __asm__("a0") = operation;
  register const void* block __asm__("a1") = arguments;
  __asm__ volatile(
      ".balign 16\n .option push\n .option norvc\n"
      "slli zero, zero, 31\n ebreak\n srai zero, zero, 7\n .option pop"
      : "+r"(result)
      : "r"(block)
      : "memory");
  return result;
}

CORE_INLINE const uint8_t* core_stack_pointer(void) {
  const uint8_t* pointer = 0;
  __asm__ volatile("mv %0, sp" : "=r"(pointer) : : "memory");
  return pointer;
}

/* The board's 64-bit timer, which counts up. */
#define MACHINE_TIME ((volatile uint32_t*)0x0200BFF8)

CORE_INLINE void core_start_timer(void) {
  MACHINE_TIME[1] = 0;
  MACHINE_TIME[0] = 0;
}

CORE_INLINE uint32_t core_read_timer(void) {
  const uint32_t ticks = MACHINE_TIME[0];
  return MACHINE_TIME[1] != 0 ? CORE_TIMER_OVERFLOW : ticks;
}

CORE_INLINE void core_spin(uint32_t rounds) {
  __asm__ volatile("1: addi %0, %0, -1\n bnez %0, 1b" : "+r"(rounds));
}

#define CORE_VECTORS(stack_end, reset, report_fault)                       \
  __asm__(                                                                 \
      WITH_CONTROL_REGISTERS(".pushsection .vectors, \"ax\"\n"             \
                             "la sp, " #stack_end "\n"                     \
                             "la t0, 1f\n csrw mtvec, t0\n j " #reset "\n" \
                             ".balign 4\n 1: csrr a0, mepc\n j " #report_fault "\n .popsection"))

#endif
