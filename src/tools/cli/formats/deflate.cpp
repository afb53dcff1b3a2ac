#include "formats/deflate.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <functional>
#include <queue>

namespace fxdct::cli {
namespace {

constexpr std::size_t symbol_count = 286;
constexpr std::size_t end_of_block = 256;
constexpr std::size_t longest_run = 258;

/// A run repeats the bytes this far back, which covers both one value and one RGB pixel.
constexpr std::size_t run_distance = 3;

/// Bytes go in groups, each of which is either all literals or the start of a run.
constexpr std::size_t group_size = 8;

/// Four codes, and the up to 7 bits that wait before them, then fit in a word.
constexpr unsigned longest_code = 14;

using Counts = std::array<std::size_t, symbol_count>;
using Lengths = std::array<std::uint8_t, symbol_count>;

struct Code {
  std::uint32_t bits;
  std::uint32_t length;
};
using Codes = std::array<Code, symbol_count>;

/// Deflate fills a byte from its lowest bit. A flush may store 8 bytes past the end of the stream.
struct BitWriter {
  std::uint8_t* next;
  std::uint64_t bits;
  unsigned count;

  void add(Code code) {
    bits |= std::uint64_t{code.bits} << count;
    count += code.length;
  }

  void flush() {
    const std::uint64_t word =
        __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? bits : __builtin_bswap64(bits);
    std::memcpy(next, &word, sizeof word);
    next += count / 8;
    bits >>= count / 8 * 8;
    count %= 8;
  }

  void put(Code code) {
    add(code);
    flush();
  }
};

/// Huffman codes go out from their highest bit.
Code reversed(std::uint32_t bits, std::uint32_t length) {
  Code code{0, length};
  for (std::uint32_t i = 0; i < length; ++i) {
    code.bits = code.bits << 1 | (bits >> i & 1);
  }
  return code;
}

/// The symbol of a run of 3 to 258 bytes, and the bits that follow it.
std::pair<std::size_t, Code> run_symbol(std::size_t length) {
  if (length == longest_run) {
    return {symbol_count - 1, {0, 0}};
  }
  const auto value = static_cast<std::uint32_t>(length - 3);
  std::uint32_t extra = 0;
  while (value >> extra >= 8) {
    ++extra;
  }
  return {end_of_block + 1 + 4 * extra + (value >> extra), {value % (1U << extra), extra}};
}

/// Huffman's construction, with each count that is not zero raised to `floor`.
Lengths huffman_lengths(const Counts& counts, std::size_t floor) {
  using Node = std::pair<std::size_t, std::size_t>;  // its weight and its number
  std::priority_queue<Node, std::vector<Node>, std::greater<>> queue;
  for (std::size_t symbol = 0; symbol < symbol_count; ++symbol) {
    if (counts[symbol] > 0) {
      queue.emplace(std::max(counts[symbol], floor), symbol);
    }
  }
  std::array<std::size_t, 2 * symbol_count> parents{};
  std::size_t nodes = symbol_count;
  for (; queue.size() > 1; ++nodes) {
    std::size_t weight = 0;
    for (int child = 0; child < 2; ++child, queue.pop()) {
      weight += queue.top().first;
      parents[queue.top().second] = nodes;
    }
    queue.emplace(weight, nodes);
  }
  std::array<std::uint8_t, 2 * symbol_count> depths{};
  for (std::size_t node = nodes; node-- > 0;) {
    depths[node] = static_cast<std::uint8_t>(parents[node] != 0 ? depths[parents[node]] + 1 : 0);
  }
  Lengths lengths;
  std::copy_n(depths.begin(), symbol_count, lengths.begin());
  return lengths;
}

/// At least two symbols must have a count.
Codes fitted_codes(const Counts& counts, std::size_t total) {
  Lengths lengths;
  std::size_t floor = total >> longest_code;
  do {
    lengths = huffman_lengths(counts, floor);
    floor = 2 * floor + 1;
  } while (*std::max_element(lengths.begin(), lengths.end()) > longest_code);
  Codes codes{};
  std::uint32_t next = 0;
  for (std::uint32_t length = 1; length <= longest_code; ++length, next *= 2) {
    for (std::size_t symbol = 0; symbol < symbol_count; ++symbol) {
      if (lengths[symbol] == length) {
        codes[symbol] = reversed(next++, length);
      }
    }
  }
  return codes;
}

/// Cuts a block into groups of literals, runs, and a few single literals at its end.
template <class OnGroup, class OnRun, class OnLiteral>
void split_block(const std::uint8_t* bytes, std::size_t size, OnGroup on_group, OnRun on_run,
                 OnLiteral on_literal) {
  const auto repeats = [bytes](std::size_t at) {
    return std::memcmp(bytes + at, bytes + at - run_distance, group_size) == 0;
  };
  std::size_t at = 0;
  while (at + group_size <= size) {
    if (at == 0 || !repeats(at)) {
      on_group(bytes + at);
      at += group_size;
      continue;
    }
    const std::size_t start = at;
    const std::size_t end = std::min(size, start + longest_run);
    do {
      at += group_size;
    } while (at + group_size <= end && repeats(at));
    while (at < end && bytes[at] == bytes[at - run_distance]) {
      ++at;
    }
    on_run(at - start);
  }
  std::for_each(bytes + at, bytes + size, on_literal);
}

Counts count_symbols(const std::uint8_t* bytes, std::size_t size) {
  // With a table for each place in a group, no increment waits for the one before.
  std::array<std::array<std::uint32_t, 256>, group_size> literals{};
  Counts counts{};
  const auto on_group = [&literals](const std::uint8_t* group) {
    for (std::size_t i = 0; i < group_size; ++i) {
      ++literals[i][group[i]];
    }
  };
  split_block(
      bytes, size, on_group, [&counts](std::size_t length) { ++counts[run_symbol(length).first]; },
      [&counts](std::uint8_t literal) { ++counts[literal]; });
  for (const auto& table : literals) {
    std::transform(table.begin(), table.end(), counts.begin(), counts.begin(), std::plus<>());
  }
  counts[0] += 1;  // an empty block has two symbols too
  counts[end_of_block] = 1;
  return counts;
}

/// The lengths of the codes are themselves coded, here plainly in 4 bits each. There are two codes
/// of one bit for distances: 0 for the unused distance 1, and 1 for `run_distance`.
void write_block_header(const Codes& codes, bool last, BitWriter& writer) {
  constexpr std::uint32_t fitted_block = 2;
  constexpr std::uint32_t length_symbols = 19;
  writer.put({(last ? 1U : 0U) | fitted_block << 1, 3});
  writer.put({symbol_count - 257, 5});
  writer.put({run_distance - 1, 5});
  writer.put({length_symbols - 4, 4});
  for (std::uint32_t i = 0; i < length_symbols; ++i) {
    writer.put({i < 3 ? 0U : 4U, 3});  // the first three stand for repeats
  }
  for (const Code& code : codes) {
    writer.put(reversed(code.length, 4));
  }
  for (const std::uint32_t length : {1U, 0U, 1U}) {
    writer.put(reversed(length, 4));
  }
}

BitWriter write_symbols(const std::uint8_t* bytes, std::size_t size, const Codes& codes,
                        BitWriter start) {
  BitWriter writer = start;  // a local, which the stores of bytes cannot alias
  const auto on_group = [&](const std::uint8_t* group) {
    for (std::size_t i = 0; i < group_size; ++i) {
      writer.add(codes[group[i]]);
      if (i % 4 == 3) {
        writer.flush();
      }
    }
  };
  const auto on_run = [&](std::size_t length) {
    const auto [symbol, extra] = run_symbol(length);
    writer.add(codes[symbol]);
    writer.add(extra);
    writer.put({1, 1});
  };
  split_block(bytes, size, on_group, on_run,
              [&](std::uint8_t literal) { writer.put(codes[literal]); });
  writer.put(codes[end_of_block]);
  return writer;
}

}  // namespace

std::string_view Deflater::compress(const std::uint8_t* bytes, std::size_t size, bool last) {
  constexpr std::size_t room_for_ends = 256;
  output_.resize(std::max(output_.size(), 2 * size + room_for_ends));
  checksum_ = adler32_z(checksum_, bytes, size);
  const Codes codes = fitted_codes(count_symbols(bytes, size), size);
  BitWriter writer{output_.data(), waiting_bits_, waiting_count_};
  write_block_header(codes, last, writer);
  writer = write_symbols(bytes, size, codes, writer);
  if (last) {
    writer.put({0, (8 - writer.count) % 8});
    writer.put({__builtin_bswap32(static_cast<std::uint32_t>(checksum_)), 32});
  }
  waiting_bits_ = writer.bits;
  waiting_count_ = writer.count;
  return {reinterpret_cast<const char*>(output_.data()),
          static_cast<std::size_t>(writer.next - output_.data())};
}

}  // namespace fxdct::cli
