// The stage that applies block smoothing to what a feeder has fed. block_smoothing.hpp has the
// rules.
#include "jpeg/decode/pipeline/multi_scan.hpp"

namespace fxdct {
namespace {

const LowestBits& present_bits(const History& history) {
  return reinterpret_cast<const LowestBits&>(history.low_bits);
}

bool smoothing_is_due(DecoderState& state) {
  const Header& header = state.header();
  MultiScan& scans = scans_of(state);
  bool allowed = header.can(smooths_blocks) && header.progressive() && !header.survey.complete;
  bool wanted = false;
  for (size_t i = 0; i < header.frame.component_count && allowed; ++i) {
    const History& history = scans.history(i);
    allowed = allows_smoothing(history.steps, present_bits(history));
    wanted |= wants_smoothing(present_bits(history));
  }
  return allowed && wanted;
}

int16_t kept_dc(const Kept& kept, size_t column, size_t row) {
  if (row >= kept.cleared_rows) {
    return 0;
  }
  return kept.dcs != nullptr ? kept.dcs[row * kept.columns + column] : *kept.block(column, row);
}

void guess_component(DecoderState& state, size_t index, Point first, size_t count) {
  const Frame& frame = state.header().frame;
  const Component& component = frame.components[index];
  MultiScan& scans = scans_of(state);
  const History& history = scans.history(index);
  const bool below_cut = first.y > scans.last_good_row && scans.count > 1;
  LowestBits bits;
  for (int k = 0; k < smoothed_count; ++k) {
    bits[k] = below_cut && k > 0 ? history.earlier_low_bits[k] : history.low_bits[k];
  }
  const auto columns =
      static_cast<int>(samples_of(frame.width, component.horizontal, frame.max_horizontal, 1));
  const auto rows =
      static_cast<int>(samples_of(frame.height, component.vertical, frame.max_vertical, 1));
  FedBlocks& fed = state.wide().fed[index];
  const BlockRows run = run_rows(state, index);
  for (size_t y = 0; y < component.vertical; ++y) {
    for (size_t x = 0; x < count * component.horizontal; ++x) {
      const auto column = static_cast<int>(size_t{first.x} * component.horizontal + x);
      const auto row = static_cast<int>(size_t{first.y} * component.vertical + y);
      if (column >= columns || row >= rows) {
        continue;
      }
      DcNeighbours dc;
      for (int down = 0; down < 5; ++down) {
        const int other_row = smoothing_row(row, down - 2, rows, component.vertical);
        for (int across = 0; across < 5; ++across) {
          dc[down][across] = kept_dc(
              scans.kept[index], static_cast<size_t>(smoothing_column(column, across - 2, columns)),
              static_cast<size_t>(other_row));
        }
      }
      smooth_block(dc, history.steps, bits, fed.first + 64 * (y * fed.row_blocks + x),
                   run.first + 64 * (y * run.row_blocks + x));
    }
  }
  fed = {run.first, run.row_blocks};
}

void guess_blocks(DecoderState& state, Point first, size_t count) {
  if (smoothing_is_due(state)) {
    for (size_t i = 0; i < state.layout.plane_count; ++i) {
      guess_component(state, i, first, count);
    }
  }
}

}  // namespace
}  // namespace fxdct

const fxdct_detail_guesser fxdct_detail_guess_coefficients{fxdct::guess_blocks};
