/* What the start-up code and the measurements need of a core, for each instruction set:
 *
 *   core_prepare        sets the core up, before anything else runs
 *   core_call_host      makes a semihosting call
 *   core_stack_pointer  gives the caller's stack pointer
 *   core_start_timer    starts a timer that ticks once in a fixed number of instructions, if QEMU
 *   core_read_timer     runs with -icount; the count is CORE_TIMER_OVERFLOW once it is too large
 *   core_spin           runs two instructions for each round
 *   CORE_VECTORS        defines where the core starts, and where it goes on a fault */
#ifndef FXDCT_CORE_H
#define FXDCT_CORE_H

#include <stdint.h>

#define CORE_INLINE static inline __attribute__((always_inline))
#define CORE_TIMER_OVERFLOW UINT32_MAX

#if defined(__riscv)
#include "riscv.h"
#else
#include "cortex_m.h"
#endif

#endif
