// Holds the size that a header claims against the data that follows it, before memory and time are
// spent on the claim.
#pragma once

#include "formats/picture.hpp"
#include "frame/input.hpp"

namespace fxdct::cli {

struct Claim {
  std::uint64_t width;
  std::uint64_t height;
  std::uint64_t least_bytes;     ///< of the most compact data that fills the picture
  std::uint64_t bytes_read = 0;  ///< of that data, which have already left the input
};

/// For formats whose every pixel must be there. Throws `ContentError` if the input is too short.
void check_whole_claim(Input& input, const Claim& claim, const char* format);

/// For formats in which a picture with missing pixels still has a use. Throws `ContentError` only
/// for a large picture with a tiny share of its data, and not if the user has raised the limit.
void check_partial_claim(Input& input, const Claim& claim, const Limits& limits);

}  // namespace fxdct::cli
