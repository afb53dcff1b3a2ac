// Affine arithmetic: a value is a constant plus a weighted sum of independent unknowns.
//
// Each input and each rounding error is an unknown. A DCT is linear in them, so one run on forms
// bounds every value for all inputs. Errors keep their identity, and cancel where the real ones do.
#pragma once

#include <cstddef>

namespace fxdct::checked {

/// A handle, so that the transforms' forced inlining stays cheap to compile. The default is zero.
struct Form {
  std::size_t index = 0;
};

struct Range {
  double low;
  double high;
};

/// A test fixture that frees every form at its end.
struct FormScope {
  ~FormScope();
};

Form constant(double value);

/// A new unknown, anywhere from `low` to `high`.
Form unknown(double low, double high);

Form operator+(Form a, Form b);
Form operator-(Form a, Form b);
Form operator*(double factor, Form a);

/// One of the two must be a constant.
Form product(Form a, Form b);

/// floor(a / 2^count), for a whole `a`.
Form floor_shifted(Form a, int count);

Range range_of(Form a);

/// The largest magnitude that `a` can have as a whole number.
double peak(Form a);

/// Whether every whole value of `a` fits a signed integer of that many bits.
bool fits(Form a, int bits);

/// Gives `a` back, and fails the running test unless it fits.
Form fitted(Form a, int bits, const char* use);

}  // namespace fxdct::checked
