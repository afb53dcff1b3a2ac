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

fxdct_status fxdct_detail_encode(const fxdct_encoder_options*, const fxdct_pixels*,
                                 const fxdct_sink*, void*, size_t, size_t*,
                                 const fxdct_detail_encoder_parts*);

#if FXDCT_DETAIL_BODIES

/* The first link of a chain of conditions. It leaves no code if its format is not listed. */
#define FXDCT_DETAIL_READER(name, reader) \
  FXDCT_DETAIL_ENCODES(FXDCT_PART_OF(name)) && options->format == (name) ? &(reader)

/* A part that is not listed stays null. */
FXDCT_DETAIL_INLINE void fxdct_detail_choose_encoder_parts(const fxdct_encoder_options* options,
                                                           fxdct_detail_encoder_parts* parts) {
  if (options == NULL) {
    parts->reader = NULL;
    return;
  }
  // clang-format off
  parts->reader =
      FXDCT_DETAIL_READER(FXDCT_FORMAT_RGB888, fxdct_detail_read_rgb888) :
      FXDCT_DETAIL_READER(FXDCT_FORMAT_BGR888, fxdct_detail_read_bgr888) :
      FXDCT_DETAIL_READER(FXDCT_FORMAT_RGBA8888, fxdct_detail_read_rgba8888) :
      FXDCT_DETAIL_READER(FXDCT_FORMAT_BGRA8888, fxdct_detail_read_bgra8888) :
      FXDCT_DETAIL_READER(FXDCT_FORMAT_RGB565_LE, fxdct_detail_read_rgb565_le) :
      FXDCT_DETAIL_READER(FXDCT_FORMAT_RGB565_BE, fxdct_detail_read_rgb565_be) :
      FXDCT_DETAIL_READER(FXDCT_FORMAT_GRAY8, fxdct_detail_read_gray8) :
      FXDCT_DETAIL_READER(FXDCT_FORMAT_YUYV, fxdct_detail_read_yuyv) :
      FXDCT_DETAIL_READER(FXDCT_FORMAT_UYVY, fxdct_detail_read_uyvy) :
      FXDCT_DETAIL_READER(FXDCT_FORMAT_NV12, fxdct_detail_read_nv12) :
      FXDCT_DETAIL_READER(FXDCT_FORMAT_I420, fxdct_detail_read_i420) :
      NULL;
  parts->forward =
      FXDCT_DETAIL_ENCODES(FXDCT_PART_LOEFFLER) && options->method == FXDCT_METHOD_LOEFFLER ?
          &fxdct_detail_encode_loeffler :
      FXDCT_DETAIL_ENCODES(FXDCT_PART_AAN) && options->method == FXDCT_METHOD_AAN ?
          &fxdct_detail_encode_aan :
      NULL;
  // clang-format on
  parts->optimizer = FXDCT_DETAIL_ENCODES(FXDCT_PART_OPTIMIZE) && options->optimize
                         ? &fxdct_detail_optimize
                         : NULL;
}

FXDCT_DETAIL_CALL size_t fxdct_encoder_workspace_size(const fxdct_encoder_options* options) {
  return options->optimize ? FXDCT_ENCODER_OPTIMIZE_WORKSPACE_SIZE : FXDCT_ENCODER_WORKSPACE_SIZE;
}

FXDCT_DETAIL_CALL fxdct_status fxdct_encoder_start(fxdct_encoder* encoder,
                                                   const fxdct_encoder_options* options,
                                                   const fxdct_sink* sink, void* workspace,
                                                   size_t workspace_size) {
  fxdct_detail_encoder_parts parts;
  fxdct_detail_choose_encoder_parts(options, &parts);
  return fxdct_detail_encoder_start(encoder, options, sink, workspace, workspace_size, &parts);
}

FXDCT_DETAIL_CALL fxdct_status fxdct_encode(const fxdct_encoder_options* options,
                                            const fxdct_pixels* pixels, const fxdct_sink* sink,
                                            void* workspace, size_t workspace_size, size_t* size) {
  fxdct_detail_encoder_parts parts;
  fxdct_detail_choose_encoder_parts(options, &parts);
  return fxdct_detail_encode(options, pixels, sink, workspace, workspace_size, size, &parts);
}

#endif

#ifdef __cplusplus
}
#endif

#endif
