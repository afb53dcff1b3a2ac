#include "formats/claims.hpp"

#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

/// A picture of this size is cheap enough to fill in, however little of it is there.
constexpr std::uint64_t harmless_pixels = 16'000'000;

/// A photograph has about 50 times the least data, so this passes all but its first 800th.
constexpr std::uint64_t tolerated_shortfall = 16;

/// The bytes of data, counted no further than `enough`.
std::uint64_t bytes_present(Input& input, const Claim& claim, std::uint64_t enough) {
  return claim.bytes_read + input.count_up_to(enough - std::min(enough, claim.bytes_read));
}

std::string describe(const Claim& claim, std::uint64_t present) {
  return "the header claims " + size_text(claim.width, claim.height) + " pixels, more than the " +
         std::to_string(present) + " bytes after it can hold";
}

}  // namespace

void check_whole_claim(Input& input, const Claim& claim, const char* format) {
  const std::uint64_t present = bytes_present(input, claim, claim.least_bytes);
  if (present < claim.least_bytes) {
    throw ContentError(std::string("the ") + format +
                       " file is truncated: " + describe(claim, present));
  }
}

void check_partial_claim(Input& input, const Claim& claim, const Limits& limits) {
  if (claim.width * claim.height <= harmless_pixels || limits.max_pixels > Limits{}.max_pixels) {
    return;
  }
  const std::uint64_t enough = claim.least_bytes / tolerated_shortfall;
  if (const std::uint64_t present = bytes_present(input, claim, enough); present < enough) {
    throw ContentError(describe(claim, present) + "; to read it anyway, raise --max-pixels above " +
                       std::to_string(Limits{}.max_pixels));
  }
}

}  // namespace fxdct::cli
