// Putting the stages of one decoding together in its workspace.
#include "base/language.hpp"
#include "base/memory.hpp"
#include "color/formats.hpp"
#include "jpeg/decode/entropy/arithmetic.hpp"
#include "jpeg/decode/entropy/streams.hpp"
#include "jpeg/decode/output/shading.hpp"

namespace fxdct {
namespace {

/// The only scan of a file decodes each run into the same few blocks.
FXDCT_INLINE void begin_only_scan(DecoderState& state) {
  Header& header = state.header();
  ScanDecoder& scan = state.scan;
  BlockSlot* slot = scan.slots;
  for (size_t i = 0; i < header.scan.member_count; ++i) {
    const size_t index = header.scan.members[i].component;
    const Component& component = header.frame.components[index];
    const Plane& plane = state.layout.planes[index];
    scan.members[i].blocks = state.at<int16_t>(plane.blocks);
    slot = add_slots(slot, i, component.horizontal, component.vertical, plane.row_blocks);
    state.steps[index] = header.steps[component.table];
  }
  scan.slot_count = static_cast<uint8_t>(slot - scan.slots);
  auto* const dc = state.at<DcLookup>(state.layout.dc_lookups);
  auto* const ac = state.at<AcTable>(state.layout.ac_lookups);
  build_tables(header, dc, ac);
  attach_tables(scan, dc, ac);
  begin_scan(scan);
  header.phase = Phase::in_scan;
}

/// Returns whether the program has every part that is needed.
bool connect_wide_stages(DecoderState& state, const fxdct_decoder_options& options,
                         const fxdct_detail_decoder_parts& parts) {
  WideState& wide = state.wide();
  const WideLayout& layout = wide.layout;
  const Header& header = state.header();
  const bool unconverted = is_yuv(layout.format) || layout.format == Format::planes;
  const bool shaded = layout.painted != layout.format;
  const bool written = !unconverted && layout.painted <= Format::gray8;
  wide.smoother = parts.smoother;
  wide.shader = shaded ? parts.shader : nullptr;
  wide.guesser = parts.guesser;
  wide.feeder = layout.way >= Way::cursor_rows ? parts.follower : parts.gatherer;
  wide.arithmetic =
      header.arithmetic() && parts.arithmetic != nullptr ? parts.arithmetic->kernel : nullptr;
  wide.paint = header.frame.deep ? parts.deepener != nullptr ? parts.deepener->paint : nullptr
               : layout.direct   ? paint_directly
               : parts.painter != nullptr ? parts.painter->paint
                                          : nullptr;
  wide.send = !unconverted && !layout.reshaped ? send_painted
              : parts.sender != nullptr        ? parts.sender->send
                                               : nullptr;
  if (wide.send == nullptr || (wide.paint == nullptr && !unconverted) ||
      (written && parts.writer == nullptr) || (shaded && wide.shader == nullptr) ||
      (state.layout.lag != 0 && wide.smoother == nullptr) ||
      (layout.way != Way::only_scan && wide.feeder == nullptr) ||
      (header.arithmetic() && wide.arithmetic == nullptr)) {
    return false;
  }
  if (shaded) {
    wide.shader->begin(state, options);
  }
  wide.window_column = layout.mcu_columns.begin;
  wide.mcus_done = 0;
  state.next_mcu = {static_cast<uint16_t>(layout.mcu_columns.begin),
                    static_cast<uint16_t>(layout.mcu_rows.begin)};
  state.scan.coder = state.at(layout.coder);
  state.scan.data.room = layout.room;
  return true;
}

template <bool lean>
FXDCT_INLINE bool choose_inverses(DecoderState& state, const fxdct_detail_decoder_parts& parts,
                                  Isa isa) {
  for (size_t i = 0; i < state.layout.plane_count; ++i) {
    const size_t size = state.layout.planes[i].block_size;
    if (!lean && state.header().frame.deep) {
      state.inverse[i] = parts.deepener->select(size);
    } else if (size == 8 || parts.reducer != nullptr) {
      state.inverse[i] = size == 8 ? parts.inverse->select(isa) : parts.reducer->select(isa, size);
    } else {
      return false;
    }
  }
  return true;
}

}  // namespace

template <bool lean>
FXDCT_SET_UP Status start_pipeline(Header& header, const fxdct_decoder_options& options,
                                   const fxdct_detail_decoder_parts& parts, void* workspace,
                                   size_t size) {
  auto isa = static_cast<Isa>(options.isa);
  if (resolve_isa(isa) != Status::ok) {
    return Status::error_isa;
  }
  Layout layout;
  Choose<lean, char, WideLayout> wide_room;
  WideLayout* const wide = lean ? nullptr : reinterpret_cast<WideLayout*>(&wide_room);
  if (const Status status = plan_layout<lean>(header, options, size, layout, wide);
      status != Status::ok) {
    return status;
  }
  if (workspace == nullptr) {
    return Status::error_argument;
  }
  if (size < layout.size || (!lean && layout.size == SIZE_MAX)) {
    return Status::error_workspace;
  }
  void* place = align_workspace(workspace);
  if constexpr (!lean) {
    auto* const wide_state = new (Place{place}) WideState;
    wide_state->layout = *wide;
    wide_state->isa = isa;
    place = wide_state + 1;
  }
  auto& state = *new (Place{place}) DecoderState;
  copy_bytes(reinterpret_cast<uint8_t*>(&state.layout), reinterpret_cast<uint8_t*>(&layout),
             sizeof layout);
  state.pipeline = parts.pipeline;
  state.next_mcu = state.window_end = {0, 0};
  state.position = state.piece = {static_cast<uint16_t>(lean ? 0 : layout.x.begin),
                                  static_cast<uint16_t>(lean ? 0 : layout.y.begin)};
  ScanDecoder& scan = state.scan;
  scan.header = &header;
  scan.damaged = false;
  scan.data.input = &header.input;
  scan.data.room = room_for_symbols;
  if (parts.inverse == nullptr ||
      !(lean ? parts.writer != nullptr : connect_wide_stages(state, options, parts)) ||
      !choose_inverses<lean>(state, parts, isa)) {
    return Status::error_not_linked;
  }
  state.write = lean || parts.writer != nullptr ? parts.writer->select(isa) : nullptr;
  if (lean || wide->way == Way::only_scan) {
    scan.kernel =
        !lean && header.arithmetic()
            ? state.wide().arithmetic
            : select_kernel(isa, [](auto tag) { return &ScanKernels<tag()>::sequential; });
    begin_only_scan(state);
    if (!lean && use_pair_lookups && wide->streamed) {
      attach_streams(scan, *new (Place{scan.coder}) Streams, *select_stream_kernels(isa));
    }
  } else {
    state.wide().feeder->begin(state, options.max_scans);
  }
  header.state = &state;
  return Status::ok;
}

template Status start_pipeline<false>(Header&, const fxdct_decoder_options&,
                                      const fxdct_detail_decoder_parts&, void*, size_t);
template Status start_pipeline<true>(Header&, const fxdct_decoder_options&,
                                     const fxdct_detail_decoder_parts&, void*, size_t);

}  // namespace fxdct
