#include "base/dispatch.hpp"

namespace fxdct {
namespace {

template <class Visit, Isa... isas>
void for_each_available(Visit visit, IsaSet<isas...> /*set*/) {
  ((cpu_supports(isas) ? visit(isas) : void()), ...);
}

}  // namespace
}  // namespace fxdct

size_t fxdct_available_isas(fxdct_isa* isas, size_t capacity) {
  size_t count = 0;
  const auto list = [&](fxdct::Isa isa) {
    if (count < capacity) {
      isas[count] = static_cast<fxdct_isa>(isa);
    }
    ++count;
  };
  fxdct::for_each_available(list, fxdct::CompiledIsas{});
  return count;
}

const char* fxdct_isa_name(fxdct_isa isa) {
  switch (isa) {
    case FXDCT_ISA_BEST: return "best";
    case FXDCT_ISA_SCALAR: return "scalar";
    case FXDCT_ISA_SSE2: return "sse2";
    case FXDCT_ISA_AVX2: return "avx2";
    case FXDCT_ISA_AVX512: return "avx512";
    case FXDCT_ISA_NEON: return "neon";
    case FXDCT_ISA_DSP: return "dsp";
    case FXDCT_ISA_HELIUM: return "helium";
  }
  return nullptr;
}
