// The decoder's calls that lead to pixels.
#include "color/formats.hpp"
#include "jpeg/decode/calls.hpp"
#include "jpeg/decode/pipeline/state.hpp"

namespace fxdct {
namespace {

Status plan_picture(const fxdct_decoder* decoder, const fxdct_decoder_options& options,
                    const fxdct_detail_planner& planner, size_t lent, Layout& layout) {
  auto isa = static_cast<Isa>(options.isa);
  const Status status = check_call(decoder, stage_bit(Stage::described));
  return status != Status::ok             ? status
         : resolve_isa(isa) != Status::ok ? Status::error_isa
                                          : planner.plan(header_of(decoder), options, lent, layout);
}

Point end_of_tile(const DecoderState& state, size_t width) {
  const Layout& layout = state.layout;
  return {static_cast<uint16_t>(state.piece.x + lesser(width, layout.x.end - state.piece.x)),
          static_cast<uint16_t>(layout.band_end(state.piece.y))};
}

/// A tile of a scaled picture spans several runs. Any other ends with a run, whose memory it
/// shares.
Point end_of_own_tile(const DecoderState& state) {
  const Layout& layout = state.layout;
  const size_t start = layout.x.begin - layout.x.begin % layout.mcu_width;
  return end_of_tile(state, layout.tile_width - (state.piece.x - start) % layout.tile_width);
}

/// The loop that makes a decoder in one go out of the steps.
FXDCT_INLINE Status complete_piece(DecoderState& state, const fxdct_planes& to, Point end,
                                   fxdct_rectangle& area) {
  Status status = Status::again;
  while (status == Status::again) {
    status = state.pipeline->read_piece(state, to, end, area);
  }
  return status == Status::need_input ? Status::error_argument : status;
}

/// Memory with one plane. A format that has more finds the second one missing.
FXDCT_INLINE void set_plane(fxdct_planes& planes, uint8_t* pixels, ptrdiff_t stride) {
  planes.data[0] = pixels;
  planes.data[1] = nullptr;
  planes.stride[0] = stride;
}

FXDCT_INLINE Status decode_frame(DecoderState& state, const fxdct_target& target) {
  const Layout& layout = state.layout;
  if (target.width < layout.output_width() || target.height < layout.output_height()) {
    return Status::error_output_full;
  }
  fxdct_planes own;
  set_plane(own, target.pixels, target.stride);
  fxdct_rectangle area;
  Status status = Status::ok;
  while (status == Status::ok) {
    status = complete_piece(
        state, target.planes != nullptr ? *target.planes : own,
        {static_cast<uint16_t>(layout.x.end), static_cast<uint16_t>(layout.y.end)}, area);
  }
  return status;
}

FXDCT_INLINE Status decode_tiles(DecoderState& state, const fxdct_target& target) {
  fxdct_planes own;
  set_plane(own, state.at(state.layout.tile), 0);
  for (fxdct_tile tile;;) {
    if (const Status status = complete_piece(state, own, end_of_own_tile(state), tile.area);
        status != Status::ok) {
      return status;
    }
    tile.pixels = own.data[0];
    tile.size = state.piece_row_size * tile.area.height;
    if (!target.on_tile(target.context, &tile)) {
      return Status::stopped;
    }
  }
}

template <class Decode>
FXDCT_INLINE fxdct_status decode_in_one_go(fxdct_decoder* decoder, Decode decode) {
  Header& header = header_of(decoder);
  header.stage = Stage::dropped;  // the workspace is the caller's again after this call
  header.input.enter();
  const Status status = decode(*header.state);
  return conclude(header, status == Status::end ? header.status : status);
}

/// `find_end` gives the end of the piece, or an error.
template <class FindEnd>
fxdct_status pull_piece(fxdct_decoder* decoder, const fxdct_planes* to, size_t size,
                        fxdct_rectangle* area, FindEnd find_end) {
  Status status = check_call(decoder, stage_bit(Stage::started));
  if (status != Status::ok || to == nullptr || area == nullptr || size == 0) {
    return status != Status::ok ? static_cast<fxdct_status>(status) : FXDCT_ERROR_ARGUMENT;
  }
  Header& header = header_of(decoder);
  DecoderState& state = *header.state;
  Point end{};
  if (status = find_end(state, end); status != Status::ok) {
    return static_cast<fxdct_status>(status);
  }
  const auto same = [](Point a, Point b) { return a.x == b.x && a.y == b.y; };
  if (!same(state.position, state.piece) &&
      (!same(end, state.piece_end) || to->data[0] != state.piece_memory)) {
    return FXDCT_ERROR_CALL_ORDER;
  }
  state.piece_end = end;
  state.piece_memory = to->data[0];
  header.input.enter();
  status = state.pipeline->read_piece(state, *to, end, *area);
  if (status == Status::error_argument || status == Status::error_format) {
    return static_cast<fxdct_status>(status);  // of the caller's memory, before any work
  }
  if (status == Status::end) {
    header.stage = Stage::dropped;
    status = header.status == Status::ok ? status : header.status;
  }
  return conclude(header, status);
}

}  // namespace
}  // namespace fxdct

using namespace fxdct;

bool fxdct_detail_is_plain(const fxdct_decoder_options* options) {
  return FXDCT_DETAIL_IS_PLAIN(options);
}

size_t fxdct_detail_workspace_size(const fxdct_decoder* decoder,
                                   const fxdct_decoder_options* options,
                                   const fxdct_detail_planner* planner, size_t lent) {
  Layout layout;
  return plan_picture(decoder, *options, *planner, lent, layout) == Status::ok ? layout.size : 0;
}

size_t fxdct_detail_default_size(const fxdct_decoder* decoder, size_t lent) {
  static constexpr fxdct_decoder_options defaults{};
  return fxdct_detail_workspace_size(decoder, &defaults, &fxdct_detail_plan_general, lent);
}

fxdct_status fxdct_detail_make_plan(const fxdct_decoder* decoder,
                                    const fxdct_decoder_options* options,
                                    const fxdct_detail_planner* planner, fxdct_decoder_plan* plan) {
  Layout layout;
  const Status status = plan != nullptr
                            ? plan_picture(decoder, *options, *planner, SIZE_MAX, layout)
                            : Status::error_argument;
  if (status == Status::ok) {
    *plan = {static_cast<uint32_t>(layout.output_width()),
             static_cast<uint32_t>(layout.output_height()),
             layout.tile_width,
             uint32_t{layout.mcu_height} + layout.lag,
             layout.size,
             fxdct_detail_workspace_size(decoder, options, planner, 0),
             fxdct_detail_workspace_size(decoder, options, planner, ample_workspace)};
  }
  return static_cast<fxdct_status>(status);
}

fxdct_status fxdct_detail_start(fxdct_decoder* decoder, const fxdct_decoder_options* options,
                                void* workspace, size_t size,
                                const fxdct_detail_decoder_parts* parts) {
  Status status = check_call(decoder, stage_bit(Stage::described));
  if (status == Status::ok) {
    Header& header = header_of(decoder);
    status = options != nullptr ? parts->pipeline->start(header, *options, *parts, workspace, size)
                                : Status::error_argument;
    header.stage = Stage::started;
    header.status = status;
  }
  return static_cast<fxdct_status>(status);
}

fxdct_status fxdct_detail_decode_frame(fxdct_decoder* decoder, const fxdct_target* target) {
  return decode_in_one_go(decoder, [target](DecoderState& state) {
    return target != nullptr ? decode_frame(state, *target) : Status::error_argument;
  });
}

fxdct_status fxdct_detail_decode_tiles(fxdct_decoder* decoder, const fxdct_target* target) {
  return decode_in_one_go(decoder,
                          [target](DecoderState& state) { return decode_tiles(state, *target); });
}

fxdct_status fxdct_decoder_read_rows(fxdct_decoder* decoder, const fxdct_planes* to, uint32_t rows,
                                     fxdct_rectangle* area) {
  return pull_piece(decoder, to, rows, area, [rows](const DecoderState& state, Point& end) {
    const Layout& layout = state.layout;
    const size_t top = state.piece.y;
    size_t bottom = top + lesser<size_t>(rows, layout.y.end - top);
    if (!layout.any_rows && bottom < layout.y.end) {
      // The last band keeps the row that the others pass on.
      const size_t start = lesser<size_t>(bottom + layout.lag, layout.height - 1U) /
                           layout.mcu_height * layout.mcu_height;
      if (start <= top + layout.lag) {
        return Status::error_rows;
      }
      bottom = start - layout.lag;
    }
    end = {static_cast<uint16_t>(layout.x.end), static_cast<uint16_t>(bottom)};
    return state.piece.x == layout.x.begin ? Status::ok : Status::error_call_order;
  });
}

fxdct_status fxdct_decoder_read_tile(fxdct_decoder* decoder, const fxdct_planes* to, uint32_t width,
                                     fxdct_rectangle* area) {
  return pull_piece(decoder, to, width, area, [width](const DecoderState& state, Point& end) {
    end = end_of_tile(state, width);
    return Status::ok;
  });
}
