/* Private: the parts of the decoder, and which of them some options need. */
#ifndef FXDCT_DETAIL_DECODER_PARTS_H
#define FXDCT_DETAIL_DECODER_PARTS_H

#ifdef __cplusplus
extern "C" {
#endif

struct fxdct_detail_segment_reader;
struct fxdct_detail_planner;
struct fxdct_detail_pipeline;
struct fxdct_detail_writer;
struct fxdct_detail_inverse;
struct fxdct_detail_reducer;
struct fxdct_detail_smoother;
struct fxdct_detail_painter;
struct fxdct_detail_deepener;
struct fxdct_detail_sender;
struct fxdct_detail_shader;
struct fxdct_detail_feeder;
struct fxdct_detail_guesser;
struct fxdct_detail_arithmetic;
extern const struct fxdct_detail_segment_reader fxdct_detail_read_details;
extern const struct fxdct_detail_planner fxdct_detail_plan_lean, fxdct_detail_plan_general;
extern const struct fxdct_detail_pipeline fxdct_detail_lean, fxdct_detail_general;
extern const struct fxdct_detail_writer fxdct_detail_write_rgb888, fxdct_detail_write_bgr888,
    fxdct_detail_write_rgba8888, fxdct_detail_write_bgra8888, fxdct_detail_write_rgb565_le,
    fxdct_detail_write_rgb565_be, fxdct_detail_write_gray8;
extern const struct fxdct_detail_inverse fxdct_detail_decode_loeffler, fxdct_detail_decode_aan;
extern const struct fxdct_detail_reducer fxdct_detail_reduce;
extern const struct fxdct_detail_smoother fxdct_detail_smooth;
extern const struct fxdct_detail_painter fxdct_detail_paint_rows;
extern const struct fxdct_detail_deepener fxdct_detail_decode_deep;
extern const struct fxdct_detail_sender fxdct_detail_send_reshaped, fxdct_detail_send_planes;
extern const struct fxdct_detail_shader fxdct_detail_shade_nearest, fxdct_detail_shade_ordered,
    fxdct_detail_shade_diffused;
extern const struct fxdct_detail_feeder fxdct_detail_gather_scans, fxdct_detail_follow_scans;
extern const struct fxdct_detail_guesser fxdct_detail_guess_coefficients;
extern const struct fxdct_detail_arithmetic fxdct_detail_decode_arithmetic;

typedef struct fxdct_detail_decoder_parts {
  const struct fxdct_detail_pipeline* pipeline;
  const struct fxdct_detail_writer* writer;
  const struct fxdct_detail_inverse* inverse;
  const struct fxdct_detail_reducer* reducer;
  /* Only the general pipeline reads the rest. */
  const struct fxdct_detail_smoother* smoother;
  const struct fxdct_detail_painter* painter;
  const struct fxdct_detail_deepener* deepener;
  const struct fxdct_detail_sender* sender;
  const struct fxdct_detail_shader* shader;
  const struct fxdct_detail_feeder* gatherer;
  const struct fxdct_detail_feeder* follower;
  const struct fxdct_detail_guesser* guesser;
  const struct fxdct_detail_arithmetic* arithmetic;
} fxdct_detail_decoder_parts;

FXDCT_DETAIL_PURE bool fxdct_detail_is_plain(const fxdct_decoder_options*);

/* Whether the program has a part that no option asks for. */
#define FXDCT_DETAIL_OPTED(parts) \
  ((FXDCT_DETAIL_HOSTED || FXDCT_DETAIL_DECODER_LISTED) && FXDCT_DETAIL_DECODES(parts))

/* Those parts, as the header calls take them. */
#define FXDCT_DETAIL_OPTED_BIT(part) (FXDCT_DETAIL_OPTED(part) ? (unsigned)((part) >> 41) : 0U)
#define FXDCT_DETAIL_OPTED_BITS                                                               \
  (FXDCT_DETAIL_OPTED_BIT(FXDCT_PART_SEEKING_MULTI_SCAN) |                                    \
   FXDCT_DETAIL_OPTED_BIT(FXDCT_PART_BLOCK_SMOOTHING) |                                       \
   FXDCT_DETAIL_OPTED_BIT(FXDCT_PART_ARITHMETIC) |                                            \
   FXDCT_DETAIL_OPTED_BIT(FXDCT_PART_12_BIT_FILES) | FXDCT_DETAIL_OPTED_BIT(FXDCT_PART_DNL) | \
   (FXDCT_DETAIL_DECODES(FXDCT_PART_MULTI_SCAN) ? 0U : 128U))

/* The formats from `first` to `last`. */
#define FXDCT_DETAIL_FORMATS(first, last) \
  (2 * FXDCT_PART_OF(FXDCT_FORMAT_##last) - FXDCT_PART_OF(FXDCT_FORMAT_##first))
#define FXDCT_DETAIL_LEAN_PARTS                                                                    \
  (FXDCT_DETAIL_FORMATS(RGB888, GRAY8) | FXDCT_PART_LOEFFLER | FXDCT_PART_AAN | FXDCT_PART_SCALE | \
   FXDCT_PART_EXIF | FXDCT_PART_TILE_CALLBACK)
#define FXDCT_DETAIL_DITHERS (FXDCT_PART_ORDERED_DITHER | FXDCT_PART_DIFFUSION_DITHER)

/* The lean pipeline is the general one with what these options imply folded in. */
#define FXDCT_DETAIL_IS_LEAN(options)                                         \
  (FXDCT_DETAIL_DECODER_LISTED                                                \
       ? !FXDCT_DETAIL_DECODES(~FXDCT_DETAIL_LEAN_PARTS)                      \
       : (options)->common_only && (options)->format <= FXDCT_FORMAT_GRAY8 && \
             FXDCT_DETAIL_IS_PLAIN(options))
#define FXDCT_DETAIL_IS_PLAIN(options)                                                       \
  ((options)->upsampling == FXDCT_UPSAMPLING_NEAREST && !FXDCT_DETAIL_TURNS(options) &&      \
   ((options)->crop.x | (options)->crop.y | (options)->crop.width | (options)->crop.height | \
    (options)->any_rows | (unsigned)(options)->dither) == 0)
/* Unoptimised, the test would be longer than a call. */
#ifdef __OPTIMIZE__
#define FXDCT_DETAIL_CHECK_PLAIN FXDCT_DETAIL_IS_PLAIN
#else
#define FXDCT_DETAIL_CHECK_PLAIN fxdct_detail_is_plain
#endif
#define FXDCT_DETAIL_TURNS(options) \
  ((options)->upright || (options)->rotation != 0 || (options)->mirror)

#define FXDCT_DETAIL_WANTS(options, first, last)              \
  (FXDCT_DETAIL_DECODES(FXDCT_DETAIL_FORMATS(first, last)) && \
   (options)->format >= FXDCT_FORMAT_##first && (options)->format <= FXDCT_FORMAT_##last)
#define FXDCT_DETAIL_WANTS_ONE(options, name)                  \
  (FXDCT_DETAIL_DECODES(FXDCT_PART_OF(FXDCT_FORMAT_##name)) && \
   (options)->format == FXDCT_FORMAT_##name)

#if FXDCT_DETAIL_BODIES /* NOLINTBEGIN(misc-redundant-expression): a list makes tests alike */

/* With a list there is nothing for the compiler to find out, and one copy serves every call. */
#if defined(FXDCT_DETAIL_DEFINE_CALLS) || (FXDCT_DETAIL_DECODER_LISTED && defined(__OPTIMIZE__))
#define FXDCT_DETAIL_CHOOSER static inline
#elif FXDCT_DETAIL_DECODER_LISTED
#define FXDCT_DETAIL_CHOOSER static inline FXDCT_DETAIL_INLINING
#else
#define FXDCT_DETAIL_CHOOSER FXDCT_DETAIL_INLINE
#endif

FXDCT_DETAIL_CHOOSER void fxdct_detail_choose_stages(const fxdct_decoder_options* options,
                                                     fxdct_detail_decoder_parts* parts) {
  const bool smooth = FXDCT_DETAIL_DECODES(FXDCT_PART_SMOOTH_UPSAMPLING) &&
                      options->upsampling == FXDCT_UPSAMPLING_SMOOTH;
  parts->shader =
      FXDCT_DETAIL_DECODES(FXDCT_PART_ORDERED_DITHER) && options->dither == FXDCT_DITHER_ORDERED
          ? &fxdct_detail_shade_ordered
      : FXDCT_DETAIL_DECODES(FXDCT_PART_DIFFUSION_DITHER) &&
              options->dither == FXDCT_DITHER_DIFFUSION
          ? &fxdct_detail_shade_diffused
      : FXDCT_DETAIL_WANTS(options, GRAY4, INDEXED2) && options->dither == FXDCT_DITHER_NONE
          ? &fxdct_detail_shade_nearest
          : NULL;
  parts->sender = FXDCT_DETAIL_WANTS(options, YUYV, PLANES) ? &fxdct_detail_send_planes
                  : (FXDCT_DETAIL_DECODES(FXDCT_PART_TURN) && FXDCT_DETAIL_TURNS(options)) ||
                          (FXDCT_DETAIL_DECODES(FXDCT_DETAIL_DITHERS) &&
                           options->dither != FXDCT_DITHER_NONE) ||
                          FXDCT_DETAIL_WANTS(options, GRAY4, INDEXED2)
                      ? &fxdct_detail_send_reshaped
                      : NULL;
  parts->smoother =
      FXDCT_DETAIL_DECODES(FXDCT_PART_SMOOTH_UPSAMPLING) && smooth ? &fxdct_detail_smooth : NULL;
  parts->painter = FXDCT_DETAIL_DECODES(FXDCT_PART_SMOOTH_UPSAMPLING | FXDCT_PART_RARE_LAYOUTS |
                                        FXDCT_PART_OF(FXDCT_FORMAT_CMYK8888)) &&
                           (smooth || !options->common_only)
                       ? &fxdct_detail_paint_rows
                       : NULL;
  parts->gatherer = FXDCT_DETAIL_DECODES(FXDCT_PART_MULTI_SCAN) && !options->common_only
                        ? &fxdct_detail_gather_scans
                        : NULL;
  parts->follower =
      FXDCT_DETAIL_OPTED(FXDCT_PART_SEEKING_MULTI_SCAN) ? &fxdct_detail_follow_scans : NULL;
  parts->guesser =
      FXDCT_DETAIL_OPTED(FXDCT_PART_BLOCK_SMOOTHING) ? &fxdct_detail_guess_coefficients : NULL;
  parts->arithmetic =
      FXDCT_DETAIL_OPTED(FXDCT_PART_ARITHMETIC) ? &fxdct_detail_decode_arithmetic : NULL;
  parts->deepener = FXDCT_DETAIL_OPTED(FXDCT_PART_12_BIT_FILES) ? &fxdct_detail_decode_deep : NULL;
}

/* The formats with few levels are made from GRAY8 or RGB888. */
FXDCT_DETAIL_CHOOSER void fxdct_detail_choose_decoder(const fxdct_decoder_options* options,
                                                      fxdct_detail_decoder_parts* parts) {
  parts->writer =
      FXDCT_DETAIL_WANTS_ONE(options, RGB888) || FXDCT_DETAIL_WANTS(options, INDEXED8, INDEXED2) ||
              (FXDCT_DETAIL_DECODES(FXDCT_DETAIL_DITHERS) &&
               FXDCT_DETAIL_WANTS(options, RGB565_LE, RGB565_BE) &&
               options->dither != FXDCT_DITHER_NONE)
          ? &fxdct_detail_write_rgb888
      : FXDCT_DETAIL_WANTS_ONE(options, BGR888)    ? &fxdct_detail_write_bgr888
      : FXDCT_DETAIL_WANTS_ONE(options, RGBA8888)  ? &fxdct_detail_write_rgba8888
      : FXDCT_DETAIL_WANTS_ONE(options, BGRA8888)  ? &fxdct_detail_write_bgra8888
      : FXDCT_DETAIL_WANTS_ONE(options, RGB565_LE) ? &fxdct_detail_write_rgb565_le
      : FXDCT_DETAIL_WANTS_ONE(options, RGB565_BE) ? &fxdct_detail_write_rgb565_be
      : FXDCT_DETAIL_WANTS_ONE(options, GRAY8) || FXDCT_DETAIL_WANTS(options, GRAY4, GRAY1)
          ? &fxdct_detail_write_gray8
          : NULL;
  parts->inverse =
      FXDCT_DETAIL_DECODES(FXDCT_PART_LOEFFLER) && options->method == FXDCT_METHOD_LOEFFLER
          ? &fxdct_detail_decode_loeffler
      : FXDCT_DETAIL_DECODES(FXDCT_PART_AAN) && options->method == FXDCT_METHOD_AAN
          ? &fxdct_detail_decode_aan
          : NULL;
  parts->reducer =
      FXDCT_DETAIL_DECODES(FXDCT_PART_SCALE) && options->scale > 1 ? &fxdct_detail_reduce : NULL;
  if (FXDCT_DETAIL_IS_LEAN(options)) {
    parts->pipeline = &fxdct_detail_lean;
    if (FXDCT_DETAIL_DECODER_LISTED && !FXDCT_DETAIL_CHECK_PLAIN(options)) {
      parts->inverse = NULL;
    }
  } else {
    parts->pipeline = &fxdct_detail_general;
    fxdct_detail_choose_stages(options, parts);
  }
}

#endif /* NOLINTEND(misc-redundant-expression) */

#ifdef __cplusplus
}
#endif

#endif
