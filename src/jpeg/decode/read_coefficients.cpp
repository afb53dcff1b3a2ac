// The decoder's calls for quantised blocks. The caller's memory takes the place of the store.
#include "base/language.hpp"
#include "jpeg/decode/calls.hpp"
#include "jpeg/decode/pipeline/multi_scan.hpp"

namespace fxdct {
namespace {

/// The blocks of an MCU must be within 16 bits of each other.
constexpr size_t most_block_columns = 16384;

bool holds_blocks(const fxdct_coefficients* coefficients, const Frame& frame) {
  for (size_t i = 0; i < frame.component_count && coefficients != nullptr; ++i) {
    const fxdct_component& to = coefficients->components[i];
    if (to.blocks == nullptr || reinterpret_cast<uintptr_t>(to.blocks) % 4 != 0 ||
        to.columns > most_block_columns ||
        to.columns < uint32_t{frame.mcu_columns} * frame.components[i].horizontal ||
        to.rows < uint32_t{frame.mcu_rows} * frame.components[i].vertical) {
      return false;
    }
  }
  return coefficients != nullptr;
}

/// A pipeline that ends at its store, and wants every block.
DecoderState& start_gathering(Header& header, const fxdct_coefficients& coefficients,
                              size_t max_scans, void* workspace) {
  const Frame& frame = header.frame;
  auto& wide = *new (Place{align_workspace(workspace)}) WideState{};
  auto& state = *new (Place{&wide + 1}) DecoderState{};
  static_cast<void>(resolve_isa(wide.isa));
  wide.layout.way = Way::store;
  wide.layout.mcu_rows = {0, frame.mcu_rows};
  state.layout.plane_count = frame.component_count;
  for (Plane& plane : state.layout.planes) {
    plane.block_size = 8;
  }
  ScanDecoder& scan = state.scan;
  scan.header = &header;
  scan.data.input = &header.input;
  scan.data.room = room_for(header, Way::store);
  Arena arena(round_up(sizeof state + scan.data.room.size(), buffer_alignment));
  scan.coder = state.at(arena.take(header.arithmetic() ? sizeof(ArithmeticState) : 0));
  place_store_tables(header, state.layout, wide.layout, arena);
  begin_multi_scan(state, max_scans);
  for (size_t i = 0; i < frame.component_count; ++i) {
    scans_of(state).kept[i].blocks = {coefficients.components[i].blocks,
                                      coefficients.components[i].columns};
  }
  return state;
}

constexpr size_t huffman_room =
    room_for_blocks.size() + max_tables * (sizeof(DcLookup) + AcTable::size);
constexpr size_t arithmetic_room =
    room_for_arithmetic.size() + sizeof(ArithmeticState) + sizeof(AcLookup);
static_assert(sizeof(WideState) + sizeof(DecoderState) + greater(huffman_room, arithmetic_room) +
                  sizeof(MultiScan) + max_components * sizeof(History) + 6 * buffer_alignment <=
              FXDCT_DECODER_COEFFICIENTS_WORKSPACE_SIZE);

}  // namespace
}  // namespace fxdct

using namespace fxdct;

fxdct_status fxdct_decoder_describe_coefficients(const fxdct_decoder* decoder,
                                                 fxdct_coefficients* coefficients) {
  const Status status = check_call(decoder, stage_bit(Stage::described));
  if (status != Status::ok || coefficients == nullptr) {
    return status != Status::ok ? static_cast<fxdct_status>(status) : FXDCT_ERROR_ARGUMENT;
  }
  const Header& header = header_of(decoder);
  const Frame& frame = header.frame;
  *coefficients = {};
  coefficients->width = frame.width;
  coefficients->height = frame.height;
  coefficients->color_space = static_cast<fxdct_color_space>(header.color_space);
  coefficients->precision = frame.deep ? 12 : 8;
  coefficients->component_count = frame.component_count;
  for (size_t i = 0; i < frame.component_count; ++i) {
    const Component& from = frame.components[i];
    fxdct_component& to = coefficients->components[i];
    to.columns = uint32_t{frame.mcu_columns} * from.horizontal;
    to.rows = uint32_t{frame.mcu_rows} * from.vertical;
    to.table = from.table;
    to.id = from.id;
    to.horizontal_sampling = from.horizontal;
    to.vertical_sampling = from.vertical;
  }
  return FXDCT_OK;
}

fxdct_status fxdct_detail_read_coefficients(fxdct_decoder* decoder,
                                            fxdct_coefficients* coefficients, uint32_t max_scans,
                                            void* workspace, size_t size,
                                            const fxdct_detail_arithmetic* arithmetic) {
  Status status =
      check_call(decoder, stage_bit(Stage::described) | stage_bit(Stage::reading_blocks));
  if (status != Status::ok) {
    return static_cast<fxdct_status>(status);
  }
  Header& header = header_of(decoder);
  header.input.enter();
  if (workspace == nullptr || !holds_blocks(coefficients, header.frame)) {
    return conclude(header, Status::error_argument);
  }
  if (header.stage == Stage::described) {
    if (size < FXDCT_DECODER_COEFFICIENTS_WORKSPACE_SIZE) {
      return conclude(header, Status::error_workspace);
    }
    if (header.arithmetic() && arithmetic == nullptr) {
      return conclude(header, Status::error_not_linked);
    }
    header.state = &start_gathering(header, *coefficients, max_scans, workspace);
    header.state->wide().arithmetic = header.arithmetic() ? arithmetic->kernel : nullptr;
    header.stage = Stage::reading_blocks;
  }
  status = gather_scans(*header.state);
  if (status == Status::ok) {
    MultiScan& scans = scans_of(*header.state);
    for (size_t i = 0; i < header.frame.component_count; ++i) {
      clear_rows(scans.kept[i], scans.kept[i].y.end);
      for (size_t k = 0; k < 64; ++k) {
        coefficients->components[i].steps[k] = scans.history(i).steps[k];
      }
    }
    header.stage = Stage::dropped;
    status = header.status;
  }
  return conclude(header, status);
}
