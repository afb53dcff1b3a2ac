// The benchmark cases, apart from the way they are measured.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "fxdct/encoder.hpp"
#include "picture.hpp"

namespace fxdct::bench {

/// A value that is made when first used, and shared by all copies. A filtered run thus pays only
/// for the set-up of its own cases.
template <class T>
class Lazy {
 public:
  explicit Lazy(std::function<T()> make)
      : state_(std::make_shared<State>(State{std::move(make), {}})) {}

  T& operator*() const {
    if (!state_->value) {
      state_->value = state_->make();
    }
    return *state_->value;
  }

 private:
  struct State {
    std::function<T()> make;
    std::optional<T> value;
  };
  std::shared_ptr<State> state_;
};

using Run = std::function<void()>;

struct Work {
  Run run;
  std::size_t units = 0;  ///< the blocks or pixels of one run
};

enum class Unit { block, pixel };

struct Case {
  std::string name;  ///< JOB/IMPLEMENTATION/ISA
  Unit unit;
  Lazy<Work> work;  ///< making it runs it once and checks the result, or throws
};

using Cases = std::vector<Case>;

/// The forward and inverse kernels on a grey picture of whole blocks.
void add_block_cases(Cases& cases, const Lazy<Picture>& gray, int quality);

struct CodecSetting {
  static constexpr std::uint32_t each_row = UINT32_MAX;

  int quality = 85;
  Sampling sampling = Sampling::yuv420;
  bool progressive = false;
  std::uint32_t scale = 1;       ///< decoding only
  bool middle_quarter = false;   ///< decoding only; TurboJPEG 2 cannot crop
  bool usual_workspace = false;  ///< decoding only; in place of the fastest
  std::uint32_t restarts = 0;    ///< decoding only; the MCUs between markers, or `each_row`
};

/// The jobs "encode" and "decode", or with a variant "encode-VARIANT" and "decode-VARIANT".
/// Variants leave out `aan`.
void add_codec_cases(Cases& cases, const std::string& variant, const Lazy<Picture>& picture,
                     const CodecSetting& setting);

/// The job "decode-file", for a JPEG file as it is.
void add_file_cases(Cases& cases, const std::string& path);

/// The jobs "encode-compact" and "encode-smallest", which adds `optimize` and `progressive`. Each,
/// and plain "encode", also has a twin that ends in "-budget", whose budget is the job's file.
void add_size_cases(Cases& cases, const Lazy<Picture>& picture, int quality);

inline std::string case_name(const std::string& job, Method method, Isa isa) {
  return job + (method == Method::loeffler ? "/loeffler/" : "/aan/") + isa_name(isa);
}

inline void check(Status status) {
  if (status != Status::ok) {
    throw std::runtime_error(status_text(status));
  }
}

inline void check(bool holds, const char* otherwise) {
  if (!holds) {
    throw std::runtime_error(otherwise);
  }
}

/// Whether two runs of values differ by less than `limit` in the root of their mean square.
template <class T>
bool within(const std::vector<T>& a, const std::vector<T>& b, int limit) {
  if (limit == 0 || a.size() != b.size()) {
    return a == b;
  }
  std::int64_t squares = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    squares += std::int64_t{a[i] - b[i]} * (a[i] - b[i]);
  }
  return squares < std::int64_t(a.size()) * limit * limit;
}

}  // namespace fxdct::bench
