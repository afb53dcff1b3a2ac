// The decoder's public calls: checks, and the order of the stages.

#include "base/language.hpp"
#include "color/formats.hpp"
#include "jpeg/decode/state.hpp"

namespace fxdct {
namespace {

static_assert(sizeof(Header) <= sizeof(fxdct_decoder));
static_assert(alignof(fxdct_decoder) % alignof(Header) == 0);

Header& header_of(fxdct_decoder& decoder) {
  return *reinterpret_cast<Header*>(decoder.detail_state.bytes);
}

const Header& header_of(const fxdct_decoder& decoder) {
  return *reinterpret_cast<const Header*>(decoder.detail_state.bytes);
}

/// Keeps the outcome of a call. A failed callback explains whatever came after it.
fxdct_status conclude(Header& header, Status status) {
  header.final_size = header.input.bytes_used();
  if (header.input.failed()) {
    status = Status::error_read;
  }
  if (is_error(status)) {
    header.status = status;
  }
  return static_cast<fxdct_status>(status);
}

/// Fails a call before it has touched the source, which may be gone.
fxdct_status refuse(Header& header, Status error) {
  if (!is_error(header.status)) {
    header.status = error;
  }
  return static_cast<fxdct_status>(header.status);
}

Status check_target(const fxdct_target& target, const Layout& layout) {
  if (target.on_tile != nullptr) {
    return Status::ok;
  }
  const size_t width = layout.x.end - layout.x.begin;
  if (target.pixels == nullptr) {
    return Status::error_argument;
  }
  if (target.width < width || target.height < layout.y.end - layout.y.begin) {
    return Status::error_output_full;
  }
  return stride_holds(target.stride, width * layout.pixel_size) ? Status::ok
                                                                : Status::error_argument;
}

/// The layout is planned on the stack to learn whether the workspace can hold it.
FXDCT_NOINLINE Status check_workspace(const Header& header, const fxdct_decoder_options& options,
                                      const fxdct_detail_pipeline& pipeline, size_t& size) {
  auto isa = static_cast<Isa>(options.isa);
  if (resolve_isa(isa) != Status::ok) {
    return Status::error_isa;
  }
  Layout layout;
  const Status status = pipeline.plan_layout(header, options, layout);
  size = status == Status::ok ? layout.size : 0;
  return status;
}

Status set_up(DecoderState& state, const fxdct_decoder_options& options,
              const fxdct_detail_decoder_parts& parts) {
  // These two have succeeded in check_workspace.
  state.isa = static_cast<Isa>(options.isa);
  static_cast<void>(resolve_isa(state.isa));
  static_cast<void>(parts.pipeline->plan_layout(*state.header, options, state.layout));
  const Layout& layout = state.layout;
  state.write = parts.writer->select(state.isa);
  state.smoother = parts.smoother;
  for (size_t i = 0; i < layout.plane_count; ++i) {
    const size_t size = layout.planes[i].block_size;
    state.inverse[i] =
        size == 8 ? parts.inverse->select(state.isa) : parts.reducer->select(state.isa, size);
  }
  state.gathered = false;

  return check_target(*state.target, layout);
}

Status decode(Header& header, const fxdct_decoder_options& options, const fxdct_target& target,
              void* workspace, size_t size, const fxdct_detail_decoder_parts& parts) {
  size_t needed = 0;
  Status status = check_workspace(header, options, *parts.pipeline, needed);
  if (status != Status::ok) {
    return status;
  }
  if (size < needed || needed == SIZE_MAX) {
    return Status::error_workspace;
  }
  auto& state = *new (Place{align_workspace(workspace)}) DecoderState;
  state.header = &header;
  state.target = &target;
  status = set_up(state, options, parts);
  if (status == Status::ok && header.multi_scan()) {
    status = parts.gatherer->gather_scans(
        state, options.max_scans == 0 ? FXDCT_DEFAULT_MAX_SCANS : options.max_scans);
  }
  if (status != Status::ok) {
    return status;
  }
  if (!parts.pipeline->reconstruct(state)) {
    return Status::stopped;
  }
  skip_to_end(header);
  return header.status;
}

}  // namespace

}  // namespace fxdct

using namespace fxdct;

fxdct_status fxdct_detail_read_header(fxdct_decoder* decoder, fxdct_source* source) {
  if (decoder == nullptr) {
    return FXDCT_ERROR_ARGUMENT;
  }
  Header& header = *new (Place{decoder->detail_state.bytes}) Header;
  header.status = Status::ok;
  header.final_size = 0;
  if (source == nullptr || (source->data == nullptr && source->size > 0) ||
      (source->read != nullptr && (source->buffer == nullptr || source->capacity == 0))) {
    return refuse(header, Status::error_argument);
  }
  return conclude(header, read_first_segments(header, *source));
}

fxdct_info fxdct_detail_describe(const fxdct_decoder* decoder) {
  const Header& header = header_of(*decoder);
  const Frame& frame = header.frame;
  fxdct_info info{};
  info.width = frame.width;
  info.height = frame.height;
  info.kind = static_cast<fxdct_kind>(frame.code - marker::baseline_frame);
  info.color_space = static_cast<fxdct_color_space>(header.color_space());
  info.component_count = frame.component_count;
  for (size_t i = 0; i < frame.component_count; ++i) {
    info.horizontal_sampling[i] = frame.components[i].horizontal;
    info.vertical_sampling[i] = frame.components[i].vertical;
  }
  info.orientation = greater<uint8_t>(header.hints.orientation, 1);
  info.multi_scan = header.multi_scan();
  info.restart_interval = header.restart_interval;
  return info;
}

size_t fxdct_detail_workspace_size(const fxdct_decoder* decoder,
                                   const fxdct_decoder_options* options,
                                   const fxdct_detail_pipeline* pipeline) {
  static constexpr fxdct_decoder_options defaults{};
  size_t size = 0;
  if (decoder != nullptr && !is_error(header_of(*decoder).status) &&
      header_of(*decoder).phase == Phase::at_scan) {
    static_cast<void>(check_workspace(header_of(*decoder), options != nullptr ? *options : defaults,
                                      *pipeline, size));
  }
  return size;
}

fxdct_status fxdct_detail_decode(fxdct_decoder* decoder, const fxdct_decoder_options* options,
                                 const fxdct_target* target, void* workspace, size_t size,
                                 const fxdct_detail_decoder_parts* parts) {
  if (decoder == nullptr) {
    return FXDCT_ERROR_ARGUMENT;
  }
  Header& header = header_of(*decoder);
  if (is_error(header.status) || header.phase != Phase::at_scan) {
    return refuse(header, Status::error_call_order);
  }
  if (options == nullptr || target == nullptr || workspace == nullptr) {
    return refuse(header, Status::error_argument);
  }
  return conclude(header, decode(header, *options, *target, workspace, size, *parts));
}

fxdct_status fxdct_decoder_skip(fxdct_decoder* decoder) {
  if (decoder == nullptr) {
    return FXDCT_ERROR_ARGUMENT;
  }
  Header& header = header_of(*decoder);
  if (is_error(header.status) || header.phase == Phase::unused) {
    return refuse(header, Status::error_call_order);
  }
  skip_to_end(header);
  return conclude(header, header.status);
}

size_t fxdct_decoder_bytes_used(const fxdct_decoder* decoder) {
  return decoder != nullptr ? header_of(*decoder).final_size : 0;
}
