/* Private: the parts behind c/encoder.h, and the calls that choose among them. */
#ifndef FXDCT_DETAIL_ENCODER_H
#define FXDCT_DETAIL_ENCODER_H

#ifdef __cplusplus
extern "C" {
#endif

struct fxdct_detail_reader;
struct fxdct_detail_forward;
struct fxdct_detail_optimizer;
extern const struct fxdct_detail_reader fxdct_detail_read_rgb888, fxdct_detail_read_bgr888,
    fxdct_detail_read_rgba8888, fxdct_detail_read_bgra8888, fxdct_detail_read_rgb565_le,
    fxdct_detail_read_rgb565_be, fxdct_detail_read_gray8, fxdct_detail_read_yuyv,
    fxdct_detail_read_uyvy, fxdct_detail_read_nv12, fxdct_detail_read_i420;
extern const struct fxdct_detail_forward fxdct_detail_encode_loeffler, fxdct_detail_encode_aan;
extern const struct fxdct_detail_optimizer fxdct_detail_optimize;

typedef struct fxdct_detail_encoder_parts {
  const struct fxdct_detail_reader* reader;
  const struct fxdct_detail_forward* forward;
  const struct fxdct_detail_optimizer* optimizer;
} fxdct_detail_encoder_parts;

fxdct_status fxdct_detail_encoder_start(fxdct_encoder*, const fxdct_encoder_options*,
                                        const fxdct_sink*, void*, size_t,
                                        const fxdct_detail_encoder_parts*);

FXDCT_DETAIL_INLINE const struct fxdct_detail_reader* fxdct_detail_reader_of(fxdct_format format) {
  switch (format) {
    case FXDCT_FORMAT_RGB888: return &fxdct_detail_read_rgb888;
    case FXDCT_FORMAT_BGR888: return &fxdct_detail_read_bgr888;
    case FXDCT_FORMAT_RGBA8888: return &fxdct_detail_read_rgba8888;
    case FXDCT_FORMAT_BGRA8888: return &fxdct_detail_read_bgra8888;
    case FXDCT_FORMAT_RGB565_LE: return &fxdct_detail_read_rgb565_le;
    case FXDCT_FORMAT_RGB565_BE: return &fxdct_detail_read_rgb565_be;
    case FXDCT_FORMAT_GRAY8: return &fxdct_detail_read_gray8;
    case FXDCT_FORMAT_YUYV: return &fxdct_detail_read_yuyv;
    case FXDCT_FORMAT_UYVY: return &fxdct_detail_read_uyvy;
    case FXDCT_FORMAT_NV12: return &fxdct_detail_read_nv12;
    case FXDCT_FORMAT_I420: return &fxdct_detail_read_i420;
    default: return NULL;
  }
}

#if FXDCT_DETAIL_BODIES

FXDCT_DETAIL_CALL size_t fxdct_encoder_workspace_size(const fxdct_encoder_options* options) {
  return options->optimize ? FXDCT_ENCODER_OPTIMIZE_WORKSPACE_SIZE : FXDCT_ENCODER_WORKSPACE_SIZE;
}

FXDCT_DETAIL_CALL fxdct_status fxdct_encoder_start(fxdct_encoder* encoder,
                                                   const fxdct_encoder_options* options,
                                                   const fxdct_sink* sink, void* workspace,
                                                   size_t workspace_size) {
  fxdct_detail_encoder_parts parts = {NULL, NULL, NULL};
  if (options != NULL) {
    parts.reader = fxdct_detail_reader_of(options->format);
    parts.forward = options->method == FXDCT_METHOD_LOEFFLER ? &fxdct_detail_encode_loeffler
                    : options->method == FXDCT_METHOD_AAN    ? &fxdct_detail_encode_aan
                                                             : NULL;
    parts.optimizer = options->optimize ? &fxdct_detail_optimize : NULL;
  }
  return fxdct_detail_encoder_start(encoder, options, sink, workspace, workspace_size, &parts);
}

FXDCT_DETAIL_CALL fxdct_status fxdct_encode(const fxdct_encoder_options* options,
                                            const fxdct_pixels* pixels, const fxdct_sink* sink,
                                            void* workspace, size_t workspace_size, size_t* size) {
  fxdct_encoder encoder;
  fxdct_status status = fxdct_encoder_start(&encoder, options, sink, workspace, workspace_size);
  if (status == FXDCT_OK) {
    status = fxdct_encoder_write(&encoder, pixels, options->height);
  }
  return status == FXDCT_OK ? fxdct_encoder_finish(&encoder, size) : status;
}

#endif

#ifdef __cplusplus
}
#endif

#endif
