/* Private: the bodies of those calls in c/decoder.h that choose what is linked. */
#ifndef FXDCT_DETAIL_DECODER_H
#define FXDCT_DETAIL_DECODER_H

#include "fxdct/detail/decoder_parts.h"

#ifdef __cplusplus
extern "C" {
#endif

fxdct_status fxdct_detail_open(fxdct_decoder*, fxdct_source*, unsigned,
                               const struct fxdct_detail_segment_reader*);
fxdct_status fxdct_detail_parse_header(fxdct_decoder*);
fxdct_status fxdct_detail_read_header(fxdct_decoder*, fxdct_source*, unsigned,
                                      const struct fxdct_detail_segment_reader*);
fxdct_status fxdct_detail_survey(fxdct_decoder*);
FXDCT_DETAIL_PURE fxdct_info fxdct_detail_describe(const fxdct_decoder*);
/* The last argument of these two is the workspace at hand. */
FXDCT_DETAIL_PURE size_t fxdct_detail_default_size(const fxdct_decoder*, size_t);
FXDCT_DETAIL_PURE size_t fxdct_detail_workspace_size(const fxdct_decoder*,
                                                     const fxdct_decoder_options*,
                                                     const struct fxdct_detail_planner*, size_t);
fxdct_status fxdct_detail_make_plan(const fxdct_decoder*, const fxdct_decoder_options*,
                                    const struct fxdct_detail_planner*, fxdct_decoder_plan*);
fxdct_status fxdct_detail_start(fxdct_decoder*, const fxdct_decoder_options*, void*, size_t,
                                const fxdct_detail_decoder_parts*);
fxdct_status fxdct_detail_decode_frame(fxdct_decoder*, const fxdct_target*);
fxdct_status fxdct_detail_decode_tiles(fxdct_decoder*, const fxdct_target*);
fxdct_status fxdct_detail_read_coefficients(fxdct_decoder*, fxdct_coefficients*, uint32_t, void*,
                                            size_t, const struct fxdct_detail_arithmetic*);

#if FXDCT_DETAIL_BODIES /* NOLINTBEGIN(misc-definitions-in-headers): see macros.h */

#define FXDCT_DETAIL_PLANNER(options) \
  (FXDCT_DETAIL_IS_LEAN(options) ? &fxdct_detail_plan_lean : &fxdct_detail_plan_general)

/* Without a list, a firmware reads Exif if it looks at the header. */
#define FXDCT_DETAIL_DETAILS(looks)                                                 \
  (FXDCT_DETAIL_OPTED(FXDCT_PART_EXIF | FXDCT_PART_TURN | FXDCT_PART_ARITHMETIC) || \
           (!FXDCT_DETAIL_DECODER_LISTED && (looks))                                \
       ? &fxdct_detail_read_details                                                 \
       : NULL)

/* What follows a header. The compiler drops the sizes if the program does not read them. */
FXDCT_DETAIL_INLINE fxdct_status fxdct_detail_end_header(fxdct_decoder* decoder, fxdct_info* info,
                                                         fxdct_status status) {
  if (FXDCT_DETAIL_OPTED(FXDCT_PART_SEEKING_MULTI_SCAN | FXDCT_PART_DNL) && status == FXDCT_OK) {
    status = fxdct_detail_survey(decoder);
  }
  if (status == FXDCT_OK && info != NULL) {
    *info = fxdct_detail_describe(decoder);
    if (FXDCT_DETAIL_DECODES(~FXDCT_DETAIL_LEAN_PARTS)) {
      info->workspace_size = fxdct_detail_default_size(decoder, SIZE_MAX);
      info->least_workspace_size = fxdct_detail_default_size(decoder, 0);
    }
  }
  return status;
}

FXDCT_DETAIL_CALL uint32_t fxdct_scaled_size(uint32_t size, uint32_t scale) {
  return scale > 1 ? (size + scale - 1) / scale : size;
}

FXDCT_DETAIL_CALL fxdct_status fxdct_decoder_read_header(fxdct_decoder* decoder,
                                                         fxdct_source* source, fxdct_info* info) {
  return fxdct_detail_end_header(decoder, info,
                                 fxdct_detail_read_header(decoder, source, FXDCT_DETAIL_OPTED_BITS,
                                                          FXDCT_DETAIL_DETAILS(info != NULL)));
}

FXDCT_DETAIL_CALL fxdct_status fxdct_decoder_open(fxdct_decoder* decoder, fxdct_source* source,
                                                  unsigned flags) {
  return flags > (FXDCT_OPEN_KEEP_TABLES | FXDCT_OPEN_ANY_COMPONENTS)
             ? fxdct_detail_open(decoder, NULL, 0, NULL)
             : fxdct_detail_open(decoder, source, flags | FXDCT_DETAIL_OPTED_BITS,
                                 FXDCT_DETAIL_DETAILS(1));
}

FXDCT_DETAIL_CALL fxdct_status fxdct_decoder_parse_header(fxdct_decoder* decoder,
                                                          fxdct_info* info) {
  return fxdct_detail_end_header(decoder, info, fxdct_detail_parse_header(decoder));
}

FXDCT_DETAIL_CALL size_t fxdct_decoder_workspace_size(const fxdct_decoder* decoder,
                                                      const fxdct_decoder_options* options) {
  return options != NULL ? fxdct_detail_workspace_size(decoder, options,
                                                       FXDCT_DETAIL_PLANNER(options), SIZE_MAX)
                         : 0;
}

FXDCT_DETAIL_CALL fxdct_status fxdct_decoder_make_plan(const fxdct_decoder* decoder,
                                                       const fxdct_decoder_options* options,
                                                       fxdct_decoder_plan* plan) {
  return options != NULL
             ? fxdct_detail_make_plan(decoder, options, FXDCT_DETAIL_PLANNER(options), plan)
             : FXDCT_ERROR_ARGUMENT;
}

FXDCT_DETAIL_CALL fxdct_status fxdct_decoder_start(fxdct_decoder* decoder,
                                                   const fxdct_decoder_options* options,
                                                   void* workspace, size_t workspace_size) {
  fxdct_detail_decoder_parts parts;
  if (options != NULL) {
    fxdct_detail_choose_decoder(options, &parts);
  }
  return fxdct_detail_start(decoder, options, workspace, workspace_size,
                            options != NULL ? &parts : NULL);
}

FXDCT_DETAIL_CALL fxdct_status fxdct_decoder_decode(fxdct_decoder* decoder,
                                                    const fxdct_decoder_options* options,
                                                    const fxdct_target* target, void* workspace,
                                                    size_t workspace_size) {
  const bool tiled = target != NULL && target->on_tile != NULL;
  fxdct_status status = FXDCT_ERROR_NOT_LINKED;
  if (FXDCT_DETAIL_DECODES(FXDCT_PART_TILE_CALLBACK) || !tiled) {
    status = fxdct_decoder_start(decoder, options, workspace, workspace_size);
  }
  if (status != FXDCT_OK) {
    return status;
  }
  return FXDCT_DETAIL_DECODES(FXDCT_PART_TILE_CALLBACK) && tiled
             ? fxdct_detail_decode_tiles(decoder, target)
             : fxdct_detail_decode_frame(decoder, target);
}

FXDCT_DETAIL_CALL fxdct_status fxdct_decoder_read_coefficients(fxdct_decoder* decoder,
                                                               fxdct_coefficients* coefficients,
                                                               uint32_t max_scans, void* workspace,
                                                               size_t workspace_size) {
  return fxdct_detail_read_coefficients(
      decoder, coefficients, max_scans, workspace, workspace_size,
      FXDCT_DETAIL_OPTED(FXDCT_PART_ARITHMETIC) ? &fxdct_detail_decode_arithmetic : NULL);
}

#endif /* NOLINTEND(misc-definitions-in-headers) */

#ifdef __cplusplus
}
#endif

#endif
