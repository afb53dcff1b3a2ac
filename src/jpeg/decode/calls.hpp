// What the decoder's public calls share.
#pragma once

#include "jpeg/decode/segments/header.hpp"

namespace fxdct {

static_assert(sizeof(Header) <= sizeof(fxdct_decoder));
static_assert(alignof(fxdct_decoder) % alignof(Header) == 0);

inline Header& header_of(fxdct_decoder* decoder) {
  return *reinterpret_cast<Header*>(decoder->detail_state.bytes);
}

inline const Header& header_of(const fxdct_decoder* decoder) {
  return *reinterpret_cast<const Header*>(decoder->detail_state.bytes);
}

constexpr unsigned stage_bit(Stage stage) { return 1U << static_cast<int>(stage); }

/// `ok` if the decoder has not failed and is at one of `stages`, which are bits.
Status check_call(const fxdct_decoder* decoder, unsigned stages);

/// Ends a call that began with `Input::enter`. An error is kept, and a failed callback explains
/// whatever came after it.
fxdct_status conclude(Header& header, Status status);

}  // namespace fxdct
