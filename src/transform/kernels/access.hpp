// Complex arithmetic, and the two ways to fill the lanes. The steps around the FFT are written once
// over either.
#pragma once

#include "transform/real/tables.hpp"

namespace fxdct::FXDCT_BACKEND::real {

using std::size_t;
using transform::Split;

template <class V>
struct Complex {
  V re;
  V im;

  FXDCT_REAL_INLINE Complex operator+(const Complex& b) const { return {re + b.re, im + b.im}; }
  FXDCT_REAL_INLINE Complex operator-(const Complex& b) const { return {re - b.re, im - b.im}; }
  FXDCT_REAL_INLINE Complex operator*(const Complex& b) const {
    return {(re * b.re).minus(im, b.im), (re * b.im).plus(im, b.re)};
  }

  /// This plus or minus i b.
  [[nodiscard]] FXDCT_REAL_INLINE Complex plus_i(const Complex& b) const {
    return {re - b.im, im + b.re};
  }
  [[nodiscard]] FXDCT_REAL_INLINE Complex minus_i(const Complex& b) const {
    return {re + b.im, im - b.re};
  }

  /// This plus or minus a real multiple of b.
  [[nodiscard]] FXDCT_REAL_INLINE Complex plus(V factor, const Complex& b) const {
    return {re.plus(factor, b.re), im.plus(factor, b.im)};
  }
  [[nodiscard]] FXDCT_REAL_INLINE Complex minus(V factor, const Complex& b) const {
    return {re.minus(factor, b.re), im.minus(factor, b.im)};
  }

  template <class Real>
  FXDCT_REAL_INLINE static Complex load(Split<Real> from, size_t offset) {
    return {V::load(from.re + offset), V::load(from.im + offset)};
  }

  template <class Real>
  FXDCT_REAL_INLINE void store(Split<Real> to, size_t offset) const {
    re.store(to.re + offset);
    im.store(to.im + offset);
  }
};

/// Steps through the rows of an array. Left to themselves, compilers keep a pointer for every row
/// of an unrolled loop, and spill most of them.
template <class Real>
class Cursor {
 public:
  FXDCT_REAL_INLINE Cursor(Real* first, std::ptrdiff_t stride) : at_(first), stride_(stride) {}

  /// The current row, after which the cursor moves on.
  FXDCT_REAL_INLINE Real* next() {
    Real* row = at_ + offset_;
    __asm__("" : "+r"(row));
    at_ = row;
    offset_ = stride_;
    return row;
  }

 private:
  Real* at_;
  std::ptrdiff_t offset_ = 0;
  std::ptrdiff_t stride_;
};

/// The same for complex values, whose two arrays lie in one block of memory.
template <class V>
class SplitCursor {
  using Real = typename V::Real;

 public:
  FXDCT_REAL_INLINE SplitCursor(Split<Real> z, size_t offset, size_t stride)
      : re_(z.re + offset, static_cast<std::ptrdiff_t>(stride)), to_im_(z.im - z.re) {}

  FXDCT_REAL_INLINE Complex<V> load() {
    const Real* const re = re_.next();
    return {V::load(re), V::load(re + to_im_)};
  }

  FXDCT_REAL_INLINE void store(const Complex<V>& value) {
    Real* const re = re_.next();
    value.re.store(re);
    value.im.store(re + to_im_);
  }

 private:
  Cursor<Real> re_;
  std::ptrdiff_t to_im_;
};

/// With its parts swapped before and after, the FFT is its own inverse.
template <class Real>
FXDCT_REAL_INLINE Split<Real> swapped(Split<Real> z) {
  return {z.im, z.re};
}

/// The values at 4 k, 4 k + 1, 4 k + 2 and 4 k + 3.
template <class V>
struct Quad {
  V at0;
  V at1;
  V at2;
  V at3;
};

/// Element k of an array is a vector that holds value k of one transform in each lane.
template <class Vector>
struct Bundled {
  using V = Vector;
  using Real = typename V::Real;
  /// The access for one element.
  using One = Bundled;
  static constexpr size_t element_size = V::lanes;
  static constexpr size_t step = 1;

  FXDCT_REAL_INLINE static V factor(const Real* table, size_t k) { return V::splat(table[k]); }
  FXDCT_REAL_INLINE static V mirror(V a) { return a; }
  FXDCT_REAL_INLINE static Pair<V> deal(V a, V b) { return {a, b}; }
  FXDCT_REAL_INLINE static Pair<V> merge(V even, V odd) { return {even, odd}; }
};

/// Element k is a single value, and a vector holds the elements from k on.
template <class Vector>
struct Consecutive {
  using V = Vector;
  using Real = typename V::Real;
  using One = Bundled<OneReal<Real>>;
  static constexpr size_t element_size = 1;
  static constexpr size_t step = V::lanes;

  FXDCT_REAL_INLINE static V factor(const Real* table, size_t k) { return V::load(table + k); }
  FXDCT_REAL_INLINE static V mirror(V a) { return reverse(a); }
  FXDCT_REAL_INLINE static Pair<V> deal(V a, V b) { return unzip(a, b); }
  FXDCT_REAL_INLINE static Pair<V> merge(V even, V odd) { return zip(even, odd); }
};

/// Reads and writes arrays in the layout `Bundled` or `Consecutive`.
template <class Layout>
struct Access : Layout {
  using Layout::element_size;
  using Layout::step;
  using V = typename Layout::V;
  using Real = typename Layout::Real;
  using One = Access<typename Layout::One>;

  /// Calls `body(k)` for steps that cover `first` to `last`, which are at least a step apart or
  /// equal. The last step may overlap the one before, so `body` must not work in place.
  template <class Body>
  FXDCT_REAL_INLINE static void for_each(size_t first, size_t last, Body body) {
    for (size_t k = first; k < last; k += step) {
      body(step == 1 || k + step <= last ? k : last - step);
    }
  }

  /// Where the step that runs down from k begins.
  FXDCT_REAL_INLINE static size_t below(size_t k) { return k + 1 - step; }

  FXDCT_REAL_INLINE static V load(const Real* x, size_t k) { return V::load(x + k * element_size); }
  FXDCT_REAL_INLINE static void store(Real* x, size_t k, V a) { a.store(x + k * element_size); }

  FXDCT_REAL_INLINE static V load_down(const Real* x, size_t k) {
    return Layout::mirror(load(x, below(k)));
  }
  FXDCT_REAL_INLINE static void store_down(Real* x, size_t k, V a) {
    store(x, below(k), Layout::mirror(a));
  }

  FXDCT_REAL_INLINE static Complex<V> load(Split<Real> z, size_t k) {
    return Complex<V>::load(z, k * element_size);
  }
  FXDCT_REAL_INLINE static void store(Split<Real> z, size_t k, const Complex<V>& a) {
    a.store(z, k * element_size);
  }
  FXDCT_REAL_INLINE static Complex<V> factors(Split<Real> table, size_t k) {
    return {Layout::factor(table.re, k), Layout::factor(table.im, k)};
  }

  /// The elements 2 k and 2 k + 1.
  FXDCT_REAL_INLINE static Pair<V> load_pair(const Real* x, size_t k) {
    return Layout::deal(load(x, 2 * k), load(x, 2 * k + step));
  }
  FXDCT_REAL_INLINE static void store_pair(Real* x, size_t k, V even, V odd) {
    const Pair<V> merged = Layout::merge(even, odd);
    store(x, 2 * k, merged.first);
    store(x, 2 * k + step, merged.second);
  }

  FXDCT_REAL_INLINE static Quad<V> load_quad(const Real* x, size_t k) {
    const Pair<V> low = load_pair(x, 2 * k);
    const Pair<V> high = load_pair(x, 2 * k + step);
    const Pair<V> even = Layout::deal(low.first, high.first);
    const Pair<V> odd = Layout::deal(low.second, high.second);
    return {even.first, odd.first, even.second, odd.second};
  }
  FXDCT_REAL_INLINE static void store_quad(Real* x, size_t k, const Quad<V>& quad) {
    const Pair<V> even = Layout::merge(quad.at0, quad.at2);
    const Pair<V> odd = Layout::merge(quad.at1, quad.at3);
    store_pair(x, 2 * k, even.first, odd.first);
    store_pair(x, 2 * k + step, even.second, odd.second);
  }
};

}  // namespace fxdct::FXDCT_BACKEND::real
