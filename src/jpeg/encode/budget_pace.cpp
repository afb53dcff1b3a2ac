#include "jpeg/encode/budget_pace.hpp"

namespace fxdct::encoding {
namespace {

constexpr uint32_t band_length = 65536;
constexpr uint32_t all_shares = 1 << 23;
/// `shares_before_` drops these bits, and `recent_bytes_` has them more.
constexpr int fine_bits = 8;

}  // namespace

uint64_t in_proportion(uint64_t amount, uint64_t part, uint64_t whole) {
  amount = lesser(amount, largest_amount);
  // Only the product must fit, and a few leading bits are precise enough.
  while (part >> 23 != 0 && (amount >> 31 | part >> 32) != 0) {
    part >>= 1;
    whole >>= 1;
  }
  return lesser(amount * part / greater<uint64_t>(whole, 1), largest_amount);
}

void Pace::set_shares(const uint16_t* bands) {
  uint32_t total = 0;
  for (size_t i = 0; i < band_count && bands != nullptr; ++i) {
    total += bands[i];
  }
  // A band that was flat may not stay so.
  const uint32_t least = total / (32 * uint32_t{band_count}) + 1;
  uint64_t sum = 0;
  shares_before_[0] = 0;
  for (size_t i = 0; i < band_count; ++i) {
    sum += least + (bands != nullptr ? bands[i] : 0U);
    shares_before_[i + 1] =
        static_cast<uint16_t>(sum * (all_shares >> fine_bits) / (total + least * band_count));
  }
}

uint32_t Pace::share_before(uint32_t place) const {
  const size_t band = lesser<size_t>(place / band_length, band_count - 1);
  const uint32_t first = shares_before_[band];
  const auto within = static_cast<uint32_t>(place - band * band_length);
  return (first << fine_bits) + ((shares_before_[band + 1] - first) * within >> (16 - fine_bits));
}

void Pace::begin(uint32_t mcu_count, const uint16_t* bands, uint64_t payload, bool certain) {
  set_shares(bands);
  // The expected payload counts for as much as this part of the frame.
  const uint32_t weight = certain ? 4 : 32;
  recent_bytes_ = (payload << fine_bits) / weight;
  recent_shares_ = all_shares / weight;
  expected_ = payload;
  asked_ = 0;
  mcu_count_ = mcu_count;
  place_ = 0;
  on_trust_ = !certain && bands != nullptr;
  for (uint32_t& band : measured_) {
    band = 0;
  }
}

void Pace::spread(uint32_t end_place, uint64_t payload) {
  while (place_ < end_place) {
    const uint32_t band = place_ / band_length;
    const uint32_t stop = lesser(end_place, (band + 1) * band_length);
    const uint64_t part =
        stop == end_place ? payload : payload * (stop - place_) / (end_place - place_);
    measured_[band] += static_cast<uint32_t>(part);
    payload -= part;
    place_ = stop;
  }
}

void Pace::record(uint32_t end, uint64_t spent, unsigned left) {
  const auto end_place =
      static_cast<uint32_t>(uint64_t{end} * band_count * band_length / mcu_count_);
  const uint32_t done = share_before(end_place);
  const uint32_t share = done - share_before(place_);
  const auto shown = static_cast<uint32_t>(uint64_t{share} * left / 1024);
  const uint64_t fading = lesser(4 * shown, all_shares / 2) >> 7;
  recent_bytes_ += (spent << fine_bits) - (recent_bytes_ * fading >> 16);
  recent_shares_ += shown - static_cast<uint32_t>(recent_shares_ * fading >> 16);

  // Under high pressure a span shows too little of what it has asked for.
  const uint64_t payload = left >= 128
                               ? spent * 1024 / left
                               : in_proportion(recent_bytes_, share, recent_shares_) >> fine_bits;
  asked_ += payload;
  spread(end_place, payload);

  const uint64_t foreseen = expected_ * done / all_shares;
  if (on_trust_ && gap_between(asked_, foreseen) > foreseen / 4 + expected_ / 32) {
    // The scene has changed, and nothing is known of the rest.
    on_trust_ = false;
    set_shares(nullptr);
    recent_shares_ = share_before(end_place) + all_shares / 32;
    recent_bytes_ = (asked_ + expected_ / 32) << fine_bits;
  }
}

uint64_t Pace::demand() const {
  return in_proportion(recent_bytes_ >> 4, all_shares - share_before(place_), recent_shares_) >>
         (fine_bits - 4);
}

void Pace::describe(uint16_t* bands) const {
  uint32_t largest = 0;
  for (const uint32_t band : measured_) {
    largest = greater(largest, band);
  }
  for (size_t i = 0; i < band_count; ++i) {
    bands[i] =
        static_cast<uint16_t>(uint64_t{measured_[i]} * UINT16_MAX / greater<uint32_t>(largest, 1));
  }
}

}  // namespace fxdct::encoding
