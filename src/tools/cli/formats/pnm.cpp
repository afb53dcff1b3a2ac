#include "formats/pnm.hpp"

#include <cctype>

#include "formats/claims.hpp"
#include "formats/file_format.hpp"
#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

[[noreturn]] void fail_truncated() { throw ContentError("the PNM file is truncated"); }

/// Returns the character that ends the comment.
int skip_comment(Input& input) {
  int next = input.get();
  while (next != '\n' && next != '\r' && next != Input::end) {
    next = input.get();
  }
  return next;
}

}  // namespace

PnmReader::PnmReader(Input& input, const Limits& limits) : input_(input) {
  if (input_.peek(utf8_mark.size()) == utf8_mark) {
    input_.skip(utf8_mark.size());
  }
  const int kind = skip_blanks() == 'P' ? input_.get() - '0' : 0;
  if (kind < 1 || kind > 6) {
    throw ContentError("not a PBM, PGM or PPM file");
  }
  ascii_ = kind <= 3;
  bitmap_ = kind % 3 == 1;
  shape_.channels = kind % 3 == 0 ? 3 : 1;
  shape_.width = read_number("width");
  shape_.height = read_number("height");
  check_size(shape_.width, shape_.height, limits);
  max_value_ = bitmap_ ? 1 : read_number("maximum value");
  if (max_value_ < 1 || max_value_ > 65535) {
    throw ContentError("the PNM maximum value must be 1 to 65535, not " +
                       std::to_string(max_value_));
  }
  for (std::uint32_t sample = 0; sample <= max_value_; ++sample) {
    scale_.push_back(to_eight_bits(sample, max_value_));
  }
  const std::uint64_t least_size = std::uint64_t{least_row_size()} * shape_.height;
  // The header has Windows line ends, unless the line feed is needed as the first sample.
  if (after_carriage_return_ && input_.peek(1) == "\n" && input_.remaining() != least_size) {
    input_.get();
  }
  // Memory is taken a row at a time, so of a pipe only the first row need be there.
  const std::uint64_t needed = input_.remaining() ? least_size : least_row_size();
  check_whole_claim(input_, {shape_.width, shape_.height, needed}, "PNM");
}

std::size_t PnmReader::least_row_size() const {
  if (ascii_) {
    return shape_.row_size();
  }
  return bitmap_ ? (shape_.width + 7) / 8 : shape_.row_size() * (max_value_ > 255 ? 2 : 1);
}

/// Returns the first character that is neither white space nor in a comment.
int PnmReader::skip_blanks() {
  for (;;) {
    const int next = input_.get();
    if (next == Input::end) {
      fail_truncated();
    }
    if (next == '#') {
      skip_comment(input_);
    } else if (std::isspace(next) == 0) {
      return next;
    }
  }
}

/// Also consumes the one character that ends the number, after which binary samples start.
std::uint32_t PnmReader::read_number(const char* what) {
  std::uint64_t value = 0;
  int next = skip_blanks();
  for (; next >= '0' && next <= '9'; next = input_.get()) {
    value = 10 * value + static_cast<unsigned>(next - '0');
    if (value > UINT32_MAX) {
      throw ContentError(std::string("the PNM ") + what + " is too large");
    }
  }
  if (next == '#') {
    next = skip_comment(input_);
  }
  if (next != Input::end && std::isspace(next) == 0) {
    throw ContentError(std::string("the PNM ") + what + " is not a whole number");
  }
  after_carriage_return_ = next == '\r';
  return static_cast<std::uint32_t>(value);
}

std::uint8_t PnmReader::scaled(std::uint32_t sample) const {
  if (sample > max_value_) {
    throw ContentError("the PNM sample " + std::to_string(sample) + " is above the maximum value " +
                       std::to_string(max_value_));
  }
  return scale_[sample];
}

void PnmReader::read_bytes(std::uint8_t* to, std::size_t count) {
  if (input_.read(to, count) < count) {
    fail_truncated();
  }
}

void PnmReader::read_bitmap_row(std::uint8_t* row) {
  for (std::size_t x = 0; x < shape_.width; ++x) {
    const int black = ascii_ ? skip_blanks() - '0' : raw_row_[x / 8] >> (7 - x % 8) & 1;
    if (black != 0 && black != 1) {
      throw ContentError("a PBM sample is neither 0 nor 1");
    }
    row[x] = black == 1 ? 0 : 255;
  }
}

void PnmReader::read_row(std::uint8_t* row) {
  if (!ascii_ && max_value_ == 255) {
    read_bytes(row, shape_.row_size());
    return;
  }
  if (!ascii_) {
    raw_row_.resize(least_row_size());
    read_bytes(raw_row_.data(), raw_row_.size());
  }
  if (bitmap_) {
    read_bitmap_row(row);
    return;
  }
  for (std::size_t i = 0; i < shape_.row_size(); ++i) {
    if (ascii_) {
      row[i] = scaled(read_number("sample"));
    } else {
      row[i] =
          scaled(max_value_ > 255 ? raw_row_[2 * i] * 256U + raw_row_[2 * i + 1] : raw_row_[i]);
    }
  }
}

void PnmReader::read(std::size_t rows, Image& strip) {
  strip.width = shape_.width;
  strip.height = rows;
  strip.channels = shape_.channels;
  if (input_.remaining()) {
    strip.samples.reserve(rows * shape_.row_size());
  }
  for (std::size_t y = 0; y < rows; ++y) {
    // Growing row by row takes no memory for rows that a pipe never delivers.
    strip.samples.resize(std::max(strip.samples.size(), (y + 1) * shape_.row_size()));
    read_row(strip.row(y));
  }
  strip.samples.resize(rows * shape_.row_size());
}

bool PnmReader::has_more_frames() {
  constexpr std::size_t longest_gap = 64;
  const std::string_view rest = input_.peek(longest_gap);
  const std::string_view next =
      rest.substr(std::min(rest.size(), rest.find_first_not_of(" \t\r\n")));
  return next.size() > 2 && next[0] == 'P' && next[1] >= '1' && next[1] <= '7';
}

Picture read_pnm(Input& input, const Limits& limits) {
  PnmReader reader(input, limits);
  Picture picture;
  reader.read(reader.shape().height, picture.image);
  picture.has_more_frames = reader.has_more_frames();
  return picture;
}

std::string pnm_header(const Image& shape) {
  return (shape.channels == 1 ? "P5\n" : "P6\n") + std::to_string(shape.width) + " " +
         std::to_string(shape.height) + "\n255\n";
}

}  // namespace fxdct::cli
