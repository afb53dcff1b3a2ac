/* Private: the parts behind c/block.h, and the calls that choose among them. */
#ifndef FXDCT_DETAIL_BLOCK_H
#define FXDCT_DETAIL_BLOCK_H

#ifdef __cplusplus
extern "C" {
#endif

fxdct_status fxdct_detail_forward_loeffler(fxdct_forward_plan*, const uint16_t*, fxdct_isa);
fxdct_status fxdct_detail_forward_aan(fxdct_forward_plan*, const uint16_t*, fxdct_isa);
fxdct_status fxdct_detail_inverse_loeffler(fxdct_inverse_plan*, const uint16_t*, fxdct_isa);
fxdct_status fxdct_detail_inverse_aan(fxdct_inverse_plan*, const uint16_t*, fxdct_isa);

#if FXDCT_DETAIL_BODIES /* NOLINTBEGIN(misc-definitions-in-headers): see macros.h */

FXDCT_DETAIL_CALL fxdct_status fxdct_forward_init(fxdct_forward_plan* plan,
                                                  const uint16_t table[64], fxdct_method method,
                                                  fxdct_isa isa) {
  if (FXDCT_DETAIL_ENCODES(FXDCT_PART_LOEFFLER) && method == FXDCT_METHOD_LOEFFLER) {
    return fxdct_detail_forward_loeffler(plan, table, isa);
  }
  if (FXDCT_DETAIL_ENCODES(FXDCT_PART_AAN) && method == FXDCT_METHOD_AAN) {
    return fxdct_detail_forward_aan(plan, table, isa);
  }
  return (unsigned)method <= FXDCT_METHOD_AAN ? FXDCT_ERROR_NOT_LINKED : FXDCT_ERROR_ARGUMENT;
}

FXDCT_DETAIL_CALL fxdct_status fxdct_inverse_init(fxdct_inverse_plan* plan,
                                                  const uint16_t table[64], fxdct_method method,
                                                  fxdct_isa isa) {
  if (FXDCT_DETAIL_DECODES(FXDCT_PART_LOEFFLER) && method == FXDCT_METHOD_LOEFFLER) {
    return fxdct_detail_inverse_loeffler(plan, table, isa);
  }
  if (FXDCT_DETAIL_DECODES(FXDCT_PART_AAN) && method == FXDCT_METHOD_AAN) {
    return fxdct_detail_inverse_aan(plan, table, isa);
  }
  return (unsigned)method <= FXDCT_METHOD_AAN ? FXDCT_ERROR_NOT_LINKED : FXDCT_ERROR_ARGUMENT;
}

FXDCT_DETAIL_CALL size_t fxdct_block_count(size_t width, size_t height) {
  return ((width + 7) / 8) * ((height + 7) / 8);
}

#endif /* NOLINTEND(misc-definitions-in-headers) */

#ifdef __cplusplus
}
#endif

#endif
