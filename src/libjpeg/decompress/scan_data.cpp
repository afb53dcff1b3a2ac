// Copying a scan's coded data into the stream. The layer sees each marker before the decoder does,
// so a restart marker that is out of order goes to the source's `resync_to_restart`.
#include "libjpeg/decompress/decompressor.hpp"

namespace fxdct::libjpeg {
namespace {

/// The decoder is fastest with tens of kilobytes ahead of it.
constexpr size_t piece_size = 131072;

/// Copies from the source's buffer up to a marker, which goes into `unread_marker`. It takes at
/// most `room` of its bytes, and gives at most one more.
size_t copy_to_marker(j_decompress_ptr info, uint8_t* const start, size_t room) {
  bool& after_full_byte = picture_of(info).after_full_byte;
  jpeg_source_mgr& source = *info->src;
  const uint8_t* from = source.next_input_byte;
  const uint8_t* const end = from + room;
  uint8_t* to = start;
  while (from != end && info->unread_marker == 0) {
    if (after_full_byte) {
      const uint8_t code = *from++;
      after_full_byte = code == 0xFF;
      if (code == 0) {
        *to++ = 0xFF;
        *to++ = 0;
      } else if (!after_full_byte) {
        info->unread_marker = code;
      }
      continue;
    }
    const auto left = static_cast<size_t>(end - from);
    const auto* const full_byte = static_cast<const uint8_t*>(memchr(from, 0xFF, left));
    after_full_byte = full_byte != nullptr;
    const size_t count = after_full_byte ? static_cast<size_t>(full_byte - from) : left;
    memcpy(to, from, count);
    to += count;
    from += count + (after_full_byte ? 1 : 0);
  }
  source.bytes_in_buffer -= static_cast<size_t>(from - source.next_input_byte);
  source.next_input_byte = from;
  return static_cast<size_t>(to - start);
}

/// Ends an interval at `unread_marker`. Where that marker stays for later, the decoder sees it too,
/// and by the same rule leaves the interval empty.
bool take_restart(j_decompress_ptr info) {
  Picture& picture = picture_of(info);
  ScanInput& scan = picture.scan;
  const int expected = JPEG_RST0 + scan.next_restart;
  if (info->unread_marker == expected) {
    trace(info, 3, JTRC_RST, scan.next_restart);
    info->unread_marker = 0;
  } else if (info->src->resync_to_restart(info, scan.next_restart) == FALSE) {
    return false;
  }
  const int code = info->unread_marker != 0 ? info->unread_marker : expected;
  if (!scan.marker_copied && marker::is_restart(code)) {
    uint8_t* const to = reserve_stream(info, 2);
    to[0] = 0xFF;
    to[1] = static_cast<uint8_t>(code);
    picture.stream.size += 2;
  }
  scan.marker_copied = marker::is_restart(info->unread_marker);
  scan.next_restart = (scan.next_restart + 1) % 8;
  --scan.restarts_left;
  return true;
}

}  // namespace

// It stops before any step that may block or warn, once it has something to give.
bool copy_scan_data(j_decompress_ptr info) {
  Picture& picture = picture_of(info);
  Stream& stream = picture.stream;
  const size_t start = stream.size;
  while (stream.size - start < piece_size) {
    const bool has_some = stream.size > start;
    if (info->unread_marker == 0) {
      if (has_some && info->src->bytes_in_buffer == 0) {
        break;
      }
      if (!fill_source(info)) {
        return false;
      }
      const size_t room = lesser(piece_size - (stream.size - start), info->src->bytes_in_buffer);
      stream.size += copy_to_marker(info, reserve_stream(info, room + 1), room);
    } else if (picture.scan.restarts_left == 0) {
      // A decoder that finishes without asking for the end has shown that the rest is stray.
      if (!has_some) {
        end_scan(info);
      }
      break;
    } else if (has_some && info->unread_marker != JPEG_RST0 + picture.scan.next_restart) {
      break;
    } else if (!take_restart(info)) {
      return false;
    }
  }
  return true;
}

}  // namespace fxdct::libjpeg

using namespace fxdct::libjpeg;

// A restart marker that is one or two ahead, or any other valid marker, means that the wanted one
// is lost, and it stays. One that is just behind, or is no valid marker, is passed over. Any other
// is taken for the wanted one, damaged.
boolean jpeg_resync_to_restart(j_decompress_ptr info, int wanted) {
  enum Action { accept = 1, pass_over, keep };
  warn(info, JWRN_MUST_RESYNC, info->unread_marker, wanted);
  for (;;) {
    const int code = info->unread_marker;
    const int ahead = (code - wanted) & 7;
    const Action action = code < marker::baseline_frame                           ? pass_over
                          : !marker::is_restart(code) || ahead == 1 || ahead == 2 ? keep
                          : ahead >= 6                                            ? pass_over
                                                                                  : accept;
    trace(info, 4, JTRC_RECOVERY_ACTION, code, action);
    if (action != pass_over) {
      info->unread_marker = action == keep ? code : 0;
      return TRUE;
    }
    if (!find_marker(info)) {
      return FALSE;
    }
  }
}
