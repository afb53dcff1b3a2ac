// Sending by way of a scratch tile, for output that is shaded, packed into bits, or turned.
#include "base/memory.hpp"
#include "color/formats.hpp"
#include "jpeg/decode/output/shading.hpp"

namespace fxdct {
namespace {

template <size_t size>
void copy_pixels(const uint8_t* from, ptrdiff_t step, size_t count, uint8_t* to) {
  for (size_t i = 0; i < count; ++i) {
    copy_bytes(to + i * size, from + static_cast<ptrdiff_t>(i) * step, size);
  }
}

void place_bytes(const uint8_t* from, ptrdiff_t step, size_t count, size_t size, uint8_t* to) {
  switch (size) {
    case 1: return copy_pixels<1>(from, step, count, to);
    case 2: return copy_pixels<2>(from, step, count, to);
    case 3: return copy_pixels<3>(from, step, count, to);
    case 4: return copy_pixels<4>(from, step, count, to);
    default: return copy_pixels<6>(from, step, count, to);
  }
}

/// Sets pixels `x` of a row and leaves its others, which may come before or after them. The last
/// one of the row clears the padding.
void place_bits(const uint8_t* from, ptrdiff_t step, Span x, size_t width, size_t bits,
                uint8_t* row) {
  for (size_t at = x.begin; at < x.end; ++at) {
    const size_t used = at * bits % 8;
    const unsigned mask = (0xFFU >> used) & ~(at + 1 == width ? 0 : 0xFFU >> (used + bits));
    const unsigned code = from[static_cast<ptrdiff_t>(at - x.begin) * step];
    uint8_t& byte = row[at * bits / 8];
    byte = static_cast<uint8_t>((byte & ~mask) | code << (8 - used - bits));
  }
}

/// Copies a tile of finished pixels, with at least a byte for each, to its place in the piece.
void place_tile(DecoderState& state, Span x, Span y, const uint8_t* tile, size_t stride) {
  const WideState& wide = state.wide();
  const Turn turn = wide.layout.turn;
  const size_t bits = pixel_bits(wide.layout.format);
  const size_t size = pixel_size(wide.layout.format);
  const ptrdiff_t across = static_cast<ptrdiff_t>(size) * (turn.mirror_x ? -1 : 1);
  const ptrdiff_t down = static_cast<ptrdiff_t>(stride) * (turn.mirror_y ? -1 : 1);
  const uint8_t* const corner = tile + (turn.mirror_x ? (x.size() - 1) * size : 0) +
                                (turn.mirror_y ? (y.size() - 1) * stride : 0);
  const fxdct_rectangle area = state.shown(x, y);
  const size_t left = area.x - wide.area.x;
  const ptrdiff_t step = turn.transposed ? down : across;
  for (size_t row = 0; row < area.height; ++row) {
    const uint8_t* const from =
        corner + static_cast<ptrdiff_t>(row) * (turn.transposed ? across : down);
    uint8_t* const to =
        wide.to.data[0] + static_cast<ptrdiff_t>(area.y - wide.area.y + row) * wide.to.stride[0];
    if (bits < 8) {
      place_bits(from, step, {left, left + area.width}, wide.area.width, bits, to);
    } else {
      place_bytes(from, step, area.width, size, to + left * size);
    }
  }
}

void send_reshaped(DecoderState& state, Span all, Span y) {
  const WideState& wide = state.wide();
  uint8_t* const tile = state.at(wide.layout.scratch);
  for (size_t left = all.begin; left < all.end; left += state.layout.tile_width) {
    const Span x{left, lesser(left + state.layout.tile_width, all.end)};
    const size_t stride = x.size() * state.layout.pixel_size;
    wide.paint(state, x, y, tile, static_cast<ptrdiff_t>(stride));
    for (size_t row = 0; row < y.size() && wide.shader != nullptr; ++row) {
      wide.shader->shade_row(state, x, y.begin + row, tile + row * stride);
    }
    place_tile(state, x, y, tile, stride);
  }
}

}  // namespace
}  // namespace fxdct

const fxdct_detail_sender fxdct_detail_send_reshaped{fxdct::send_reshaped};
