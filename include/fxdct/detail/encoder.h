/* Private: the parts behind c/encoder.h, and the calls that choose among them. */
#ifndef FXDCT_DETAIL_ENCODER_H
#define FXDCT_DETAIL_ENCODER_H

/* Unoptimised, the C++ calls would take a kilobyte to convert their options. GCC can optimise them
 * alone. They depend on the list of parts, so each source file has its own. */
#if FXDCT_DETAIL_BODIES && !defined(__OPTIMIZE__) && !defined(__clang__)
#define FXDCT_DETAIL_SMALL __attribute__((optimize("Os")))
#define FXDCT_DETAIL_GLUE static inline FXDCT_DETAIL_SMALL
#else
#define FXDCT_DETAIL_SMALL
#define FXDCT_DETAIL_GLUE FXDCT_DETAIL_INLINE
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* A part is a function that fits its stages into an encoder that is being started. */
struct fxdct_detail_encoder_setup;
typedef fxdct_status fxdct_detail_encoder_part(struct fxdct_detail_encoder_setup*);

fxdct_detail_encoder_part fxdct_detail_read_rgb888, fxdct_detail_read_bgr888,
    fxdct_detail_read_rgba8888, fxdct_detail_read_bgra8888, fxdct_detail_read_rgb565_le,
    fxdct_detail_read_rgb565_be, fxdct_detail_read_gray8, fxdct_detail_read_yuyv,
    fxdct_detail_read_uyvy, fxdct_detail_read_nv12, fxdct_detail_read_i420, fxdct_detail_read_nv21,
    fxdct_detail_read_yvyu, fxdct_detail_read_i422, fxdct_detail_read_i444,
    fxdct_detail_read_bayer_rggb, fxdct_detail_read_bayer_bggr, fxdct_detail_read_bayer_grbg,
    fxdct_detail_read_bayer_gbrg, fxdct_detail_read_gray16, fxdct_detail_read_rgb161616;
fxdct_detail_encoder_part fxdct_detail_quick_rgb888, fxdct_detail_quick_bgr888,
    fxdct_detail_quick_rgba8888, fxdct_detail_quick_bgra8888, fxdct_detail_quick_rgb565_le,
    fxdct_detail_quick_rgb565_be;
fxdct_detail_encoder_part fxdct_detail_encode_loeffler, fxdct_detail_encode_aan;
fxdct_detail_encoder_part fxdct_detail_encode_baseline, fxdct_detail_optimize,
    fxdct_detail_encode_sequential, fxdct_detail_encode_progressive;
fxdct_detail_encoder_part fxdct_detail_encode_any_rows, fxdct_detail_encode_to_busy_sink;
fxdct_detail_encoder_part fxdct_detail_compact_loeffler, fxdct_detail_compact_aan,
    fxdct_detail_priced_loeffler, fxdct_detail_priced_aan, fxdct_detail_compact_baseline;
fxdct_detail_encoder_part fxdct_detail_budget_baseline, fxdct_detail_budget_optimize,
    fxdct_detail_budget_scans;

/* The order in which they are fitted in. */
enum {
  FXDCT_DETAIL_READER,
  FXDCT_DETAIL_FORWARD,
  FXDCT_DETAIL_CODER,
  FXDCT_DETAIL_ROWS,
  FXDCT_DETAIL_SINK,
  FXDCT_DETAIL_BUDGET,
  FXDCT_DETAIL_ENCODER_ROLES
};

/* A part that is not listed is null, or is a lesser coder, and the library reports it. */
typedef struct fxdct_detail_encoder_parts {
  fxdct_detail_encoder_part* of[FXDCT_DETAIL_ENCODER_ROLES];
} fxdct_detail_encoder_parts;

FXDCT_DETAIL_PURE size_t fxdct_detail_encoder_workspace_size(const fxdct_encoder_options*);
fxdct_status fxdct_detail_encoder_start(fxdct_encoder*, const fxdct_encoder_options*,
                                        const fxdct_sink*, void*, size_t,
                                        const fxdct_detail_encoder_parts*);
fxdct_status fxdct_detail_encode(const fxdct_encoder_options*, const fxdct_pixels*,
                                 const fxdct_sink*, void*, size_t, size_t*,
                                 const fxdct_detail_encoder_parts*);
fxdct_status fxdct_detail_encoder_start_coefficients(fxdct_encoder*, const fxdct_encoder_options*,
                                                     const fxdct_coefficients*, const fxdct_sink*,
                                                     void*, size_t, fxdct_detail_encoder_part*,
                                                     fxdct_detail_encoder_part*);
fxdct_status fxdct_detail_encoder_complete(fxdct_encoder*, const fxdct_coefficients*, size_t*);

/* What the options `o`, of C or C++, ask for among the parts that are listed. These are macros so
 * that a part which is not listed leaves no code, even without optimisation. */
#define FXDCT_DETAIL_HAS_FORMAT(o, name) \
  (FXDCT_DETAIL_ENCODES(FXDCT_PART_OF(name)) && (int)(o)->format == (name))
#define FXDCT_DETAIL_WANTS_12_BITS(o)                 \
  (FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_GRAY16) || \
   FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_RGB161616))
#define FXDCT_DETAIL_WANTS_ANY_ROWS(o)                                   \
  ((FXDCT_DETAIL_ENCODES(FXDCT_PART_ANY_ROWS) && (o)->any_rows) ||       \
   (FXDCT_DETAIL_ENCODES(15 * FXDCT_PART_OF(FXDCT_FORMAT_BAYER_RGGB)) && \
    (unsigned)(o)->format - FXDCT_FORMAT_BAYER_RGGB < 4))
#define FXDCT_DETAIL_WANTS_OPTIMIZE(o) (FXDCT_DETAIL_ENCODES(FXDCT_PART_OPTIMIZE) && (o)->optimize)
#define FXDCT_DETAIL_WANTS_SCRIPT(o) \
  (FXDCT_DETAIL_ENCODES(FXDCT_PART_WRITE_PROGRESSIVE) && ((o)->progressive || (o)->scan_count != 0))
#define FXDCT_DETAIL_WANTS_SEQUENTIAL(o)                                               \
  ((FXDCT_DETAIL_ENCODES(FXDCT_PART_HUFFMAN_TABLES) && (o)->huffman_tables != NULL) || \
   FXDCT_DETAIL_WANTS_12_BITS(o) ||                                                    \
   (FXDCT_DETAIL_WANTS_OPTIMIZE(o) && FXDCT_DETAIL_WANTS_ANY_ROWS(o)))
#define FXDCT_DETAIL_WANTS_COMPACT(o) (FXDCT_DETAIL_ENCODES(FXDCT_PART_COMPACT) && (o)->compact)
#define FXDCT_DETAIL_WANTS_BUDGET(o) \
  (FXDCT_DETAIL_ENCODES(FXDCT_PART_BYTE_BUDGET) && (o)->max_bytes != 0)
#define FXDCT_DETAIL_EXTRA_WORKSPACE(o)                                               \
  ((FXDCT_DETAIL_WANTS_COMPACT(o) ? FXDCT_ENCODER_COMPACT_EXTRA((o)->optimize) : 0) + \
   (FXDCT_DETAIL_WANTS_BUDGET(o) ? FXDCT_ENCODER_BUDGET_EXTRA : 0))
#define FXDCT_DETAIL_FIXED_WORKSPACE(o)                                                     \
  (((o)->optimize ? FXDCT_ENCODER_OPTIMIZE_WORKSPACE_SIZE : FXDCT_ENCODER_WORKSPACE_SIZE) + \
   FXDCT_DETAIL_EXTRA_WORKSPACE(o))
#define FXDCT_DETAIL_WORKSPACE_VARIES(o)                             \
  (FXDCT_DETAIL_WANTS_ANY_ROWS(o) || FXDCT_DETAIL_WANTS_SCRIPT(o) || \
   FXDCT_DETAIL_WANTS_SEQUENTIAL(o))

#if FXDCT_DETAIL_BODIES /* NOLINTBEGIN(misc-definitions-in-headers): see macros.h */

#define FXDCT_DETAIL_SINK_PART(sink)                                                     \
  (FXDCT_DETAIL_ENCODES(FXDCT_PART_BUSY_SINK) && (sink) != NULL && (sink)->offer != NULL \
       ? fxdct_detail_encode_to_busy_sink                                                \
       : NULL)

/* Only plain Loeffler must convert colours as libjpeg does. */
#define FXDCT_DETAIL_RGB_PART(o, format)                                              \
  (FXDCT_DETAIL_ENCODES(FXDCT_PART_LOEFFLER) && !FXDCT_DETAIL_WANTS_COMPACT(o) &&     \
           !(FXDCT_DETAIL_ENCODES(FXDCT_PART_AAN) && (o)->method == FXDCT_METHOD_AAN) \
       ? fxdct_detail_read_##format                                                   \
       : fxdct_detail_quick_##format)

#define FXDCT_DETAIL_FORWARD_PART(o, method)                       \
  (!FXDCT_DETAIL_WANTS_COMPACT(o)   ? fxdct_detail_encode_##method \
   : FXDCT_DETAIL_WANTS_OPTIMIZE(o) ? fxdct_detail_priced_##method \
                                    : fxdct_detail_compact_##method)

/* Without options it chooses nothing, and the library does not look. */
FXDCT_DETAIL_INLINE void fxdct_detail_choose_encoder_parts(const fxdct_encoder_options* o,
                                                           const fxdct_sink* sink,
                                                           fxdct_detail_encoder_parts* parts) {
  parts->of[FXDCT_DETAIL_SINK] = FXDCT_DETAIL_SINK_PART(sink);
  if (o == NULL) {
    return;
  }
  // clang-format off
  parts->of[FXDCT_DETAIL_READER] =
      /* The library does not look at these two options unless their parts are there. */
      !FXDCT_DETAIL_ENCODES(FXDCT_PART_COMPACT) && o->compact ? NULL :
      !FXDCT_DETAIL_ENCODES(FXDCT_PART_BYTE_BUDGET) && o->max_bytes != 0 ? NULL :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_RGB888) ? FXDCT_DETAIL_RGB_PART(o, rgb888) :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_BGR888) ? FXDCT_DETAIL_RGB_PART(o, bgr888) :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_RGBA8888) ? FXDCT_DETAIL_RGB_PART(o, rgba8888) :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_BGRA8888) ? FXDCT_DETAIL_RGB_PART(o, bgra8888) :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_RGB565_LE) ? FXDCT_DETAIL_RGB_PART(o, rgb565_le) :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_RGB565_BE) ? FXDCT_DETAIL_RGB_PART(o, rgb565_be) :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_GRAY8) ? fxdct_detail_read_gray8 :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_YUYV) ? fxdct_detail_read_yuyv :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_UYVY) ? fxdct_detail_read_uyvy :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_NV12) ? fxdct_detail_read_nv12 :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_I420) ? fxdct_detail_read_i420 :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_NV21) ? fxdct_detail_read_nv21 :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_YVYU) ? fxdct_detail_read_yvyu :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_I422) ? fxdct_detail_read_i422 :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_I444) ? fxdct_detail_read_i444 :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_BAYER_RGGB) ? fxdct_detail_read_bayer_rggb :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_BAYER_BGGR) ? fxdct_detail_read_bayer_bggr :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_BAYER_GRBG) ? fxdct_detail_read_bayer_grbg :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_BAYER_GBRG) ? fxdct_detail_read_bayer_gbrg :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_GRAY16) ? fxdct_detail_read_gray16 :
      FXDCT_DETAIL_HAS_FORMAT(o, FXDCT_FORMAT_RGB161616) ? fxdct_detail_read_rgb161616 :
      NULL;
  parts->of[FXDCT_DETAIL_FORWARD] =
      FXDCT_DETAIL_WANTS_12_BITS(o) ? NULL :
      FXDCT_DETAIL_ENCODES(FXDCT_PART_LOEFFLER) && o->method == FXDCT_METHOD_LOEFFLER ?
          FXDCT_DETAIL_FORWARD_PART(o, loeffler) :
      FXDCT_DETAIL_ENCODES(FXDCT_PART_AAN) && o->method == FXDCT_METHOD_AAN ?
          FXDCT_DETAIL_FORWARD_PART(o, aan) :
      NULL;
  parts->of[FXDCT_DETAIL_CODER] =
      FXDCT_DETAIL_WANTS_SCRIPT(o) ? fxdct_detail_encode_progressive :
      FXDCT_DETAIL_WANTS_SEQUENTIAL(o) ? fxdct_detail_encode_sequential :
      FXDCT_DETAIL_WANTS_OPTIMIZE(o) ? fxdct_detail_optimize :
      FXDCT_DETAIL_WANTS_COMPACT(o) ? fxdct_detail_compact_baseline :
      fxdct_detail_encode_baseline;
  parts->of[FXDCT_DETAIL_BUDGET] =
      !FXDCT_DETAIL_WANTS_BUDGET(o) ? NULL :
      FXDCT_DETAIL_WANTS_SCRIPT(o) || FXDCT_DETAIL_WANTS_SEQUENTIAL(o) ? fxdct_detail_budget_scans :
      FXDCT_DETAIL_WANTS_OPTIMIZE(o) ? fxdct_detail_budget_optimize :
      fxdct_detail_budget_baseline;
  // clang-format on
  parts->of[FXDCT_DETAIL_ROWS] =
      FXDCT_DETAIL_WANTS_ANY_ROWS(o) ? fxdct_detail_encode_any_rows : NULL;
}

FXDCT_DETAIL_CALL size_t fxdct_encoder_workspace_size(const fxdct_encoder_options* options) {
  return FXDCT_DETAIL_WORKSPACE_VARIES(options) ? fxdct_detail_encoder_workspace_size(options)
                                                : FXDCT_DETAIL_FIXED_WORKSPACE(options);
}

FXDCT_DETAIL_CALL fxdct_status fxdct_encoder_start(fxdct_encoder* encoder,
                                                   const fxdct_encoder_options* options,
                                                   const fxdct_sink* sink, void* workspace,
                                                   size_t workspace_size) {
  fxdct_detail_encoder_parts parts;
  fxdct_detail_choose_encoder_parts(options, sink, &parts);
  return fxdct_detail_encoder_start(encoder, options, sink, workspace, workspace_size, &parts);
}

FXDCT_DETAIL_CALL fxdct_status fxdct_encode(const fxdct_encoder_options* options,
                                            const fxdct_pixels* pixels, const fxdct_sink* sink,
                                            void* workspace, size_t workspace_size, size_t* size) {
  fxdct_detail_encoder_parts parts;
  fxdct_detail_choose_encoder_parts(options, sink, &parts);
  return fxdct_detail_encode(options, pixels, sink, workspace, workspace_size, size, &parts);
}

FXDCT_DETAIL_CALL fxdct_status fxdct_encoder_start_coefficients(
    fxdct_encoder* encoder, const fxdct_encoder_options* options, const fxdct_coefficients* picture,
    const fxdct_sink* sink, void* workspace, size_t workspace_size) {
  return fxdct_detail_encoder_start_coefficients(
      encoder, options, picture, sink, workspace, workspace_size,
      options != NULL && FXDCT_DETAIL_WANTS_SCRIPT(options) ? fxdct_detail_encode_progressive
                                                            : fxdct_detail_encode_sequential,
      FXDCT_DETAIL_SINK_PART(sink));
}

FXDCT_DETAIL_CALL fxdct_status fxdct_encode_coefficients(const fxdct_encoder_options* options,
                                                         const fxdct_coefficients* picture,
                                                         const fxdct_sink* sink, void* workspace,
                                                         size_t workspace_size, size_t* size) {
  fxdct_encoder encoder;
  const fxdct_status status =
      fxdct_encoder_start_coefficients(&encoder, options, picture, sink, workspace, workspace_size);
  return status == FXDCT_OK ? fxdct_detail_encoder_complete(&encoder, picture, size) : status;
}

#endif /* NOLINTEND(misc-definitions-in-headers) */

#ifdef __cplusplus
}
#endif

#endif
