// Finding the level of a whole frame from samples of it.
#pragma once

#include "jpeg/encode/budget.hpp"

namespace fxdct::encoding {

/// The samples are the same at every level. They miss the frame's size by several percent, but
/// follow its change from one level to another closely.
class LevelSearch {
 public:
  explicit LevelSearch(EncoderState& state) : state_(state) {}

  /// The level to rehearse first.
  int first(uint64_t target);

  /// A better one, given that `level` makes a file of `size`. It tries up to `probes` on samples.
  int next(int level, uint64_t size, uint64_t target, int probes);

  /// The payload to expect of that level.
  [[nodiscard]] uint64_t expected() const { return expected_; }

 private:
  /// The samples at a level, in bytes of the whole frame.
  struct Probe {
    int level;
    uint64_t usual;
    uint64_t flat;
    uint64_t payload;
  };

  void probe(int level);
  [[nodiscard]] uint64_t usual_for(uint64_t bytes) const;

  EncoderState& state_;
  Probe last_{};
  Probe before_{};
  uint64_t expected_ = 0;
};

}  // namespace fxdct::encoding
