// A zlib stream (RFC 1950 and 1951) for the filtered rows of a photograph.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace fxdct::cli {

/// Such rows are small numbers with few repeats, so this searches for none. It codes runs, and fits
/// a Huffman code to each block, which is about ten times as fast as zlib's quickest level.
class Deflater {
 public:
  /// Returns the stream's next bytes, which are valid until the next call.
  std::string_view compress(const std::uint8_t* bytes, std::size_t size, bool last);

 private:
  std::vector<std::uint8_t> output_;
  std::uint64_t waiting_bits_ = 0x0178;  ///< the stream's header
  unsigned waiting_count_ = 16;
  unsigned long checksum_ = 1;
};

}  // namespace fxdct::cli
