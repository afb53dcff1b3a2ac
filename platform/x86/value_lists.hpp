// What AVX2 and AVX-512 share for the encoder's lists of values.
//
// `list_values(block, tag, values, keys, count)` appends, in zigzag order, the first and last
// coefficients and the others that are not zero, each with its position plus a `tag` of 0 or 64. It
// returns the new count, and may write up to 64 of each.
//
// `describe_value(x)` gives the size of each value, and the bits that JPEG sends for it.
//
// A `CodeLookup` takes the entries of two `Codes`. Once it has been `prepare`d for a list of
// indices, `phrases` puts the codes for a register of them in front of the values' bits.
//
// `stuff_bytes(from, size, to)` copies whole words, with a zero after each 0xFF, and returns where
// the copy ends. It may read 32 bytes more, and needs room for twice the size.
#pragma once

namespace fxdct::FXDCT_BACKEND {

/// Up to 27 bits for each lane, at the bottom.
struct Phrases {
  Sums bits;
  Sums lengths;
};

using Fours = xsimd::batch<uint64_t, Words::arch_type>;

/// The bits and the length of each four lanes, in 64 bits. The bits are lost if they do not fit.
FXDCT_INLINE Two<Words> join_fours(const Phrases& phrases) {
  const auto join_twos = [](Longs bits, Longs lengths) FXDCT_LAMBDA {
    const Fours low_half(UINT32_MAX);
    const Fours second_length = Fours(lengths.data) >> 32;
    return Two<Fours>{
        Fours(shift_each_left(Fours(bits.data) & low_half, second_length)) | Fours(bits.data) >> 32,
        (Fours(lengths.data) & low_half) + second_length};
  };
  Two<Fours> low = join_twos(phrases.bits.low, phrases.lengths.low);
  Two<Fours> high = join_twos(phrases.bits.high, phrases.lengths.high);
  Pairs bits = interleave<64>(low.first.data, high.first.data);
  Pairs lengths = interleave<64>(low.second.data, high.second.data);
  return {Words(shift_each_left(bits.low.data, lengths.high.data)) | bits.high,
          lengths.low + lengths.high};
}

}  // namespace fxdct::FXDCT_BACKEND
