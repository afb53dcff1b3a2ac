#include "jpeg/encode/fit_table.hpp"

#include "jpeg/huffman_spec.hpp"

namespace fxdct::encoding {
namespace {

/// A symbol that is never sent takes the code of all ones, which JPEG forbids.
constexpr size_t reserved_symbol = 256;
constexpr size_t no_symbol = 257;

/// A tree needs Fibonacci's growth in weight to gain depth, and weights have at most 64 bits.
constexpr size_t deepest_tree = 96;

size_t lightest_tree(const Forest& forest, size_t except) {
  size_t lightest = no_symbol;
  size_t least = SIZE_MAX;
  for (size_t i = 0; i < no_symbol; ++i) {
    if (forest.weight[i] != 0 && forest.weight[i] <= least && i != except) {
      least = forest.weight[i];
      lightest = i;
    }
  }
  return lightest;
}

void grow_tree(Forest& forest) {
  for (;;) {
    const size_t first = lightest_tree(forest, no_symbol);
    const size_t second = lightest_tree(forest, first);
    if (second == no_symbol) {
      return;
    }
    forest.weight[first] += forest.weight[second];
    forest.weight[second] = 0;
    size_t last = first;
    while (forest.next[last] != no_symbol) {
      last = forest.next[last];
    }
    forest.next[last] = static_cast<uint16_t>(second);
    for (size_t i = first; i != no_symbol; i = forest.next[i]) {
      ++forest.depth[i];
    }
  }
}

/// Moves pairs of codes up until none is longer than 16 bits, then drops the reserved one.
void limit_lengths(uint16_t* counts) {
  for (size_t length = deepest_tree; length > longest_code; --length) {
    while (counts[length] > 0) {
      size_t shorter = length - 2;
      while (counts[shorter] == 0) {
        --shorter;
      }
      counts[length] = static_cast<uint16_t>(counts[length] - 2);
      ++counts[length - 1];
      counts[shorter + 1] = static_cast<uint16_t>(counts[shorter + 1] + 2);
      --counts[shorter];
    }
  }
  size_t longest = longest_code;
  while (counts[longest] == 0) {
    --longest;
  }
  --counts[longest];
}

}  // namespace

void fit_table(Forest& forest, uint8_t* spec) {
  forest.weight[reserved_symbol] = 1;
  for (size_t i = 0; i < no_symbol; ++i) {
    forest.next[i] = no_symbol;
    forest.depth[i] = 0;
  }
  grow_tree(forest);

  uint16_t counts[deepest_tree + 1] = {};
  for (const uint8_t depth : forest.depth) {
    ++counts[depth];
  }
  uint8_t* symbol = spec + longest_code;
  for (size_t depth = 1; depth <= deepest_tree; ++depth) {
    for (size_t i = 0; i < reserved_symbol && counts[depth] > 0; ++i) {
      if (forest.depth[i] == depth) {
        *symbol++ = static_cast<uint8_t>(i);
      }
    }
  }
  limit_lengths(counts);
  for (size_t length = 1; length <= longest_code; ++length) {
    spec[length - 1] = static_cast<uint8_t>(counts[length]);
  }
}

}  // namespace fxdct::encoding
