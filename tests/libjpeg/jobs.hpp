// Whole jobs through libjpeg's interface, in each of the ways that programs use it.
#pragma once

#include "libjpeg/interface.hpp"
#include "support/random.hpp"

namespace fxdct::test {

struct Reading {
  enum Way { rows, planes, blocks, every_scan } way = rows;
  int color_space = -1;  ///< -1 for the default, and -2 for the file's own
  unsigned eighths = 8;
  bool fancy = true;
  bool block_smoothing = true;
  std::size_t piece_size = 0;  ///< of a source that suspends, or 0 for jpeg_mem_src
  JDIMENSION rows_at_once = 1;
  bool crops = false;
  bool skips = false;
  int colors = 0;  ///< to quantise to; the outcome has them in place of their indices
  bool two_passes = false;
  J_DITHER_MODE dither = JDITHER_NONE;
  std::size_t most_pixels = SIZE_MAX;  ///< a larger picture ends with its header
};

/// Among those whose result is to be identical.
Reading any_reading(Random& random);
std::string describe(const Reading& reading);

void read(Session& session, const Bytes& file, const Reading& reading);
Outcome read(const Libjpeg& library, const Bytes& file, const Reading& reading);

/// Whether docs/libjpeg.md lets this reading of a whole file differ from the system's outcome.
bool may_differ(const Bytes& file, const Reading& reading);

struct Writing {
  JDIMENSION width = 40;
  JDIMENSION height = 35;
  J_COLOR_SPACE input = JCS_RGB;
  int unknown_components = 2;
  int color_space = -1;
  int factors[4][2] = {};  ///< 0 for the default
  int quality = 75;
  bool baseline = true;
  enum Scans { one, progressive, separate } scans = one;
  bool optimize = false;
  bool arithmetic = false;
  enum Tables { usual, swapped, rearranged } tables = usual;
  unsigned restart_interval = 0;
  int restart_rows = 0;
  int smoothing = 0;
  bool raw = false;
  bool metadata = false;
  bool abbreviated = false;     ///< the tables come first, as a file of their own
  std::size_t buffer_size = 0;  ///< of a destination that suspends, or 0 for jpeg_mem_dest
  JDIMENSION rows_at_once = 1;
  std::uint32_t seed = 1;  ///< of the picture
};

Writing any_writing(Random& random);
std::string describe(const Writing& writing);

void write(Session& session, const Writing& writing);
Outcome write(const Libjpeg& library, const Writing& writing);

}  // namespace fxdct::test
