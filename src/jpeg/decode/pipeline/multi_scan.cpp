#include "jpeg/decode/pipeline/multi_scan.hpp"

#include "base/language.hpp"
#include "base/memory.hpp"
#include "jpeg/decode/pipeline/aligned_memory.hpp"

namespace fxdct {
namespace {

/// Each scan must go on from the bit that the one before it left, and DC comes first.
bool note_band(const ScanHeader& scan, bool opens_file, History& history) {
  bool in_order = scan.first == 0 || history.low_bits[0] >= 0;
  for (size_t k = 0; k < smoothed_count; ++k) {
    history.earlier_low_bits[k] = opens_file ? int8_t{0} : history.low_bits[k];
  }
  for (size_t k = scan.first; k <= scan.last; ++k) {
    in_order &= scan.high_bit == greater<int>(history.low_bits[k], 0);
    history.low_bits[k] = static_cast<int8_t>(scan.low_bit);
  }
  return in_order;
}

}  // namespace

void begin_multi_scan(DecoderState& state, size_t max_scans) {
  const Header& header = state.header();
  const WideLayout& wide = state.wide().layout;
  MultiScan& scans = *new (Place{state.at(wide.scans)}) MultiScan{};
  scans.most = max_scans != 0 ? max_scans : FXDCT_DEFAULT_MAX_SCANS;
  scans.last_good_row = SIZE_MAX;
  for (size_t i = 0; i < header.frame.component_count; ++i) {
    const auto at = [&](size_t offset) { return offset != 0 ? state.at(offset) : nullptr; };
    Kept& kept = scans.kept[i];
    kept = plan_kept(header, state.layout, wide, i);
    kept.blocks.first = reinterpret_cast<int16_t*>(at(wide.kept[i].blocks));
    kept.masks = at(wide.kept[i].masks);
    kept.dcs = reinterpret_cast<int16_t*>(at(wide.kept[i].dcs));
    History& history = scans.history(i);
    for (size_t k = 0; k < 64; ++k) {
      history.steps[k] = 1;
      history.low_bits[k] = history.earlier_low_bits[k % smoothed_count] = -1;
    }
    state.steps[i] = history.steps;
  }
}

Status note_scan(DecoderState& state) {
  Header& header = state.header();
  MultiScan& scans = scans_of(state);
  if (scans.count++ == scans.most) {
    return Status::error_too_many_scans;
  }
  scans.ignored = false;
  for (size_t i = 0; i < header.scan.member_count && !header.progressive(); ++i) {
    scans.ignored |= (scans.seen >> header.scan.members[i].component & 1) != 0;
  }
  if (scans.ignored) {
    header.warn(Status::warning_damaged);
  }
  for (size_t i = 0; i < header.scan.member_count && !scans.ignored; ++i) {
    const size_t index = header.scan.members[i].component;
    History& history = scans.history(index);
    if ((scans.seen >> index & 1) == 0) {
      copy_bytes(reinterpret_cast<uint8_t*>(history.steps),
                 reinterpret_cast<uint8_t*>(header.steps[header.frame.components[index].table]),
                 sizeof history.steps);
    }
    scans.seen = static_cast<uint8_t>(scans.seen | 1U << index);
    if (!note_band(header.scan, scans.count == 1, history)) {
      header.warn(Status::warning_scan_order);
    }
  }
  scans.last_good_row = SIZE_MAX;
  header.phase = Phase::in_scan;
  return Status::ok;
}

void note_end(DecoderState& state) {
  MultiScan& scans = scans_of(state);
  if (scans.seen + 1U != 1U << state.header().frame.component_count) {
    state.header().warn(Status::warning_damaged);
  }
  scans.ready = true;
}

bool is_needed(DecoderState& state) {
  const Layout& layout = state.layout;
  const ScanHeader& scan = state.header().scan;
  bool needed = false;
  for (size_t i = 0; i < scan.member_count; ++i) {
    const size_t index = scan.members[i].component;
    needed |=
        index < layout.plane_count && (scan.first == 0 || layout.planes[index].block_size > 1);
  }
  return needed && !scans_of(state).ignored;
}

ScanShape shape_of(const Frame& frame, const ScanHeader& scan) {
  if (scan.member_count > 1) {
    return {frame.mcu_columns, frame.mcu_rows, 1, 1};
  }
  // Alone in a scan, each block is an MCU, and those wholly outside the picture are left out.
  const Component& component = frame.components[scan.members[0].component];
  return {samples_of(frame.width, component.horizontal, frame.max_horizontal, 1),
          samples_of(frame.height, component.vertical, frame.max_vertical, 1), component.horizontal,
          component.vertical};
}

void aim_scan(DecoderState& state, const BlockRows* rows) {
  const Header& header = state.header();
  ScanDecoder& scan = state.scan;
  const bool alone = header.scan.member_count == 1;
  BlockSlot* slot = scan.slots;
  for (size_t i = 0; i < header.scan.member_count; ++i) {
    const size_t index = header.scan.members[i].component;
    const Component& component = header.frame.components[index];
    scan.members[i].blocks = rows[index].first;
    slot = add_slots(slot, i, alone ? 1 : component.horizontal, alone ? 1 : component.vertical,
                     rows[index].row_blocks);
  }
  scan.slot_count = static_cast<uint8_t>(slot - scan.slots);
  scan.kernel = header.arithmetic() ? state.wide().arithmetic
                                    : select_kernel(state.wide().isa, [&](auto tag) {
                                        return header.progressive()
                                                   ? &ScanKernels<tag()>::progressive
                                                   : &ScanKernels<tag()>::sequential;
                                      });
}

BlockRows run_rows(DecoderState& state, size_t index) {
  const Plane& plane = state.layout.planes[index];
  return {state.at<int16_t>(plane.blocks), plane.row_blocks};
}

void clear_blocks(int16_t* blocks, size_t count) { clear_words(blocks, count * bytes_in_block); }

void clear_rows(Kept& kept, size_t rows) {
  for (size_t& row = kept.cleared_rows; row < rows; ++row) {
    if (kept.y.holds(row)) {
      clear_blocks(kept.block(kept.x.begin, row), kept.x.size());
    }
    if (kept.masks != nullptr && row < kept.y.end) {
      clear_words(kept.masks + 8 * row * kept.columns, 8 * kept.columns);
    }
    if (kept.dcs != nullptr) {
      fill_bytes(reinterpret_cast<uint8_t*>(kept.dcs + row * kept.columns), 0,
                 sizeof(int16_t) * kept.columns);
    }
  }
}

}  // namespace fxdct
