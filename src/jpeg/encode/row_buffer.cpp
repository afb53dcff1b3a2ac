// Strips of any height. Rows gather in their own format until there is a row of MCUs, and whole
// rows of MCUs pass by. Bayer input always gathers, with a border that mirrors the picture's edge
// and so keeps the colours in step.
#include "jpeg/encode/row_buffer.hpp"

#include "base/language.hpp"
#include "base/memory.hpp"

namespace fxdct::encoding {
namespace {

constexpr size_t row_buffer_overhead =
    FXDCT_ENCODER_ANY_ROWS_WORKSPACE_SIZE(0) - FXDCT_ENCODER_WORKSPACE_SIZE;
static_assert(sizeof(RowBuffer) + pixel_granule <= row_buffer_overhead);

void feed_rows(EncoderState& state);

/// How far a row number is shifted to give its row in a plane.
int row_shift(Format format, int plane) { return plane > 0 && halves_rows(format) ? 1 : 0; }

/// The row of the call's pixels that serves row `y` of the picture.
const uint8_t* given_row(const EncoderState& state, int plane, size_t y) {
  const int shift = row_shift(state.row_buffer->format, plane);
  const size_t first = size_t{state.height} - state.rows_left;
  return state.pixels.data[plane] +
         static_cast<ptrdiff_t>((y >> shift) - (first >> shift)) * state.pixels.stride[plane];
}

void hold_row(EncoderState& state, size_t y) {
  const RowBuffer& own = *state.row_buffer;
  for (int plane = 0; plane < plane_count(own.format); ++plane) {
    const int shift = row_shift(own.format, plane);
    if (shift != 0 && y % 2 != 0) {
      return;
    }
    const size_t size = state.row_sizes[plane];
    uint8_t* const row = own.row(plane, static_cast<ptrdiff_t>((y - own.top) >> shift));
    copy_bytes(row, given_row(state, plane, y), size);
    if (own.border != 0) {
      const size_t inner = size > 1 ? 1 : 0;
      row[-1] = row[inner];
      row[size] = row[size - 1 - inner];
    }
  }
}

void copy_bordered_row(const RowBuffer& own, ptrdiff_t to, ptrdiff_t from) {
  copy_bytes(own.row(0, to) - 1, own.row(0, from) - 1, static_cast<size_t>(own.held.stride[0]));
}

void drop_held_rows(EncoderState& state) {
  RowBuffer& own = *state.row_buffer;
  const auto rows = static_cast<ptrdiff_t>(state.strip_rows);
  own.top += state.strip_rows;
  if (own.border != 0) {
    copy_bordered_row(own, -1, rows - 1);
    copy_bordered_row(own, 0, rows);
  }
  state.position.stage = feed_rows;
}

void send_held_rows(EncoderState& state) {
  const RowBuffer& own = *state.row_buffer;
  const size_t rows = lesser(state.mcu_height(), state.height - own.top);
  const ptrdiff_t inner = state.height > 1 ? 1 : 0;
  if (own.border != 0 && own.top == 0) {
    copy_bordered_row(own, -1, inner);
  }
  if (own.border != 0 && own.top + rows == state.height) {
    copy_bordered_row(own, static_cast<ptrdiff_t>(rows), static_cast<ptrdiff_t>(rows) - 1 - inner);
  }
  begin_strip(state, own.held, rows, drop_held_rows);
}

void pass_rows(EncoderState& state, size_t rows) {
  RowBuffer& own = *state.row_buffer;
  own.passing = state.pixels;
  for (int plane = 0; plane < plane_count(own.format); ++plane) {
    own.passing.data[plane] = given_row(state, plane, own.next);
  }
  own.top = own.next += rows;
  begin_strip(state, own.passing, rows, feed_rows);
}

void feed_rows(EncoderState& state) {
  RowBuffer& own = *state.row_buffer;
  const size_t height = state.height;
  const size_t given = height - state.rows_left + state.call;
  const size_t whole = given == height ? given : given & ~(state.mcu_height() - 1);
  if (own.border == 0 && own.next == own.top && whole > own.next) {
    return pass_rows(state, whole - own.next);
  }
  const size_t needed = lesser(own.top + state.mcu_height() + own.border, height);
  for (; own.next < lesser(needed, given); ++own.next) {
    hold_row(state, own.next);
  }
  if (own.next == needed && own.top < height) {
    send_held_rows(state);
  } else {
    state.position.stage = nullptr;
  }
}

}  // namespace

size_t row_buffer_size(const fxdct_encoder_options& options) {
  const uint32_t borders = is_bayer(static_cast<Format>(options.format)) ? 2 : 0;
  return row_buffer_overhead + fxdct_frame_size(options.format, options.width + borders,
                                                8U * factors_of(options).vertical + borders);
}

extern "C" fxdct_status fxdct_detail_encode_any_rows(Setup* setup) {
  EncoderState& state = *setup->state;
  void* const memory = setup->take(row_buffer_size(setup->options));
  if (memory == nullptr) {
    return FXDCT_ERROR_WORKSPACE;
  }
  auto& own = *new (Place{memory}) RowBuffer{};
  own.format = static_cast<Format>(setup->options.format);
  const uint32_t border = is_bayer(own.format) ? 1 : 0;
  own.border = border;
  own.held = fxdct_frame_pixels(setup->options.format, state.width + 2 * border,
                                8U * state.vertical, &own + 1);
  own.held.data[0] += static_cast<ptrdiff_t>(border) * (own.held.stride[0] + 1);
  state.row_buffer = &own;
  state.row_mask = 0;
  state.take_rows = feed_rows;
  return FXDCT_OK;
}

}  // namespace fxdct::encoding
