// The definition of the 8x8 DCT in double precision, hard blocks, and short forms of the calls.
#pragma once

#include <array>
#include <vector>

#include "fxdct/block.hpp"
#include "support/picture.hpp"

namespace fxdct::test {

using Exact = std::array<double, 64>;
using Values = std::vector<std::int16_t>;

constexpr Method methods[] = {Method::loeffler, Method::aan};

/// The orthonormal DCT-II and its inverse.
Exact exact_dct(const Exact& samples);
Exact exact_inverse_dct(const Exact& coefficients);

/// A block of a row of blocks, less 128.
Exact shifted_block(const Picture& strip, std::size_t index);

/// Block `index` of `values`.
Exact block_of(const Values& values, std::size_t index);

/// A row of black and white blocks: the two sign patterns that drive each basis function to its
/// extremes, a pattern on which libjpeg-turbo's fast mode overflows, then `extra` products of a row
/// and a column pattern, and as many blocks of binary noise.
Picture extreme_blocks(std::uint32_t extra, Random& random);

Table uniform_table(int step);
Table table_at(int quality, const Table& base = luminance_table());
Table random_table(Random& random);

/// A grey picture through a new plan. These throw if the plan is refused.
Values forward(const Picture& gray, const Table& table, Method method, Isa isa);
Picture inverse(const Values& coefficients, std::uint32_t width, std::uint32_t height,
                const Table& table, Method method, Isa isa);

/// Empty when they are equal, and otherwise the first value that differs.
std::string difference(const Values& actual, const Values& expected);

}  // namespace fxdct::test
