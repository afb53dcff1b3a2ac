// The decoder's calls that need no workspace.
#include "block/tables.hpp"
#include "jpeg/decode/calls.hpp"
#include "jpeg/decode/segments/steps.hpp"

namespace fxdct {

Status check_call(const fxdct_decoder* decoder, unsigned stages) {
  if (decoder == nullptr) {
    return Status::error_argument;
  }
  const Header& header = header_of(decoder);
  return is_error(header.status)                   ? header.status
         : (stages & stage_bit(header.stage)) != 0 ? Status::ok
                                                   : Status::error_call_order;
}

fxdct_status conclude(Header& header, Status status) {
  header.input.leave();
  if (header.input.failed()) {
    status = Status::error_read;
  }
  if (is_error(status)) {
    header.status = status;
  }
  return static_cast<fxdct_status>(status);
}

}  // namespace fxdct

using namespace fxdct;

FXDCT_SET_UP fxdct_status fxdct_detail_open(fxdct_decoder* decoder, fxdct_source* source,
                                            unsigned abilities,
                                            const fxdct_detail_segment_reader* details) {
  if (decoder == nullptr) {
    return FXDCT_ERROR_ARGUMENT;
  }
  Header& header = header_of(decoder);
  // All before the tables starts from zero.
  __builtin_memset(
      decoder, 0,
      (abilities & keeps_tables) != 0 ? offsetof(Header, defined) : offsetof(Header, steps));
  if (!is_usable(source)) {
    header.status = Status::error_argument;
    return FXDCT_ERROR_ARGUMENT;
  }
  header.stage = Stage::opened;
  header.phase = header.input.open(*source) ? Phase::in_header : Phase::at_start;
  header.abilities = static_cast<uint8_t>(abilities);
  header.handed_over = source->open_ended;
  header.read_details = details != nullptr ? details->read : nullptr;
  return FXDCT_OK;
}

fxdct_status fxdct_decoder_set_table(fxdct_decoder* decoder, unsigned index,
                                     const uint16_t steps[64]) {
  if (const Status status = check_call(decoder, stage_bit(Stage::opened)); status != Status::ok) {
    return static_cast<fxdct_status>(status);
  }
  if (index >= max_tables || steps == nullptr) {
    return FXDCT_ERROR_ARGUMENT;
  }
  if (!steps_within(steps, UINT16_MAX)) {
    return FXDCT_ERROR_TABLE;
  }
  Header& header = header_of(decoder);
  for (size_t i = 0; i < 64; ++i) {
    header.steps[index][i] = steps[i];
  }
  header.defined = static_cast<uint16_t>(header.defined | steps_bit(index));
  return FXDCT_OK;
}

FXDCT_SET_UP fxdct_status fxdct_detail_parse_header(fxdct_decoder* decoder) {
  Status status = check_call(decoder, stage_bit(Stage::opened));
  if (status != Status::ok) {
    return static_cast<fxdct_status>(status);
  }
  Header& header = header_of(decoder);
  header.input.enter();
  status = read_segments(header);
  if (status == Status::ok && header.phase == Phase::at_scan) {
    header.stage = Stage::described;
    header.color_space = static_cast<uint8_t>(guess_color_space(header));
  } else if (status == Status::ok) {
    header.stage = Stage::dropped;
    status = header.frame.component_count == 0 ? Status::tables_only : Status::error_header_damaged;
  }
  return conclude(header, status);
}

fxdct_status fxdct_detail_read_header(fxdct_decoder* decoder, fxdct_source* source,
                                      unsigned abilities,
                                      const fxdct_detail_segment_reader* details) {
  static_cast<void>(fxdct_detail_open(decoder, source, abilities, details));
  const fxdct_status status = fxdct_detail_parse_header(decoder);
  return status == FXDCT_TABLES_ONLY ? conclude(header_of(decoder), Status::error_header_damaged)
                                     : status;
}

fxdct_status fxdct_detail_survey(fxdct_decoder* decoder) {
  Header& header = header_of(decoder);
  return conclude(header, survey_scans(header));
}

fxdct_info fxdct_detail_describe(const fxdct_decoder* decoder) {
  const Header& header = header_of(decoder);
  const Frame& frame = header.frame;
  fxdct_info info{};
  info.width = frame.width;
  info.height = frame.height;
  info.kind = static_cast<fxdct_kind>(frame.code % 4);
  info.color_space = static_cast<fxdct_color_space>(header.color_space);
  info.component_count = frame.component_count;
  for (size_t i = 0; i < frame.component_count; ++i) {
    info.horizontal_sampling[i] = frame.components[i].horizontal;
    info.vertical_sampling[i] = frame.components[i].vertical;
  }
  info.orientation = greater<uint8_t>(header.hints.orientation, 1);
  info.multi_scan = header.multi_scan();
  info.restart_interval = header.restart_interval;
  info.precision = frame.deep ? 12 : 8;
  info.arithmetic = header.arithmetic();
  const uint8_t* const density = header.hints.density;
  info.density_unit = density[0];
  info.x_density = static_cast<uint16_t>(density[1] << 8 | density[2]);
  info.y_density = static_cast<uint16_t>(density[3] << 8 | density[4]);
  return info;
}

fxdct_status fxdct_decoder_set_color_space(fxdct_decoder* decoder, fxdct_color_space color_space) {
  if (const Status status = check_call(decoder, stage_bit(Stage::described));
      status != Status::ok) {
    return static_cast<fxdct_status>(status);
  }
  static constexpr uint8_t component_counts[] = {1, 3, 3, 4, 4, 2};
  Header& header = header_of(decoder);
  const auto index = static_cast<unsigned>(color_space);
  if (index >= sizeof component_counts || component_counts[index] != header.frame.component_count) {
    return FXDCT_ERROR_ARGUMENT;
  }
  header.color_space = static_cast<uint8_t>(index);
  return FXDCT_OK;
}

fxdct_status fxdct_decoder_skip(fxdct_decoder* decoder) {
  if (const Status status =
          check_call(decoder, ~(stage_bit(Stage::unused) | stage_bit(Stage::opened)));
      status != Status::ok) {
    return static_cast<fxdct_status>(status);
  }
  Header& header = header_of(decoder);
  header.stage = Stage::dropped;
  abandon_segment(header);
  header.phase = greater(header.phase, Phase::skipping);
  header.input.enter();
  const Status status = read_later_segments(header);
  return conclude(header, status == Status::ok ? header.status : status);
}

size_t fxdct_decoder_bytes_used(const fxdct_decoder* decoder) {
  return decoder != nullptr ? header_of(decoder).input.bytes_used() : 0;
}
