// The second bytes of the markers of ITU-T T.81, table B.1.
#pragma once

#include <stdint.h>

namespace fxdct::marker {

constexpr uint8_t baseline_frame = 0xC0;
constexpr uint8_t progressive_frame = 0xC2;
constexpr uint8_t huffman_tables = 0xC4;
constexpr uint8_t conditioning = 0xCC;
constexpr uint8_t restart_0 = 0xD0;
constexpr uint8_t start_of_image = 0xD8;
constexpr uint8_t end_of_image = 0xD9;
constexpr uint8_t start_of_scan = 0xDA;
constexpr uint8_t quantization_tables = 0xDB;
constexpr uint8_t number_of_lines = 0xDC;
constexpr uint8_t restart_interval = 0xDD;
constexpr uint8_t hierarchical_progression = 0xDE;
constexpr uint8_t jfif = 0xE0;
constexpr uint8_t exif = 0xE1;
constexpr uint8_t adobe = 0xEE;
constexpr uint8_t jpeg_ls_frame = 0xF7;
constexpr uint8_t comment = 0xFE;

constexpr bool is_restart(unsigned code) { return code >> 3 == restart_0 >> 3; }
constexpr bool is_application(unsigned code) { return code >> 4 == jfif >> 4; }
constexpr bool is_metadata(unsigned code) { return is_application(code) || code == comment; }

/// Whether `code` is C0 to DF and has its bit in `set`.
constexpr bool is_among(unsigned code, uint32_t set) {
  return code - baseline_frame < 32 && (set >> (code - baseline_frame) & 1) != 0;
}

/// C4, C8 and CC lie among the frames' markers, and are none.
constexpr bool is_frame(unsigned code) {
  return is_among(code, 0xEEEF | 1U << (hierarchical_progression - baseline_frame)) ||
         code == jpeg_ls_frame;
}

}  // namespace fxdct::marker
