// DCT-I to IV in `float` and `double`, in O(N log N) at every length.
//
// A plan keeps its tables in a workspace, which must stay in place while the plan is in use. Plans
// do not change, so they can be copied and shared between threads; each running call needs scratch
// memory of its own. Both may have any alignment, and their sizes are in bytes.
//
// Strides count values from one row to the next, and may be negative. The output may be the input
// with the same stride, but may not overlap it in any other way. Back ends differ in rounding.
#pragma once

#include "fxdct/c/transform.h"
#include "fxdct/common.hpp"

namespace fxdct {

/// With `Norm::none` the transforms of N values are these sums, as in SciPy and FFTW:
///   I    X[k] = 2 sum x[n] cos(pi n k / (N - 1)), with x[0] and x[N - 1] halved
///   II   X[k] = 2 sum x[n] cos(pi (n + 1/2) k / N)
///   III  X[k] = 2 sum x[n] cos(pi n (k + 1/2) / N), with x[0] halved
///   IV   X[k] = 2 sum x[n] cos(pi (n + 1/2) (k + 1/2) / N)
enum class DctType { i = 1, ii = FXDCT_DCT_II, iii = FXDCT_DCT_III, iv = FXDCT_DCT_IV };

/// `ortho` scales the sums to an orthonormal matrix, which keeps the energy.
enum class Norm { ortho, none };

struct DctOptions {
  DctType type = DctType::ii;
  Norm norm = Norm::ortho;
  /// Undoes the transform of this type and norm, scale included, like SciPy's `idct`.
  bool inverse = false;
};

/// Lengths, widths and heights run from 1 (2 for type I) to this.
inline constexpr std::size_t max_dct_length = std::size_t{1} << 27;

namespace detail {
template <class Real>
struct DctTables;
}  // namespace detail

/// The transform of a vector, or of each row of an array.
template <class Real>
class DctPlan {
  static_assert(std::is_same_v<Real, float> || std::is_same_v<Real, double>);

 public:
  /// Exact, and the same for every back end. 0 where `init` refuses the length or the options.
  [[nodiscard]] static std::size_t workspace_size(std::size_t length, const DctOptions& options);

  Status init(std::size_t length, const DctOptions& options, void* workspace,
              std::size_t workspace_size, Isa isa = Isa::best);

  /// For calls on up to `count` rows. 0 before a successful `init`.
  [[nodiscard]] std::size_t scratch_size(std::size_t count = 1) const;

  Status transform(const Real* input, Real* output, void* scratch, std::size_t scratch_size) const {
    return rows(input, 0, 1, output, 0, scratch, scratch_size);
  }

  /// Transforms `count` rows, which is faster than one call for each. Input rows may overlap one
  /// another, like the frames of a spectrogram.
  Status rows(const Real* input, std::ptrdiff_t input_stride, std::size_t count, Real* output,
              std::ptrdiff_t output_stride, void* scratch, std::size_t scratch_size) const;

 private:
  const detail::DctTables<Real>* tables_ = nullptr;
};

/// The transform along both axes of `height` rows of `width` values.
template <class Real>
class Dct2dPlan {
  static_assert(std::is_same_v<Real, float> || std::is_same_v<Real, double>);

 public:
  /// Exact, and the same for every back end. 0 where `init` refuses the size or the options.
  [[nodiscard]] static std::size_t workspace_size(std::size_t width, std::size_t height,
                                                  const DctOptions& options);

  Status init(std::size_t width, std::size_t height, const DctOptions& options, void* workspace,
              std::size_t workspace_size, Isa isa = Isa::best);

  /// Grows with the sides, not with the area. 0 before a successful `init`.
  [[nodiscard]] std::size_t scratch_size() const;

  Status transform(const Real* input, std::ptrdiff_t input_stride, Real* output,
                   std::ptrdiff_t output_stride, void* scratch, std::size_t scratch_size) const;

 private:
  const detail::DctTables<Real>* rows_ = nullptr;
  const detail::DctTables<Real>* columns_ = nullptr;
};

}  // namespace fxdct
