#include <algorithm>

#include "fxdct/mdct.hpp"
#include "transform/lapping.hpp"
#include "transform/real/arena.hpp"
#include "transform/real/math.hpp"

namespace fxdct {
namespace {

using std::size_t;

constexpr DctOptions dct4{DctType::iv};

template <class Real>
struct RealMath {
  using Value = Real;
  static Real dot(Real a, Real x, Real b, Real y) { return a * x + b * y; }
};

template <class Real>
transform::Lapping<RealMath<Real>> lapping(const Real* windows, size_t length, size_t short_length,
                                           Real* carried) {
  return {{windows, length}, {windows + length, short_length}, carried};
}

Status check(const MdctOptions& options) {
  if (!transform::is_valid_window(options)) {
    return Status::error_argument;
  }
  const size_t length = options.length;
  const size_t short_length = options.short_length;
  const bool valid = length > 0 && length <= max_dct_length && length % 2 == 0 &&
                     short_length % 2 == 0 && (short_length == 0 || length % short_length == 0);
  return valid ? Status::ok : Status::error_size;
}

/// Point j of the Kaiser window of `length` + 1 points: the series of the Bessel function I0.
double kaiser(size_t j, size_t length, int alpha) {
  const double scale = transform::pi * alpha / static_cast<double>(length);
  const double quarter_square =
      scale * scale * static_cast<double>(j) * static_cast<double>(length - j);
  double sum = 1;
  double term = 1;
  for (int k = 1; term > 0x1p-60 * sum; ++k) {
    term *= quarter_square / (k * k);
    sum += term;
  }
  return sum;
}

/// Weights n and `length` - 1 - n share one angle, so their squares add to 1 at any length.
template <class Real>
void fill_slope(Real* weights, size_t length, Window window, int alpha) {
  if (window == Window::sine) {
    for (size_t n = 0; n < length; ++n) {
      weights[n] = static_cast<Real>(-transform::unit_root(2 * n + 1, 8 * length).im);
    }
    return;
  }
  double total = 0;
  for (size_t j = 0; j <= length; ++j) {
    total += kaiser(j, length, alpha);
  }
  double sum = 0;
  for (size_t n = 0; n < length / 2; ++n) {
    sum += kaiser(n, length, alpha);
    weights[n] = static_cast<Real>(transform::square_root(sum / total));
    weights[length - 1 - n] = static_cast<Real>(transform::square_root(1 - sum / total));
  }
}

/// Where the parts of a plan lie, and the sizes of the DCTs' workspaces.
template <class Real>
struct Parts {
  Parts(const MdctOptions& options, transform::Arena& arena)
      : long_size(DctPlan<Real>::workspace_size(options.length, dct4)),
        short_size(DctPlan<Real>::workspace_size(options.short_length, dct4)),
        windows(arena.take<Real>(options.length + options.short_length)),
        long_dct(arena.take<unsigned char>(long_size)),
        short_dct(arena.take<unsigned char>(short_size)) {}

  size_t long_size;
  size_t short_size;
  Real* windows;
  void* long_dct;
  void* short_dct;
};

}  // namespace

template <class Real>
size_t MdctPlan<Real>::workspace_size(const MdctOptions& options) {
  if (check(options) != Status::ok) {
    return 0;
  }
  transform::Arena arena;
  return Parts<Real>(options, arena).long_size == 0 ? 0 : arena.workspace_size();
}

template <class Real>
Status MdctPlan<Real>::init(const MdctOptions& options, void* workspace, size_t workspace_size,
                            Isa isa) {
  *this = {};
  Status status = check(options);
  if (status == Status::ok) {
    status = transform::check_memory(workspace, workspace_size, MdctPlan::workspace_size(options));
  }
  if (status != Status::ok) {
    return status;
  }
  transform::Arena arena(workspace);
  const Parts<Real> parts(options, arena);
  status = long_dct_.init(options.length, dct4, parts.long_dct, parts.long_size, isa);
  if (status == Status::ok && options.short_length != 0) {
    status = short_dct_.init(options.short_length, dct4, parts.short_dct, parts.short_size, isa);
    fill_slope(parts.windows + options.length, options.short_length, options.window,
               options.short_alpha);
  }
  if (status == Status::ok) {
    fill_slope(parts.windows, options.length, options.window, options.alpha);
    windows_ = parts.windows;
    length_ = options.length;
    short_length_ = options.short_length;
  }
  return status;
}

// A stream's workspace holds the carried half frame, and then scratch memory for the DCTs.
template <class Real>
size_t MdctPlan<Real>::stream_size() const {
  if (windows_ == nullptr) {
    return 0;
  }
  const size_t short_scratch =
      short_length_ == 0 ? 0 : short_dct_.scratch_size(length_ / short_length_);
  return alignof(Real) - 1 + length_ / 2 * sizeof(Real) +
         std::max(long_dct_.scratch_size(), short_scratch);
}

template <class Real>
Status MdctStream<Real>::start(const MdctPlan<Real>& plan, void* workspace, size_t workspace_size) {
  *this = {};
  if (plan.windows_ == nullptr) {
    return Status::error_call_order;
  }
  const Status status = transform::check_memory(workspace, workspace_size, plan.stream_size());
  if (status == Status::ok) {
    const size_t half = plan.length_ / 2;
    plan_ = plan;
    carried_ = transform::align_up<Real>(workspace);
    scratch_size_ = plan.stream_size() - (alignof(Real) - 1) - half * sizeof(Real);
    std::fill_n(carried_, half, Real{0});
  }
  return status;
}

// The orthonormal DCT-IV is its own inverse.
template <class Real>
Status MdctStream<Real>::transform_blocks(Blocks blocks, const Real* input, Real* output) {
  Real* const scratch = carried_ + plan_.length_ / 2;
  if (blocks == Blocks::one_long) {
    return plan_.long_dct_.transform(input, output, scratch, scratch_size_);
  }
  const auto stride = static_cast<std::ptrdiff_t>(plan_.short_length_);
  return plan_.short_dct_.rows(input, stride, plan_.length_ / plan_.short_length_, output, stride,
                               scratch, scratch_size_);
}

template <class Real>
Status MdctStream<Real>::forward(const Real* samples, Blocks blocks, Blocks next,
                                 Real* coefficients) {
  Status status = transform::check_stream_call(carried_, samples, coefficients);
  if (status == Status::ok) {
    status = transform::History(history_).forward(plan_.short_length_ != 0, blocks, next);
  }
  if (status != Status::ok) {
    return status;
  }
  if (coefficients != samples) {
    std::copy_n(samples, plan_.length_, coefficients);
  }
  lapping(plan_.windows_, plan_.length_, plan_.short_length_, carried_)
      .fold(coefficients, blocks, next);
  return transform_blocks(blocks, coefficients, coefficients);
}

template <class Real>
Status MdctStream<Real>::inverse(const Real* coefficients, Blocks blocks, Real* samples) {
  Blocks previous = Blocks::one_long;
  Status status = transform::check_stream_call(carried_, coefficients, samples);
  if (status == Status::ok) {
    status = transform::History(history_).inverse(plan_.short_length_ != 0, blocks, previous);
  }
  if (status == Status::ok) {
    status = transform_blocks(blocks, coefficients, samples);
  }
  if (status == Status::ok) {
    lapping(plan_.windows_, plan_.length_, plan_.short_length_, carried_)
        .unfold(samples, previous, blocks);
  }
  return status;
}

template class MdctPlan<float>;
template class MdctPlan<double>;
template class MdctStream<float>;
template class MdctStream<double>;

}  // namespace fxdct
