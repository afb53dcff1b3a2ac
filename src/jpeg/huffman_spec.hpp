// Huffman tables as a DHT segment holds them, and the typical ones of ITU-T T.81, annex K.3.
#pragma once

#include <stddef.h>
#include <stdint.h>

namespace fxdct {

constexpr int longest_code = 16;

/// How many codes have each length from 1 to 16, followed by their symbols in order.
template <size_t symbols>
struct HuffmanSpec {
  uint8_t bytes[longest_code + symbols];
};

constexpr size_t dc_symbol_count = 12;
constexpr size_t ac_symbol_count = 162;

/// An AC symbol is 16 times a run of zeros plus the size in bits of the value after it.
constexpr uint8_t end_of_block = 0x00;
constexpr uint8_t sixteen_zeros = 0xF0;

constexpr size_t symbol_count(const uint8_t* spec) {
  size_t count = 0;
  for (int i = 0; i < longest_code; ++i) {
    count += spec[i];
  }
  return count;
}

using CodeCounts = uint8_t[longest_code];

/// Lists the `first` symbols, and then in rising order the others that `exists` accepts.
template <size_t symbols, size_t listed_count, class Exists>
constexpr HuffmanSpec<symbols> make_spec(const CodeCounts& counts,
                                         const uint8_t (&first)[listed_count], Exists exists) {
  HuffmanSpec<symbols> spec{};
  bool listed[256] = {};
  size_t size = 0;
  for (const uint8_t count : counts) {
    spec.bytes[size++] = count;
  }
  for (const uint8_t symbol : first) {
    spec.bytes[size++] = symbol;
    listed[symbol] = true;
  }
  for (int symbol = 0; symbol < 256; ++symbol) {
    if (exists(symbol) && !listed[symbol]) {
      spec.bytes[size++] = static_cast<uint8_t>(symbol);
    }
  }
  return spec;
}

constexpr auto make_dc_spec(const CodeCounts& counts) {
  return make_spec<dc_symbol_count>(counts, {0}, [](int size) { return size <= 11; });
}

template <size_t listed_count>
constexpr auto make_ac_spec(const CodeCounts& counts, const uint8_t (&first)[listed_count]) {
  return make_spec<ac_symbol_count>(
      counts, first, [](int symbol) { return symbol % 16 >= 1 && symbol % 16 <= 10; });
}

struct SpecPair {
  HuffmanSpec<dc_symbol_count> dc;
  HuffmanSpec<ac_symbol_count> ac;
};

/// For luminance and chrominance.
inline constexpr SpecPair standard_specs[2] = {
    {make_dc_spec({0, 1, 5, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0}),
     make_ac_spec({0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125},
                  {0x01, 0x02, 0x03, 0x00, 0x04, 0x11, 0x05, 0x12, 0x21, 0x31, 0x41, 0x06, 0x13,
                   0x51, 0x61, 0x07, 0x22, 0x71, 0x14, 0x32, 0x81, 0x91, 0xA1, 0x08, 0x23, 0x42,
                   0xB1, 0xC1, 0x15, 0x52, 0xD1, 0xF0, 0x24, 0x33, 0x62, 0x72, 0x82})},
    {make_dc_spec({0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0}),
     make_ac_spec(
         {0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119},
         {0x00, 0x01, 0x02, 0x03, 0x11, 0x04, 0x05, 0x21, 0x31, 0x06, 0x12, 0x41, 0x51, 0x07, 0x61,
          0x71, 0x13, 0x22, 0x32, 0x81, 0x08, 0x14, 0x42, 0x91, 0xA1, 0xB1, 0xC1, 0x09, 0x23, 0x33,
          0x52, 0xF0, 0x15, 0x62, 0x72, 0xD1, 0x0A, 0x16, 0x24, 0x34, 0xE1, 0x25, 0xF1})}};

}  // namespace fxdct
