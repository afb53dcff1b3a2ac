// Where the decoder's bytes come from. c/source.h states the rules in full.
#pragma once

#include "fxdct/c/source.h"
#include "fxdct/common.hpp"

namespace fxdct {

/// `{marker, offset, total, data, size}`: part of an APPn or COM segment.
using SegmentPiece = fxdct_segment_piece;

/// The input. The decoder advances it, so one source serves every frame of a stream. Callbacks must
/// outlive the decoding, and must not throw.
struct Source : fxdct_source {
  /// From memory.
  Source(const std::uint8_t* file, std::size_t file_size) : fxdct_source{} {
    data = file;
    size = file_size;
  }

  /// Chunk by chunk from `ptrdiff_t fill(uint8_t* buffer, size_t capacity)`, which returns the
  /// bytes it stored, 0 at the end, or less to fail.
  template <class Callback>
  Source(std::uint8_t* chunk, std::size_t chunk_capacity, Callback& fill) : fxdct_source{} {
    read = [](void* callback, std::uint8_t* to, std::size_t most) -> std::ptrdiff_t {
      return (*static_cast<Callback*>(callback))(to, most);
    };
    context = detail::context_of(fill);
    buffer = chunk;
    capacity = chunk_capacity;
  }

  /// From any offset of a file, by `ptrdiff_t fill(size_t offset, uint8_t* buffer, size_t
  /// capacity)`.
  template <class Callback>
  static Source seekable(std::uint8_t* chunk, std::size_t chunk_capacity, Callback& fill) {
    Source source(nullptr, 0);
    source.read_at = [](void* callback, std::size_t at, std::uint8_t* to,
                        std::size_t most) -> std::ptrdiff_t {
      return (*static_cast<Callback*>(callback))(at, to, most);
    };
    source.context = detail::context_of(fill);
    source.buffer = chunk;
    source.capacity = chunk_capacity;
    return source;
  }

  /// From pieces that you `give` it whenever the decoder needs input, until you `close` it.
  static Source in_pieces() {
    Source source(nullptr, 0);
    source.open_ended = true;
    return source;
  }

  void give(const std::uint8_t* piece, std::size_t piece_size) {
    data = piece;
    size = piece_size;
  }

  void close() { open_ended = false; }

  /// Hands the metadata to `void take(const SegmentPiece&)` as the decoder passes it.
  template <class Callback>
  void on_segment(Callback& take) {
    fxdct_source::on_segment = [](void* callback, const SegmentPiece* piece) {
      (*static_cast<Callback*>(callback))(*piece);
    };
    segment_context = detail::context_of(take);
  }

  /// Moves to the start of the next picture, past anything else. At the end of the input it gives
  /// `end`, or `warning_garbage` if more than padding came before it.
  Status find_picture() { return static_cast<Status>(fxdct_source_find_picture(this)); }
};

}  // namespace fxdct
