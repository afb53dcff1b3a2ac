// The few things that the library would take from the C++ library, which some cross compilers lack.
#pragma once

#include "base/compiler.hpp"

namespace fxdct {

/// A value as a type.
template <class T, T constant>
struct Tag {
  static constexpr T value = constant;
  constexpr FXDCT_INLINE T operator()() const { return constant; }
};

template <bool condition, class Yes, class No>
struct Choice {
  using Type = Yes;
};

template <class Yes, class No>
struct Choice<false, Yes, No> {
  using Type = No;
};

template <bool condition, class Yes, class No>
using Choose = typename Choice<condition, Yes, No>::Type;

template <class A, class B>
inline constexpr bool same_type = false;

template <class A>
inline constexpr bool same_type<A, A> = true;

template <int... values>
struct Sequence {};

template <int count, int... values>
struct Counting : Counting<count - 1, count - 1, values...> {};

template <int... values>
struct Counting<0, values...> {
  using Type = Sequence<values...>;
};

/// The `Sequence` from 0 to `count` - 1.
template <int count>
using CountUp = typename Counting<count>::Type;

/// `new (Place{address}) T` begins the life of an object in memory that the caller has lent.
struct Place {
  void* address;
};

}  // namespace fxdct

FXDCT_INLINE void* operator new(size_t /*size*/, fxdct::Place place) { return place.address; }
