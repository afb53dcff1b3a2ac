// The one place where typed text files are decoded.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace fxdct::cli {

/// Turns a text file's bytes into UTF-8 with "\n" line ends and no byte-order mark. It takes UTF-8,
/// UTF-16 with or without a mark, UTF-32 with one, and otherwise Latin-1. Throws `ContentError` for
/// bytes that are no text.
std::string decode_text(std::string_view bytes);

/// Takes UTF-8, or else Latin-1, and changes nothing but the encoding.
std::string to_utf8(std::string_view bytes);

/// Reads and decodes a file, or standard input for "-". A file of more than `max_bytes` is refused
/// with a `ContentError` that ends with `advice`.
std::string read_text(const std::string& path, std::uint64_t max_bytes, std::string_view advice);

/// `text` in quotation marks, cut short if it is long, for use in a message.
std::string quote(std::string_view text);

}  // namespace fxdct::cli
