// The calls that both kinds of object have.
#include "libjpeg/common/library.hpp"

using namespace fxdct::libjpeg;

void jpeg_abort(j_common_ptr info) {
  if (info->mem == nullptr) {
    return;
  }
  info->mem->free_pool(info, JPOOL_IMAGE);
  if (info->is_decompressor != FALSE) {
    info->global_state = state::decompress_idle;
    reinterpret_cast<j_decompress_ptr>(info)->marker_list = nullptr;
  } else {
    info->global_state = state::compress_idle;
  }
}

void jpeg_destroy(j_common_ptr info) {
  if (info->mem != nullptr) {
    info->mem->self_destruct(info);
  }
  info->mem = nullptr;
  info->global_state = 0;
}

void jpeg_abort_compress(j_compress_ptr info) { jpeg_abort(common(info)); }
void jpeg_abort_decompress(j_decompress_ptr info) { jpeg_abort(common(info)); }
void jpeg_destroy_compress(j_compress_ptr info) { jpeg_destroy(common(info)); }
void jpeg_destroy_decompress(j_decompress_ptr info) { jpeg_destroy(common(info)); }

JQUANT_TBL* jpeg_alloc_quant_table(j_common_ptr info) {
  return allocate<JQUANT_TBL>(info, 1, JPOOL_PERMANENT);
}

JHUFF_TBL* jpeg_alloc_huff_table(j_common_ptr info) {
  return allocate<JHUFF_TBL>(info, 1, JPOOL_PERMANENT);
}

// jpeglib.h does not declare these two, but jpegtran imports them.
extern "C" {

[[gnu::visibility("default")]] long jdiv_round_up(long dividend, long divisor) {
  return (dividend + divisor - 1) / divisor;
}

[[gnu::visibility("default")]] void jcopy_block_row(JBLOCKROW from, JBLOCKROW to,
                                                    JDIMENSION count) {
  memmove(to, from, count * sizeof(JBLOCK));
}
}
