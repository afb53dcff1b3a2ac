/* Private: whether a part is on a list. The answers are constants, so even an unoptimised build
 * leaves out the code behind a false one. */
#ifndef FXDCT_DETAIL_PARTS_H
#define FXDCT_DETAIL_PARTS_H

#if defined(FXDCT_ENCODER_PARTS) && !defined(FXDCT_DETAIL_DEFINE_CALLS) && !defined(FXDCT_SHARED)
#define FXDCT_DETAIL_ENCODER_LISTED 1
#define FXDCT_DETAIL_ENCODES(parts) (((FXDCT_ENCODER_PARTS) & (parts)) != 0)
#else
#define FXDCT_DETAIL_ENCODER_LISTED 0
#define FXDCT_DETAIL_ENCODES(parts) 1
#endif

#if defined(FXDCT_DECODER_PARTS) && !defined(FXDCT_DETAIL_DEFINE_CALLS) && !defined(FXDCT_SHARED)
#define FXDCT_DETAIL_DECODER_LISTED 1
#define FXDCT_DETAIL_DECODES(parts) (((FXDCT_DECODER_PARTS) & (parts)) != 0)
#else
#define FXDCT_DETAIL_DECODER_LISTED 0
#define FXDCT_DETAIL_DECODES(parts) 1
#endif

#endif
