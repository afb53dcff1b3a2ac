// The system's libjpeg-turbo as an oracle. Each call throws if libjpeg-turbo reports an error.
#pragma once

#include "support/oracle/protocol.hpp"
#include "support/picture.hpp"

namespace fxdct::test::libjpeg {

/// A grey file from a grey picture, as cjpeg writes it.
Encoding gray_encoding(int quality);

Bytes encode(const Picture& picture, const Encoding& encoding = {});
Picture decode(const Bytes& file, const Decoding& decoding = {});

/// The quantised coefficients of a component, block by block in natural order.
std::vector<std::int16_t> coefficients(const Bytes& file, int component = 0);

/// The same blocks, coded again as jpegtran does it. The sampling and the quantisation stay.
Bytes transcode(const Bytes& file, const Encoding& encoding);

}  // namespace fxdct::test::libjpeg

namespace fxdct::test {

/// An RGB photograph from the outside test files, such as "kodak13.png".
Picture shared_photo(const std::string& name);

}  // namespace fxdct::test
