// Finding the frames of a stream.
//
// A picture starts with FF D8 FF and a marker. `recent` holds the last four bytes that were passed,
// so that a search goes on where a chunk ended, or where a header was given up.
#include "jpeg/decode/segments/header.hpp"

namespace fxdct {
namespace {

constexpr uint32_t picture_start = 0xFFD8FF;

/// No shorter segment holds a thumbnail, which starts like any other picture.
constexpr size_t least_thumbnail = 128;

bool may_open_picture(unsigned code) {
  return code >= marker::baseline_frame &&
         (code < marker::restart_0 || code > marker::start_of_scan);
}

bool is_start(uint32_t recent) {
  return recent >> 8 == picture_start && may_open_picture(recent % 256);
}

bool may_be_in_start(uint32_t recent) {
  return recent % 256 == 0xFF || recent % 65536 == picture_start >> 8 || is_start(recent);
}

bool is_padding(unsigned byte) {
  return byte == 0 || byte == 0xFF || byte == ' ' || (byte >= '\t' && byte <= '\r');
}

/// A frame that is cut inside a segment would take the start of the next one for its content. The
/// parser asks this how many bytes it may take, and gets 0 where a picture has begun.
size_t watch_for_picture(Header* header) {
  fxdct_source& source = header->input.source();
  const SegmentState& segment = header->segment;
  uint32_t& recent = source.detail_search.recent;
  const bool between = segment.left == 0;
  const bool in_content = !between && segment.length != 0;
  if (!may_be_in_start(recent) && (between || (in_content && marker::is_metadata(segment.code) &&
                                               segment.length >= least_thumbnail))) {
    recent = 0;
    return source.size;
  }
  const unsigned byte = *source.data;
  // Steps and sizes can be any bytes, but the length of a short segment starts with a zero.
  const bool any_bytes =
      segment.code == marker::quantization_tables || marker::is_frame(segment.code);
  if (is_start(recent) && (!any_bytes || byte == 0 || recent % 256 == marker::exif)) {
    return 0;
  }
  const uint32_t next = recent << 8 | byte;
  if (in_content && segment.code == marker::start_of_scan && segment.left == 1 &&
      may_be_in_start(next)) {
    return 0;  // nothing watches the scan that would follow
  }
  recent = next;
  return 1;
}

}  // namespace
}  // namespace fxdct

fxdct_status fxdct_source_find_picture(fxdct_source* source) {
  using namespace fxdct;
  if (!is_usable(source)) {
    return FXDCT_ERROR_ARGUMENT;
  }
  auto& search = source->detail_search;
  search.watch = watch_for_picture;
  size_t taken = 0;
  while (source->detail_started == 0) {
    if (is_start(search.recent)) {
      search.marker = static_cast<uint8_t>(search.recent);
      give_back(*source, search.marker == 0xFF ? 3 : 4, search.marker == 0xFF ? 0 : taken);
      break;
    }
    if (source->size == 0) {
      taken = 0;
      const size_t size = read_source(*source);
      if (size > source->capacity) {
        return FXDCT_ERROR_READ;
      }
      if (size == 0) {
        return source->open_ended ? FXDCT_NEED_INPUT
               : search.garbage   ? FXDCT_WARNING_GARBAGE
                                  : FXDCT_END;
      }
    }
    const uint8_t byte = *source->data++;
    --source->size;
    ++taken;
    search.garbage |= !is_padding(byte);
    search.recent = search.recent << 8 | byte;
  }
  search.garbage = false;
  return FXDCT_OK;
}
