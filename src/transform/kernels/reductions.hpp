// Each DCT as one complex FFT with a step before and after it. All input is read before any output
// is written. N is the DCT's length and M the FFT's; real/dct_tables.cpp computes the factors.
//
// Makhoul's order v is the even inputs followed by the odd ones backwards. In it the DCT-II is
//   X[k] = Re(exp(-pi i k / 2 N) V[k])   and   X[N - k] = -Im(the same),   for V = DFT(v).
// For even N, the FFT of z[m] = v[2 m] + i v[2 m + 1] gives that product as
//   Y[k] = p[k] Z[k] + q[k] conj(Z[M - k]),   p, q = exp(-pi i k / 2 N) (1 -+ i w^k) / 2,
// where w = exp(-2 pi i / N). At M - k the factors are conj(p[k]) and conj(q[k]) times an eighth
// root, so the two bins share their products. The DCT-III is the transpose of all this, and the
// DCT-I is the DFT of the mirrored input, packed likewise.
#pragma once

#include "transform/kernels/fft.hpp"

namespace fxdct::FXDCT_BACKEND::real {

using detail::DctTables;

template <class A>
class Reductions {
  using Real = typename A::Real;
  using V = typename A::V;
  using C = Complex<V>;
  using One = typename A::One;
  using Tables = DctTables<Real>;

 public:
  /// A `Consecutive` layout needs a length of at least four vectors.
  static void run(const Tables& tables, const Real* x, Real* y, const Buffers<Real>& buffers) {
    if (tables.type == DctType::i) {
      dct1(tables, x, y, buffers);
    } else if (tables.length % 2 != 0) {
      odd_dct(tables, x, y, buffers);
    } else if (tables.type == DctType::ii) {
      even_dct2(tables, x, y, buffers);
    } else if (tables.type == DctType::iii) {
      even_dct3(tables, x, y, buffers);
    } else {
      even_dct4(tables, x, y, buffers);
    }
  }

 private:
  /// conj(p) u + conj(q) v, and the same with u and v swapped, from v + u and v - u. The tables a
  /// and b hold half the sum and half the difference of those factors.
  FXDCT_REAL_INLINE static Pair<C> mix(Split<Real> a, Split<Real> b, size_t k, const C& sum,
                                       const C& difference) {
    const C shared = A::factors(a, k) * sum;
    const C opposed = A::factors(b, k) * difference;
    return {shared - opposed, shared + opposed};
  }

  FXDCT_REAL_INLINE static V root_half() { return V::splat(small_roots<Real, 8>.re[1]); }

  /// Outputs 0 to M from the FFT of packed real values, and for the DCT-II the rest too.
  template <DctType type>
  FXDCT_REAL_INLINE static void unpack(const Tables& tables, Split<Real> z, Real* y) {
    const size_t m = tables.fft.length;
    const auto first = One::load(z, 0);
    One::store(y, 0, (first.re + first.im) * One::V::splat(tables.first_factor));
    One::store(y, m, (first.re - first.im) * One::V::splat(tables.last_factor));
    A::for_each(1, m / 2 + 1, [=, a = tables.a, b = tables.b](size_t k) FXDCT_REAL_LAMBDA {
      // With u = conj(Z[k]) and v = Z[M - k], `mix` gives conj(Y[k]), and Y[M - k] but for its
      // root.
      const C u = A::load(z, k);
      const C v = {A::load_down(z.re, m - k), A::load_down(z.im, m - k)};
      const Pair<C> bins = mix(a, b, k, {u.re + v.re, v.im - u.im}, {v.re - u.re, v.im + u.im});
      A::store(y, k, bins.first.re);
      if constexpr (type == DctType::i) {
        A::store_down(y, m - k, bins.second.re);
      } else {
        A::store_down(y, 2 * m - k, bins.first.im);
        A::store_down(y, m - k, (bins.second.re + bins.second.im) * root_half());
        A::store(y, m + k, (bins.second.re - bins.second.im) * root_half());
      }
    });
  }

  static void dct1(const Tables& tables, const Real* x, Real* y, const Buffers<Real>& buffers) {
    const size_t m = tables.fft.length;
    const Split<Real> z = buffers.data;
    A::for_each(0, (m + 1) / 2, [=](size_t k) FXDCT_REAL_LAMBDA {
      const Pair<V> pair = A::load_pair(x, k);
      A::store(z, k, {pair.first, pair.second});
      A::store_down(z.re, m - k, pair.first);
      A::store_down(z.im, m - 1 - k, pair.second);
    });
    const auto weight = One::V::splat(tables.end_weight);
    One::store(z.re, 0, One::load(x, 0) * weight);
    One::store(m % 2 == 0 ? z.re : z.im, m / 2, One::load(x, m) * weight);
    unpack<DctType::i>(tables, run_fft<A>(tables.fft, buffers), y);
  }

  static void even_dct2(const Tables& tables, const Real* x, Real* y,
                        const Buffers<Real>& buffers) {
    const size_t m = tables.fft.length;
    const Split<Real> z = buffers.data;
    A::for_each(0, m / 2, [=](size_t k) FXDCT_REAL_LAMBDA {
      const Quad<V> quad = A::load_quad(x, k);
      A::store(z, k, {quad.at0, quad.at2});
      A::store_down(z.re, m - 1 - k, quad.at3);
      A::store_down(z.im, m - 1 - k, quad.at1);
    });
    if (m % 2 != 0) {
      One::store(z, m / 2, {One::load(x, 2 * m - 2), One::load(x, 2 * m - 1)});
    }
    unpack<DctType::ii>(tables, run_fft<A>(tables.fft, buffers), y);
  }

  static void even_dct3(const Tables& tables, const Real* x, Real* y,
                        const Buffers<Real>& buffers) {
    const size_t m = tables.fft.length;
    const Split<Real> packed = swapped(buffers.data);
    const auto first = One::load(x, 0) * One::V::splat(tables.first_factor);
    const auto middle = One::load(x, m) * One::V::splat(tables.last_factor);
    One::store(packed, 0, {first + middle, first - middle});
    A::for_each(1, m / 2 + 1, [=, a = tables.a, b = tables.b](size_t k) FXDCT_REAL_LAMBDA {
      // With u = Y[k] and v = conj(Y[M - k]) times the eighth root, `mix` gives bin k and the
      // conjugate of bin M - k.
      const V u_re = A::load(x, k);
      const V minus_u_im = A::load_down(x, 2 * m - k);
      const V below = A::load_down(x, m - k);
      const V above = A::load(x, m + k);
      const C v = {(above + below) * root_half(), (above - below) * root_half()};
      const Pair<C> bins =
          mix(a, b, k, {v.re + u_re, v.im - minus_u_im}, {v.re - u_re, v.im + minus_u_im});
      A::store(packed, k, bins.first);
      A::store_down(packed.re, m - k, bins.second.re);
      A::store_down(packed.im, m - k, V::splat(0) - bins.second.im);
    });

    const Split<Real> z = swapped(run_fft<A>(tables.fft, buffers));
    A::for_each(0, m / 2, [=](size_t k) FXDCT_REAL_LAMBDA {
      A::store_quad(y, k,
                    {A::load(z.re, k), A::load_down(z.im, m - 1 - k), A::load(z.im, k),
                     A::load_down(z.re, m - 1 - k)});
    });
    if (m % 2 != 0) {
      One::store(y, 2 * m - 2, One::load(z.re, m / 2));
      One::store(y, 2 * m - 1, One::load(z.im, m / 2));
    }
  }

  /// X[2 k] - i X[N - 1 - 2 k] is the sum of (x[2 n] + i x[N - 1 - 2 n]) times
  /// exp(-pi i (4 n + 1) (4 k + 1) / 4 N), whose exponent splits into a[n], the DFT's, and a[k].
  static void even_dct4(const Tables& tables, const Real* x, Real* y,
                        const Buffers<Real>& buffers) {
    const size_t m = tables.fft.length;
    const Split<Real> a = tables.a;
    A::for_each(0, m, [=, z = buffers.data](size_t k) FXDCT_REAL_LAMBDA {
      const Complex<V> packed = {A::load_pair(x, k).first,
                                 A::mirror(A::load_pair(x, A::below(m - 1 - k)).second)};
      A::store(z, k, packed * A::factors(a, k));
    });
    const Split<Real> z = run_fft<A>(tables.fft, buffers);
    A::for_each(0, m, [=](size_t k) FXDCT_REAL_LAMBDA {
      const size_t mirrored = A::below(m - 1 - k);
      const V even = (A::load(z, k) * A::factors(a, k)).re;
      const V odd = V::splat(0) - (A::load(z, mirrored) * A::factors(a, mirrored)).im;
      A::store_pair(y, k, even, A::mirror(odd));
    });
  }

  /// An odd length leaves nothing to pack: real values times a, an FFT of the full length, and the
  /// real part of the product with b. The DCT-II has no a, and the DCT-III no b.
  static void odd_dct(const Tables& tables, const Real* x, Real* y, const Buffers<Real>& buffers) {
    const size_t n = tables.length;
    if (tables.type == DctType::ii) {
      to_makhoul_order(x, n, buffers.data.re);
      clear<A>(buffers.data.im, 0, n);
    } else if (tables.type == DctType::iii) {
      turn(x, n, tables.a, buffers.data);
    } else {
      to_makhoul_order(x, n, buffers.spare.re);
      turn(buffers.spare.re, n, tables.a, buffers.data);
    }
    const Split<Real> z = run_fft<A>(tables.fft, buffers);
    if (tables.type == DctType::iii) {
      from_makhoul_order(z.re, n, y);
    } else {
      A::for_each(0, n, [=, b = tables.b](size_t k) FXDCT_REAL_LAMBDA {
        A::store(y, k, (A::load(z, k) * A::factors(b, k)).re);
      });
    }
  }

  static void turn(const Real* x, size_t n, Split<Real> table, Split<Real> z) {
    A::for_each(0, n, [=](size_t k) FXDCT_REAL_LAMBDA {
      const Complex<V> factor = A::factors(table, k);
      const V value = A::load(x, k);
      A::store(z, k, {value * factor.re, value * factor.im});
    });
  }

  static void to_makhoul_order(const Real* x, size_t n, Real* v) {
    A::for_each(0, n / 2, [=](size_t k) FXDCT_REAL_LAMBDA {
      const Pair<V> pair = A::load_pair(x, k);
      A::store(v, k, pair.first);
      A::store_down(v, n - 1 - k, pair.second);
    });
    One::store(v, n / 2, One::load(x, n - 1));
  }

  static void from_makhoul_order(const Real* v, size_t n, Real* x) {
    A::for_each(0, n / 2, [=](size_t k) FXDCT_REAL_LAMBDA {
      A::store_pair(x, k, A::load(v, k), A::load_down(v, n - 1 - k));
    });
    One::store(x, n - 1, One::load(v, n / 2));
  }
};

}  // namespace fxdct::FXDCT_BACKEND::real
