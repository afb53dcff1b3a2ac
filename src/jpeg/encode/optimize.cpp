// Huffman tables that fit a picture (ITU-T T.81, annex K.2), with ties broken as libjpeg breaks
// them.

#include "base/language.hpp"
#include "jpeg/encode/state.hpp"

namespace fxdct {
namespace {

/// A symbol that is never sent takes the code of all ones, which JPEG forbids.
constexpr size_t reserved_symbol = 256;
constexpr size_t no_symbol = 257;

/// A tree needs Fibonacci's growth in weight to gain depth, and weights have at most 64 bits.
constexpr size_t deepest_tree = 96;

/// Each symbol starts as a tree of its own. A tree is a chain of symbols, whose first has the
/// weight.
struct Forest {
  size_t weight[no_symbol];
  uint16_t next[no_symbol];
  uint8_t depth[no_symbol];
};

/// What follows the encoder's state in the larger workspace.
struct OptimizerState {
  Counts counts[2];
  Codes codes[2];
  SpecPair specs[2];
  Forest forest;
};

static_assert(sizeof(OptimizerState) <=
              FXDCT_ENCODER_OPTIMIZE_WORKSPACE_SIZE - FXDCT_ENCODER_WORKSPACE_SIZE);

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
void limit_lengths(uint8_t* counts) {
  for (size_t length = deepest_tree; length > longest_code; --length) {
    while (counts[length] > 0) {
      size_t shorter = length - 2;
      while (counts[shorter] == 0) {
        --shorter;
      }
      counts[length] = static_cast<uint8_t>(counts[length] - 2);
      ++counts[length - 1];
      counts[shorter + 1] = static_cast<uint8_t>(counts[shorter + 1] + 2);
      --counts[shorter];
    }
  }
  size_t longest = longest_code;
  while (counts[longest] == 0) {
    --longest;
  }
  --counts[longest];
}

template <class Weight>
void fit_table(Forest& forest, Weight weight_of, uint8_t* spec) {
  for (size_t i = 0; i < no_symbol; ++i) {
    forest.weight[i] = i == reserved_symbol ? 1 : weight_of(i);
    forest.next[i] = no_symbol;
    forest.depth[i] = 0;
  }
  grow_tree(forest);

  uint8_t counts[deepest_tree + 1] = {};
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
  __builtin_memcpy(spec, counts + 1, longest_code);
}

}  // namespace

void begin_optimized_scan(EncoderState& state, const fxdct_pixels& pixels) {
  auto& own = *new (Place{&state + 1}) OptimizerState{};
  state.scan.counts = own.counts;
  state.code = select_kernel(state.isa, [](auto tag) { return &EntropyKernels<tag()>::count; });
  encode_rows(state, pixels, state.height);

  for (size_t i = 0; i < (state.component_count == 1 ? 1U : 2U); ++i) {
    const Counts& counts = own.counts[i];
    uint8_t* const dc = own.specs[i].dc.bytes;
    uint8_t* const ac = own.specs[i].ac.bytes;
    fit_table(
        own.forest, [&](size_t size) { return size < dc_symbol_count ? counts.dc[size] : 0; }, dc);
    fit_table(
        own.forest,
        [&](size_t symbol) { return symbol % 16 <= 10 ? counts.ac[ac_index(symbol)] : 0; }, ac);
    assign_codes(dc, false, own.codes[i].dc);
    assign_codes(ac, true, own.codes[i].ac);
  }
  begin_scan(state);
  write_scan_header(state, own.specs, own.codes);
}

}  // namespace fxdct
