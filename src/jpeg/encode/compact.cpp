// `compact`: a table of steps for each component, a dead zone, and Huffman tables that suit them.
#include "block/tables.hpp"
#include "jpeg/encode/compact_kernels.hpp"
#include "jpeg/encode/compact_tables.hpp"
#include "jpeg/encode/setup.hpp"

namespace fxdct::encoding {
namespace {

// Luma's table takes the place of the state's two usual ones.
static_assert(sizeof(PricedTable) <= sizeof(EncoderState::divisors));
static_assert(2 * sizeof(ZoneTable) == FXDCT_ENCODER_COMPACT_EXTRA(false) &&
              2 * sizeof(PricedTable) == FXDCT_ENCODER_COMPACT_EXTRA(true));

int coarseness_of(int quality) {
  const uint8_t* const qualities = compact_tables::knot_qualities;
  const int16_t* const knots = compact_tables::knot_coarseness;
  size_t i = 1;
  while (qualities[i] < quality) {
    ++i;
  }
  return knots[i] +
         (knots[i - 1] - knots[i]) * (qualities[i] - quality) / (qualities[i] - qualities[i - 1]);
}

void compact_steps(unsigned quality, size_t component, uint16_t* steps) {
  const int coarseness = coarseness_of(static_cast<int>(quality));
  for (size_t k = 0; k < 64; ++k) {
    const int step = (256 * compact_tables::step_bases[component][k] +
                      coarseness * compact_tables::step_slopes[component][k] + 512) >>
                     10;
    steps[k] = static_cast<uint16_t>(lesser<int>(greater(step, 1), largest_baseline_step));
  }
}

/// The steps to divide by, with 8 fraction bits. Those of chroma are a little smaller than the
/// file's along a direction that is halved, which offsets the blur of averaging and of upsampling.
/// None is below 1, so the levels stay within baseline's range.
void sharpen_steps(const EncoderState& state, size_t component, uint16_t* sharpened) {
  const uint16_t* const steps = state.header.steps[component];
  const unsigned down = component != 0 && state.vertical == 2 ? 6 : 0;
  const unsigned across = component != 0 && state.horizontal == 2 ? 6 : 0;
  for (unsigned k = 0; k < 64; ++k) {
    const unsigned boost = lesser(down * (k / 8) * (k / 8) + across * (k % 8) * (k % 8), 160U);
    sharpened[k] = static_cast<uint16_t>(
        boost == 0 ? 256U * steps[k] : greater(65536U * steps[k] / (256 + boost), 256U));
  }
}

template <bool priced>
void prepare_compact(EncoderState& state, PrepareKernel* prepare) {
  for (size_t component = 0; component < state.component_count; ++component) {
    auto& table =
        *reinterpret_cast<ZoneTable*>(const_cast<Divisors*>(state.divisors_of[component]));
    uint16_t sharpened[64];
    sharpen_steps(state, component, sharpened);
    prepare(sharpened, table.divisors);
    const uint8_t* const zone = compact_tables::dead_zones[component];
    table.margins[0] = 0;
    for (unsigned k = 1; k < 64; ++k) {
      const unsigned step = state.header.steps[component][k];
      const unsigned unit = table.margins[k];
      unsigned margin = unit * (step - 1) / step;  // fades out, so that quality 100 loses nothing
      if constexpr (priced) {
        auto& whole = reinterpret_cast<PricedTable&>(table);
        whole.is_chroma = component != 0 ? 1 : 0;
        whole.ac_units[k - 1] = static_cast<uint16_t>(unit);
      } else {
        margin = margin * lesser(zone[0] + zone[1] * (k / 8 + k % 8), 32U) >> 7;
      }
      table.margins[k] = static_cast<uint16_t>(margin);
    }
  }
}

constexpr CompactHooks zone_hooks = {compact_steps, prepare_compact<false>, nullptr};
constexpr CompactHooks priced_hooks = {compact_steps, prepare_compact<true>, nullptr};

template <Method method, bool priced>
fxdct_status use_compact_method(Setup* setup) {
  using Table = Choose<priced, PricedTable, ZoneTable>;
  EncoderState& state = *setup->state;
  const auto* const chroma = static_cast<const Table*>(setup->take(2 * sizeof(Table)));
  if (chroma == nullptr) {
    return FXDCT_ERROR_WORKSPACE;
  }
  const ForwardKernels kernels = select_kernel(static_cast<Isa>(state.isa), [](auto tag) {
    using Kernels = CompactKernels<tag(), method>;
    return ForwardKernels{&Kernels::prepare, priced ? &Kernels::forward_priced : &Kernels::forward};
  });
  use_forward(state, kernels.forward);
  state.divisors_of[0] = state.divisors;
  state.divisors_of[1] = reinterpret_cast<const Divisors*>(chroma);
  state.divisors_of[2] = reinterpret_cast<const Divisors*>(chroma + 1);

  FrameHeader& header = state.header;
  header.components[2].table = 2;
  for (size_t k = 0; k < 64; ++k) {
    header.steps[2][k] = header.steps[1][k];
  }
  for (size_t component = 0; component < 3; ++component) {
    if (own_table(setup->options, component) == nullptr) {
      compact_steps(quality_of(setup->options), component, header.steps[component]);
    }
  }
  prepare_compact<priced>(state, kernels.prepare);
  setup->prepare = kernels.prepare;
  setup->compact = priced ? &priced_hooks : &zone_hooks;
  return FXDCT_OK;
}

/// A pair for each range of qualities. Built at run time, one pair would not fit 3.5 KB of RAM.
struct CompactCodes {
  Codes of[2 * sizeof compact_tables::huffman_qualities];
};

constexpr CompactCodes all_compact_codes = [] {
  CompactCodes codes{};
  for (size_t i = 0; i < sizeof codes.of / sizeof(Codes); ++i) {
    assign_codes(compact_tables::dc_tables[i], false, codes.of[i]);
    assign_codes(compact_tables::ac_tables[i], true, codes.of[i]);
  }
  return codes;
}();

const Codes* compact_codes(unsigned quality) {
  size_t set = sizeof compact_tables::huffman_qualities - 1;
  while (quality < compact_tables::huffman_qualities[set]) {
    --set;
  }
  return all_compact_codes.of + 2 * set;
}

constexpr CompactHooks one_pass_hooks = {compact_steps, prepare_compact<false>, compact_codes};

void write_compact_tables(EncoderState& state) {
  const auto first = static_cast<size_t>(state.scan.codes - all_compact_codes.of);
  for (unsigned i = 0; i < state.table_pairs(); ++i) {
    write_huffman_table(state.scan.output, i, compact_tables::dc_tables[first + i]);
    write_huffman_table(state.scan.output, 16 + i, compact_tables::ac_tables[first + i]);
  }
  state.position.stage = write_baseline_header;
}

}  // namespace

extern "C" {

fxdct_status fxdct_detail_compact_loeffler(Setup* setup) {
  return use_compact_method<Method::loeffler, false>(setup);
}
fxdct_status fxdct_detail_compact_aan(Setup* setup) {
  return use_compact_method<Method::aan, false>(setup);
}
fxdct_status fxdct_detail_priced_loeffler(Setup* setup) {
  return use_compact_method<Method::loeffler, true>(setup);
}
fxdct_status fxdct_detail_priced_aan(Setup* setup) {
  return use_compact_method<Method::aan, true>(setup);
}

fxdct_status fxdct_detail_compact_baseline(Setup* setup) {
  EncoderState& state = *setup->state;
  const fxdct_status status = fxdct_detail_encode_baseline(setup);
  // A reader takes a file without Huffman tables to have the standard ones. A file of nothing but
  // tables goes with such files.
  if ((state.omit & (FXDCT_OMIT_HUFFMAN_TABLES | omit_data)) == 0) {
    state.scan.codes = compact_codes(quality_of(setup->options));
    state.after_frame = write_compact_tables;
    setup->compact = &one_pass_hooks;
  }
  return status;
}

}  // extern "C"

}  // namespace fxdct::encoding
