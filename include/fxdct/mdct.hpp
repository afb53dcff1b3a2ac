// The streaming MDCT in `float` and `double`. Plans and workspaces follow the rules of dct.hpp.
//
// A signal goes in as frames of N samples. Each frame, with the one before it, gives
//   X[k] = sqrt(2/N) sum over n < 2 N of w[n] x[n] cos(pi (n + 1/2 + N/2) (k + 1/2) / N)
// or, in place of this long block, N / S short ones of S coefficients each, in order of time. They
// cover the middle N of those 2 N samples. Next to short blocks, a long block's window has the
// short slope, as in AAC. The transform is orthonormal for every sequence of blocks.
#pragma once

#include "fxdct/dct.hpp"
#include "fxdct/mdct_options.hpp"

namespace fxdct {

template <class Real>
class MdctStream;

/// The windows and tables, which any number of streams can share.
template <class Real>
class MdctPlan {
 public:
  /// Exact, and the same for every back end. 0 where `init` refuses the options.
  [[nodiscard]] static std::size_t workspace_size(const MdctOptions& options);

  Status init(const MdctOptions& options, void* workspace, std::size_t workspace_size,
              Isa isa = Isa::best);

  /// The workspace of one stream. 0 before a successful `init`.
  [[nodiscard]] std::size_t stream_size() const;

 private:
  friend class MdctStream<Real>;
  DctPlan<Real> long_dct_;
  DctPlan<Real> short_dct_;
  const Real* windows_ = nullptr;
  std::size_t length_ = 0;
  std::size_t short_length_ = 0;
};

/// One channel in one direction. The output of a call may be its input. A call that fails leaves
/// the stream as it was.
template <class Real>
class MdctStream {
 public:
  /// Starts from silence, in a workspace of `plan.stream_size()` bytes.
  Status start(const MdctPlan<Real>& plan, void* workspace, std::size_t workspace_size);

  /// Turns the next N samples into N coefficients of the kind `blocks`. `next` promises the kind of
  /// the following call.
  Status forward(const Real* samples, Blocks blocks, Blocks next, Real* coefficients);

  /// Overlaps and adds. The samples are the frame before the one that gave these coefficients, so a
  /// signal needs one frame of zeros after its end.
  Status inverse(const Real* coefficients, Blocks blocks, Real* samples);

 private:
  Status transform_blocks(Blocks blocks, const Real* input, Real* output);

  MdctPlan<Real> plan_;
  Real* carried_ = nullptr;
  std::size_t scratch_size_ = 0;
  std::uint8_t history_ = 0;
};

}  // namespace fxdct
