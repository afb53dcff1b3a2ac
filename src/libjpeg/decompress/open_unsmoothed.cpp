// fxdct smooths blocks wherever that part is on the list of the file that opens the decoder.
#define FXDCT_DECODER_PARTS (FXDCT_ALL_PARTS & ~FXDCT_PART_BLOCK_SMOOTHING)

#include "libjpeg/decompress/decompressor.hpp"

namespace fxdct::libjpeg {

fxdct_status open_unsmoothed(fxdct_decoder* decoder, fxdct_source* source, unsigned flags) {
  return fxdct_decoder_open(decoder, source, flags);
}

}  // namespace fxdct::libjpeg
