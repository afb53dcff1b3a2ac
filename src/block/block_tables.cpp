// Quantisation tables and the zigzag order.
#include "base/compiler.hpp"
#include "block/tables.hpp"
#include "fxdct/c/block.h"

// clang-format off
const uint16_t fxdct_luminance_table[64] = {
     16,  11,  10,  16,  24,  40,  51,  61,
     12,  12,  14,  19,  26,  58,  60,  55,
     14,  13,  16,  24,  40,  57,  69,  56,
     14,  17,  22,  29,  51,  87,  80,  62,
     18,  22,  37,  56,  68, 109, 103,  77,
     24,  35,  55,  64,  81, 104, 113,  92,
     49,  64,  78,  87, 103, 121, 120, 101,
     72,  92,  95,  98, 112, 100, 103,  99,
};

const uint16_t fxdct_chrominance_table[64] = {
     17,  18,  24,  47,  99,  99,  99,  99,
     18,  21,  26,  66,  99,  99,  99,  99,
     24,  26,  56,  99,  99,  99,  99,  99,
     47,  66,  99,  99,  99,  99,  99,  99,
     99,  99,  99,  99,  99,  99,  99,  99,
     99,  99,  99,  99,  99,  99,  99,  99,
     99,  99,  99,  99,  99,  99,  99,  99,
     99,  99,  99,  99,  99,  99,  99,  99,
};

const uint8_t fxdct_zigzag_order[64] = {
      0,   1,   8,  16,   9,   2,   3,  10,
     17,  24,  32,  25,  18,  11,   4,   5,
     12,  19,  26,  33,  40,  48,  41,  34,
     27,  20,  13,   6,   7,  14,  21,  28,
     35,  42,  49,  56,  57,  50,  43,  36,
     29,  22,  15,  23,  30,  37,  44,  51,
     58,  59,  52,  45,  38,  31,  39,  46,
     53,  60,  61,  54,  47,  55,  62,  63,
};
// clang-format on

namespace fxdct {

bool steps_within(const uint16_t* table, unsigned largest) {
  for (int i = 0; i < 64; ++i) {
    if (table[i] == 0 || table[i] > largest) {
      return false;
    }
  }
  return true;
}

void scale_steps(const uint16_t* base, unsigned quality, uint16_t* table) {
  const unsigned percent = percent_of(quality);
  for (int i = 0; i < 64; ++i) {
    const unsigned step = greater((base[i] * percent + 50) / 100, 1U);
    table[i] = static_cast<uint16_t>(lesser(step, largest_baseline_step));
  }
}

}  // namespace fxdct

fxdct_status fxdct_scale_table(const uint16_t base[64], int quality, uint16_t table[64]) {
  if (base == nullptr || table == nullptr) {
    return FXDCT_ERROR_ARGUMENT;
  }
  if (quality < 1 || quality > 100) {
    return FXDCT_ERROR_QUALITY;
  }
  if (!fxdct::steps_within(base, UINT16_MAX)) {
    return FXDCT_ERROR_TABLE;
  }
  fxdct::scale_steps(base, static_cast<unsigned>(quality), table);
  return FXDCT_OK;
}
