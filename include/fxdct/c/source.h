/* Where the decoder's bytes come from. Part of fxdct/fxdct.h. */
#ifndef FXDCT_C_SOURCE_H
#define FXDCT_C_SOURCE_H

#include "fxdct/c/common.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Part of an APPn (0xE0 + n) or COM (0xFE) segment, valid during the callback. The pieces of a
 * segment come in order. Only an empty segment has an empty piece. */
typedef struct fxdct_segment_piece {
  uint8_t marker;
  size_t offset; /* of this piece in the segment's content */
  size_t total;  /* the size of that content */
  const uint8_t* data;
  size_t size;
} fxdct_segment_piece;

struct fxdct_detail_header;

/* The input, which the decoder advances. It takes the `size` bytes at `data` first. After a
 * picture, `data` and `size` hold what follows it, so the same source serves the next frame of a
 * stream. There are four kinds:
 *
 *   The whole file in memory. Set `data` and `size`, and keep the bytes until the picture is done.
 *   Pieces that you hand over. Set `open_ended`. When a call returns FXDCT_NEED_INPUT it has taken
 *     every byte and kept no pointer to any: set `data` and `size` to the next ones, and call
 * again. Clear `open_ended` when no more will come. A stream. Set `read`, `buffer` and `capacity`.
 *   A file that can be read at any offset. Set `read_at`, `buffer` and `capacity`.
 *
 * The first and the last kind can seek, which spares a progressive file most of its memory. */
typedef struct fxdct_source {
  const uint8_t* data;
  size_t size;
  /* Stores up to `capacity` bytes and returns how many, or a negative number to fail the decoder.
   * 0 is the end of the input, or with `open_ended` means that none have arrived yet. */
  ptrdiff_t (*read)(void* context, uint8_t* buffer, size_t capacity);
  void* context;
  uint8_t* buffer;
  size_t capacity;
  uint8_t detail_started; /* leave it zero */
  bool open_ended;
  /* As `read`, for the bytes from `offset` on. */
  ptrdiff_t (*read_at)(void* context, size_t offset, uint8_t* buffer, size_t capacity);
  size_t offset; /* where `read_at` goes on; the decoder advances it */
  /* If set, it gets the metadata as the decoder passes it. */
  void (*on_segment)(void* context, const fxdct_segment_piece* piece);
  void* segment_context;
  struct {
    size_t (*watch)(struct fxdct_detail_header* header);
    uint32_t recent;
    uint8_t marker;
    bool garbage;
  } detail_search; /* leave it zero */
} fxdct_source;

/* Moves the source to the start of the next picture, past padding, HTTP or AVI headers, or the rest
 * of a frame that was joined late, dropped or refused. Call it before each frame of a stream; the
 * decoder then also notices a frame that begins inside the cut header of the one before.
 *
 *   FXDCT_OK               a picture begins here
 *   FXDCT_END              the input has ended with at most padding: 0, 255 and white space
 *   FXDCT_WARNING_GARBAGE  it has ended with other bytes
 *   FXDCT_NEED_INPUT       the source is open-ended and has no more for now */
FXDCT_DETAIL_NODISCARD fxdct_status fxdct_source_find_picture(fxdct_source* source);

#ifdef __cplusplus
}
#endif

#endif
