// Keeping a place in each scan of a file that can be read anywhere.
#pragma once

#include "jpeg/decode/pipeline/multi_scan.hpp"

namespace fxdct {

inline Follower& follower_of(DecoderState& state) {
  return *state.at<Follower>(state.wide().layout.cursors);
}

void begin_following(DecoderState& state, size_t max_scans);

/// Records the scan that the input is at, if the output needs it, and reads on to the next. Gives
/// `ok` at the end of the file.
Status find_next_scan(DecoderState& state);

/// Puts a scan's first cursor at its start.
void rewind_scan(DecoderState& state, const FollowedScan& scan);

/// Sets the scan's cursor `to` to where its cursor `from` is.
void copy_cursor(DecoderState& state, const FollowedScan& scan, size_t from, size_t to);

/// While this lives, the decoder's one `ScanDecoder` is at a cursor of a scan.
class CursorVisit {
 public:
  CursorVisit(DecoderState& state, const FollowedScan& scan, size_t index);
  CursorVisit(const CursorVisit&) = delete;
  CursorVisit& operator=(const CursorVisit&) = delete;
  ~CursorVisit();

 private:
  DecoderState& state_;
  Cursor& cursor_;
};

}  // namespace fxdct
