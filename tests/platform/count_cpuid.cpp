// Steps through detection one instruction at a time, and fails if it asks the CPU again.
#include <ucontext.h>

#include <csignal>
#include <cstdio>

#include "fxdct/c/common.h"

namespace {

volatile std::sig_atomic_t seen = 0;

void look_at_next_instruction(int /*signal*/, siginfo_t* /*info*/, void* context) {
  const auto* const next = reinterpret_cast<const unsigned char*>(
      static_cast<ucontext_t*>(context)->uc_mcontext.gregs[REG_RIP]);
  if (next[0] == 0x0F && next[1] == 0xA2) {
    seen = seen + 1;
  }
}

__attribute__((noinline)) void toggle_trap_flag() {
  asm volatile("pushfq; xorq $0x100, (%%rsp); popfq" : : : "memory", "cc");
}

template <class Run>
int count_cpuid(Run run) {
  seen = 0;
  toggle_trap_flag();
  run();
  toggle_trap_flag();
  return seen;
}

}  // namespace

int main() {
  struct sigaction action = {};
  action.sa_sigaction = look_at_next_instruction;
  action.sa_flags = SA_SIGINFO;
  sigaction(SIGTRAP, &action, nullptr);
  int leaf = 0;
  if (count_cpuid([&] { asm volatile("cpuid" : "+a"(leaf) : : "ebx", "ecx", "edx"); }) != 1) {
    std::puts("this system cannot step through a program");
    return 4;
  }
  const size_t first = fxdct_available_isas(nullptr, 0);
  size_t second = 0;
  const int count = count_cpuid([&] { second = fxdct_available_isas(nullptr, 0); });
  std::printf("%zu back ends, then %zu with %d CPUID instructions\n", first, second, count);
  return first == second && count == 0 ? 0 : 1;
}
