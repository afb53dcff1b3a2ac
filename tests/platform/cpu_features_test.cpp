// QEMU has no AVX-512, so each missing feature is also tried on made-up CPUID words.
#include "x86/cpu_features.hpp"

#include <cpuid.h>

#include <array>
#include <cstdint>
#include <map>
#include <utility>

#include "support/test.hpp"

namespace fxdct {
namespace {

enum Word { leaf1_edx, leaf1_ecx, leaf7_ebx, leaf7_ecx, extended_ecx, xcr0, word_count };
using Report = std::array<std::uint32_t, word_count>;

Isa widest(const Report& words) {
  return cpuid::widest_allowed(words[0], words[1], words[2], words[3], words[4], words[5]);
}

/// Each bit that matters, as the compiler's own header gives it, and the back end left without it.
std::map<std::pair<int, std::uint32_t>, Isa> needs() {
  std::map<std::pair<int, std::uint32_t>, Isa> left;
  const auto add = [&](Isa isa, Word word, std::initializer_list<std::int64_t> bits) {
    for (const std::int64_t bit : bits) {
      left[{word, static_cast<std::uint32_t>(bit)}] = isa;
    }
  };
  add(Isa::scalar, leaf1_edx, {bit_MMX, bit_FXSAVE, bit_SSE, bit_SSE2});
  add(Isa::sse2, leaf1_ecx,
      {bit_SSE3, bit_SSSE3, bit_SSE4_1, bit_SSE4_2, bit_POPCNT, bit_MOVBE, bit_XSAVE, bit_OSXSAVE,
       bit_AVX, bit_FMA});
  add(Isa::sse2, leaf7_ebx, {bit_AVX2, bit_BMI, bit_BMI2});
  add(Isa::sse2, extended_ecx, {bit_LZCNT});
  add(Isa::sse2, xcr0, {1 << 1, 1 << 2});
  add(Isa::avx2, leaf1_ecx, {bit_F16C});
  add(Isa::avx2, leaf7_ebx,
      {bit_AVX512F, bit_AVX512CD, bit_AVX512DQ, bit_AVX512BW, bit_AVX512VL, bit_AVX512IFMA});
  add(Isa::avx2, leaf7_ecx, {bit_AVX512VBMI, bit_AVX512VBMI2, bit_AVX512VNNI});
  add(Isa::avx2, xcr0, {1 << 5, 1 << 6, 1 << 7});
  return left;
}

TEST_CASE("each missing feature rules out the back ends that use it, and no others") {
  const auto left = needs();
  for (int word = 0; word < word_count; ++word) {
    for (int bit = 0; bit < 32; ++bit) {
      Report words;
      words.fill(UINT32_MAX);
      words[word] &= ~(1U << bit);
      const auto need = left.find({word, 1U << bit});
      CAPTURE(word, bit);
      CHECK(widest(words) == (need == left.end() ? Isa::avx512 : need->second));
    }
  }
}

}  // namespace
}  // namespace fxdct
