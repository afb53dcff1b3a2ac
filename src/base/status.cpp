#include "fxdct/c/common.h"

const char* fxdct_status_text(fxdct_status status) {
  switch (status) {
    case FXDCT_OK: return "no error";
    case FXDCT_STOPPED: return "stopped by the caller";
    case FXDCT_WARNING_TRUNCATED: return "the JPEG data is truncated";
    case FXDCT_WARNING_DAMAGED: return "the JPEG data is damaged";
    case FXDCT_WARNING_GARBAGE: return "the stream ends in bytes that are no picture";
    case FXDCT_WARNING_SCAN_ORDER:
      return "the scans of the progressive JPEG are missing or out of order";
    case FXDCT_NEED_INPUT: return "more input is needed";
    case FXDCT_AGAIN: return "the call must be made again";
    case FXDCT_SINK_BUSY: return "the sink is busy";
    case FXDCT_END: return "nothing more follows";
    case FXDCT_TABLES_ONLY: return "the JPEG data holds tables and no picture";
    case FXDCT_ERROR_ARGUMENT: return "a null pointer, an unknown option value or a short stride";
    case FXDCT_ERROR_CALL_ORDER: return "the object is not ready for this call";
    case FXDCT_ERROR_ISA: return "this CPU or this build lacks the requested ISA";
    case FXDCT_ERROR_WORKSPACE: return "the workspace is too small";
    case FXDCT_ERROR_SIZE: return "a width, height or length is out of range";
    case FXDCT_ERROR_QUALITY: return "the quality must be 1 to 100";
    case FXDCT_ERROR_TABLE:
      return "a quantisation table holds a zero or a step above 255, or a Huffman table is "
             "unusable";
    case FXDCT_ERROR_FORMAT: return "the pixel format does not suit this call";
    case FXDCT_ERROR_ROWS: return "a strip has the wrong height, or the rows do not add up";
    case FXDCT_ERROR_SEGMENT: return "a segment must be APPn or COM, of at most 65533 bytes";
    case FXDCT_ERROR_CROP: return "the crop rectangle is not inside the picture";
    case FXDCT_ERROR_SCALE: return "the scale must be 1, 1/2, 1/4 or 1/8";
    case FXDCT_ERROR_OUTPUT_FULL: return "the output buffer is too small";
    case FXDCT_ERROR_WRITE: return "the write callback failed";
    case FXDCT_ERROR_READ: return "the read callback failed";
    case FXDCT_ERROR_NOT_JPEG: return "not a JPEG file";
    case FXDCT_ERROR_HEADER_TRUNCATED: return "the JPEG header is truncated";
    case FXDCT_ERROR_HEADER_DAMAGED: return "the JPEG header is damaged";
    case FXDCT_ERROR_MISSING_TABLE: return "a scan needs a table that the file does not define";
    case FXDCT_ERROR_TOO_MANY_SCANS: return "the file has more scans than the limit allows";
    case FXDCT_ERROR_UNSUPPORTED_12_BIT: return "this program does not support 12-bit JPEG";
    case FXDCT_ERROR_UNSUPPORTED_ARITHMETIC:
      return "this program does not support arithmetic-coded JPEG";
    case FXDCT_ERROR_UNSUPPORTED_LOSSLESS: return "lossless JPEG is not supported";
    case FXDCT_ERROR_UNSUPPORTED_JPEG_LS: return "JPEG-LS is not supported";
    case FXDCT_ERROR_UNSUPPORTED_HIERARCHICAL: return "hierarchical JPEG is not supported";
    case FXDCT_ERROR_UNSUPPORTED_DNL:
      return "the height is left to a DNL marker, which is missing or out of reach";
    case FXDCT_ERROR_UNSUPPORTED_COMPONENTS:
      return "only 1, 3 or 4 components with whole sampling ratios are supported";
    case FXDCT_ERROR_UNCOMMON:
      return "the options allow only single-scan grey and YCbCr with common sampling";
    case FXDCT_ERROR_NOT_LINKED: return "the program's list of parts lacks one that is needed";
    case FXDCT_ERROR_COEFFICIENT: return "a coefficient is too large for a JPEG file";
    case FXDCT_ERROR_SCAN_SCRIPT: return "the scan script is not valid";
    case FXDCT_ERROR_BUDGET: return "the byte budget is below the smallest possible file";
  }
  return "unknown status";
}
