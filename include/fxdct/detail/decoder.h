/* Private: the parts behind c/decoder.h, and the calls that choose among them. */
#ifndef FXDCT_DETAIL_DECODER_H
#define FXDCT_DETAIL_DECODER_H

#ifdef __cplusplus
extern "C" {
#endif

struct fxdct_detail_pipeline;
struct fxdct_detail_writer;
struct fxdct_detail_inverse;
struct fxdct_detail_smoother;
struct fxdct_detail_reducer;
struct fxdct_detail_gatherer;
extern const struct fxdct_detail_pipeline fxdct_detail_lean, fxdct_detail_general;
extern const struct fxdct_detail_writer fxdct_detail_write_rgb888, fxdct_detail_write_bgr888,
    fxdct_detail_write_rgba8888, fxdct_detail_write_bgra8888, fxdct_detail_write_rgb565_le,
    fxdct_detail_write_rgb565_be, fxdct_detail_write_gray8;
extern const struct fxdct_detail_inverse fxdct_detail_decode_loeffler, fxdct_detail_decode_aan;
extern const struct fxdct_detail_smoother fxdct_detail_smooth;
extern const struct fxdct_detail_reducer fxdct_detail_reduce;
extern const struct fxdct_detail_gatherer fxdct_detail_gather_scans;

typedef struct fxdct_detail_decoder_parts {
  const struct fxdct_detail_pipeline* pipeline;
  const struct fxdct_detail_writer* writer;
  const struct fxdct_detail_inverse* inverse;
  const struct fxdct_detail_smoother* smoother;
  const struct fxdct_detail_reducer* reducer;
  const struct fxdct_detail_gatherer* gatherer;
} fxdct_detail_decoder_parts;

fxdct_status fxdct_detail_read_header(fxdct_decoder*, fxdct_source*);
FXDCT_DETAIL_PURE fxdct_info fxdct_detail_describe(const fxdct_decoder*);
FXDCT_DETAIL_PURE size_t fxdct_detail_workspace_size(const fxdct_decoder*,
                                                     const fxdct_decoder_options*,
                                                     const struct fxdct_detail_pipeline*);
fxdct_status fxdct_detail_decode(fxdct_decoder*, const fxdct_decoder_options*, const fxdct_target*,
                                 void*, size_t, const fxdct_detail_decoder_parts*);

FXDCT_DETAIL_INLINE const struct fxdct_detail_writer* fxdct_detail_writer_of(fxdct_format format) {
  switch (format) {
    case FXDCT_FORMAT_RGB888: return &fxdct_detail_write_rgb888;
    case FXDCT_FORMAT_BGR888: return &fxdct_detail_write_bgr888;
    case FXDCT_FORMAT_RGBA8888: return &fxdct_detail_write_rgba8888;
    case FXDCT_FORMAT_BGRA8888: return &fxdct_detail_write_bgra8888;
    case FXDCT_FORMAT_RGB565_LE: return &fxdct_detail_write_rgb565_le;
    case FXDCT_FORMAT_RGB565_BE: return &fxdct_detail_write_rgb565_be;
    case FXDCT_FORMAT_GRAY8: return &fxdct_detail_write_gray8;
    default: return NULL;
  }
}

FXDCT_DETAIL_INLINE const struct fxdct_detail_pipeline* fxdct_detail_pipeline_of(
    const fxdct_decoder_options* options) {
  const fxdct_rectangle* crop = &options->crop;
  return options->common_only && options->upsampling == FXDCT_UPSAMPLING_NEAREST &&
                 (crop->x | crop->y | crop->width | crop->height) == 0
             ? &fxdct_detail_lean
             : &fxdct_detail_general;
}

#if FXDCT_DETAIL_BODIES

FXDCT_DETAIL_CALL uint32_t fxdct_scaled_size(uint32_t size, uint32_t scale) {
  return scale > 1 ? (size + scale - 1) / scale : size;
}

FXDCT_DETAIL_CALL fxdct_status fxdct_decoder_read_header(fxdct_decoder* decoder,
                                                         fxdct_source* source, fxdct_info* info) {
  const fxdct_status status = fxdct_detail_read_header(decoder, source);
  if (status == FXDCT_OK && info != NULL) {
    *info = fxdct_detail_describe(decoder);
    info->workspace_size = fxdct_detail_workspace_size(decoder, NULL, &fxdct_detail_general);
  }
  return status;
}

FXDCT_DETAIL_CALL size_t fxdct_decoder_workspace_size(const fxdct_decoder* decoder,
                                                      const fxdct_decoder_options* options) {
  return options != NULL
             ? fxdct_detail_workspace_size(decoder, options, fxdct_detail_pipeline_of(options))
             : 0;
}

FXDCT_DETAIL_CALL fxdct_status fxdct_decoder_decode(fxdct_decoder* decoder,
                                                    const fxdct_decoder_options* options,
                                                    const fxdct_target* target, void* workspace,
                                                    size_t workspace_size) {
  fxdct_detail_decoder_parts parts = {NULL, NULL, NULL, NULL, NULL, NULL};
  if (options != NULL) {
    parts.pipeline = fxdct_detail_pipeline_of(options);
    parts.writer = fxdct_detail_writer_of(options->format);
    parts.inverse = options->method == FXDCT_METHOD_LOEFFLER ? &fxdct_detail_decode_loeffler
                    : options->method == FXDCT_METHOD_AAN    ? &fxdct_detail_decode_aan
                                                             : NULL;
    parts.smoother = options->upsampling == FXDCT_UPSAMPLING_SMOOTH ? &fxdct_detail_smooth : NULL;
    parts.reducer = options->scale > 1 ? &fxdct_detail_reduce : NULL;
    parts.gatherer = options->common_only ? NULL : &fxdct_detail_gather_scans;
  }
  return fxdct_detail_decode(decoder, options, target, workspace, workspace_size, &parts);
}

#endif

#ifdef __cplusplus
}
#endif

#endif
