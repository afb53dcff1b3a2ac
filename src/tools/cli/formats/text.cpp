#include "formats/text.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "frame/error.hpp"
#include "frame/input.hpp"

namespace fxdct::cli {
namespace {

using namespace std::string_view_literals;

constexpr char32_t byte_order_mark = 0xFEFF;
constexpr char32_t replacement = 0xFFFD;
constexpr char32_t dos_end_of_file = 0x1A;

struct Encoding {
  std::size_t unit_size;
  bool big_endian;
};

Encoding detect_encoding(std::string_view bytes) {
  if (bytes.substr(0, 4) == "\xFF\xFE\0\0"sv || bytes.substr(0, 4) == "\0\0\xFE\xFF"sv) {
    return {4, bytes[0] == 0};
  }
  if (bytes.substr(0, 2) == "\xFF\xFE" || bytes.substr(0, 2) == "\xFE\xFF") {
    return {2, bytes[0] == '\xFE'};
  }
  // UTF-16 of digits and Latin letters has a zero in every other byte.
  const std::string_view start = bytes.substr(0, 1024);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) {
    zeros[i % 2] += start[i] == 0 ? 1U : 0U;
  }
  return {4 * std::max(zeros[0], zeros[1]) > start.size() ? 2U : 1U, zeros[0] > zeros[1]};
}

char32_t take_unit(std::string_view& bytes, Encoding encoding) {
  if (bytes.size() < encoding.unit_size) {
    throw ContentError("the text ends in the middle of a character");
  }
  char32_t unit = 0;
  for (std::size_t i = 0; i < encoding.unit_size; ++i) {
    const std::size_t at = encoding.big_endian ? i : encoding.unit_size - 1 - i;
    unit = unit << 8 | static_cast<unsigned char>(bytes[at]);
  }
  bytes.remove_prefix(encoding.unit_size);
  return unit;
}

bool is_continuation(char byte) { return (byte & 0xC0) == 0x80; }

/// A byte that starts no UTF-8 sequence stands for itself, as in Latin-1.
char32_t finish_utf8(char32_t lead, std::string_view& bytes) {
  if (lead < 0xC2 || lead > 0xF4) {
    return lead;
  }
  const std::size_t length = 1U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  const std::string_view tail = bytes.substr(0, length);
  if (tail.size() < length || !std::all_of(tail.begin(), tail.end(), is_continuation)) {
    return lead;
  }
  char32_t code = lead & (0x3FU >> length);
  for (const char byte : tail) {
    code = code << 6 | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  bytes.remove_prefix(length);
  return code;
}

char32_t take_character(std::string_view& bytes, Encoding encoding) {
  char32_t code = take_unit(bytes, encoding);
  if (encoding.unit_size == 1) {
    code = finish_utf8(code, bytes);
  } else if (encoding.unit_size == 2 && code >> 10 == 0xD800 >> 10) {
    std::string_view rest = bytes;
    if (const char32_t low = take_unit(rest, encoding); low >> 10 == 0xDC00 >> 10) {
      code = 0x10000 + ((code & 0x3FF) << 10) + (low & 0x3FF);
      bytes = rest;
    }
  }
  return code > 0x10FFFF || code >> 11 == 0xD800 >> 11 ? replacement : code;
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const unsigned length = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
  text += static_cast<char>(0xFF80U >> length | code >> (6 * length));
  for (unsigned i = length; i-- > 0;) {
    text += static_cast<char>(0x80U | (code >> (6 * i) & 0x3FU));
  }
}

}  // namespace

std::string decode_text(std::string_view bytes) {
  const Encoding encoding = detect_encoding(bytes);
  std::string text;
  text.reserve(bytes.size() / encoding.unit_size);
  char32_t previous = 0;
  while (!bytes.empty()) {
    const char32_t code = take_character(bytes, encoding);
    if (code == 0) {
      throw ContentError("not a text file; save it as plain text or CSV");
    }
    const bool dropped = code == byte_order_mark || (code == '\n' && previous == '\r') ||
                         (code == dos_end_of_file && bytes.empty());
    if (!dropped) {
      append_utf8(text, code == '\r' ? U'\n' : code);
    }
    previous = code;
  }
  return text;
}

std::string to_utf8(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    append_utf8(text, take_character(bytes, {1, false}));
  }
  return text;
}

std::string read_text(const std::string& path, std::uint64_t max_bytes, std::string_view advice) {
  Input input(path);
  if (input.remaining().value_or(0) <= max_bytes) {
    const std::vector<std::uint8_t> bytes = input.read_up_to(max_bytes);
    if (input.peek(1).empty()) {
      return decode_text({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
    }
  }
  throw ContentError("larger than the limit of " + std::to_string(max_bytes) + " bytes; " +
                     std::string(advice));
}

std::string quote(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 40);
  while (length > 0 && length < text.size() && is_continuation(text[length])) {
    --length;
  }
  return '"' + std::string(text.substr(0, length)) + (length < text.size() ? "...\"" : "\"");
}

}  // namespace fxdct::cli
