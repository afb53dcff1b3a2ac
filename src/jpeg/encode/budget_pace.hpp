// Foreseeing the bytes that the rest of a frame will ask for.
#pragma once

#include "base/compiler.hpp"

namespace fxdct::encoding {

/// More bits than any file has.
constexpr uint64_t largest_amount = uint64_t{1} << 40;

/// About `amount` x `part` / `whole`, and at most `largest_amount`.
uint64_t in_proportion(uint64_t amount, uint64_t part, uint64_t whole);

constexpr uint64_t gap_between(uint64_t a, uint64_t b) { return greater(a, b) - lesser(a, b); }

/// A frame's MCUs are cut into bands. An earlier pass or frame tells which share of the payload
/// each band has, and the spans that are coded tell what a share costs this time.
class Pace {
 public:
  static constexpr size_t band_count = 32;

  /// `bands` is null, or from `describe`. They are `certain` if they are of this very frame.
  void begin(uint32_t mcu_count, const uint16_t* bands, uint64_t payload, bool certain);

  /// The MCUs up to `end` have taken `spent` bytes, which is `left` 1024ths of what they asked for.
  void record(uint32_t end, uint64_t spent, unsigned left);

  /// The payload of the MCUs that are still to come, if they are not thinned.
  [[nodiscard]] uint64_t demand() const;

  /// That of those so far.
  [[nodiscard]] uint64_t asked() const { return asked_; }

  void describe(uint16_t* bands) const;

 private:
  void set_shares(const uint16_t* bands);
  [[nodiscard]] uint32_t share_before(uint32_t place) const;
  void spread(uint32_t end_place, uint64_t payload);

  uint64_t expected_;
  uint64_t asked_;
  /// Their ratio is the price of a share. Both fade, so that recent spans count most.
  uint64_t recent_bytes_;
  uint32_t recent_shares_;
  uint32_t mcu_count_;
  uint32_t place_;  ///< 65536 for each band that is done
  bool on_trust_;   ///< the shares are those of another frame
  uint16_t shares_before_[band_count + 1];
  uint32_t measured_[band_count];
};

}  // namespace fxdct::encoding
