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

PnmReader::PnmReader(Input& input, const Limits& limits, unsigned depth) : input_(input) {
  shape_.depth = depth;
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
    scale_.push_back(static_cast<std::uint16_t>(rescale(sample, max_value_, (1U << depth) - 1)));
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
  const std::size_t samples = shape_.width * shape_.channels;
  if (ascii_) {
    return samples;
  }
  return bitmap_ ? (shape_.width + 7) / 8 : samples * (max_value_ > 255 ? 2 : 1);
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

void PnmReader::store(std::uint8_t* row, std::size_t index, std::uint32_t sample) const {
  if (sample > max_value_) {
    throw ContentError("the PNM sample " + std::to_string(sample) + " is above the maximum value " +
                       std::to_string(max_value_));
  }
  if (shape_.depth > 8) {
    set_deep_sample(row, index, scale_[sample]);
  } else {
    row[index] = static_cast<std::uint8_t>(scale_[sample]);
  }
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
    store(row, x, black == 1 ? 0 : 1);
  }
}

void PnmReader::read_row(std::uint8_t* row) {
  if (!ascii_ && max_value_ == 255 && shape_.depth == 8) {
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
  for (std::size_t i = 0; i < shape_.width * shape_.channels; ++i) {
    if (ascii_) {
      store(row, i, read_number("sample"));
    } else {
      store(row, i, max_value_ > 255 ? raw_row_[2 * i] * 256U + raw_row_[2 * i + 1] : raw_row_[i]);
    }
  }
}

void PnmReader::read(std::size_t rows, std::vector<std::uint8_t>& strip) {
  const std::size_t row_size = shape_.row_size();
  if (input_.remaining()) {
    strip.reserve(rows * row_size);
  }
  for (std::size_t y = 0; y < rows; ++y) {
    // Growing row by row takes no memory for rows that a pipe never delivers.
    strip.resize(std::max(strip.size(), (y + 1) * row_size));
    read_row(&strip[y * row_size]);
  }
  strip.resize(rows * row_size);
}

Picture PnmReader::read_picture() {
  Picture picture{{shape_.width, shape_.height, shape_.channels, {}}, {}, false, shape_.depth};
  read(shape_.height, picture.image.samples);
  picture.has_more_frames = has_more_frames();
  return picture;
}

bool PnmReader::has_more_frames() {
  constexpr std::size_t longest_gap = 64;
  const std::string_view rest = input_.peek(longest_gap);
  const std::string_view next =
      rest.substr(std::min(rest.size(), rest.find_first_not_of(" \t\r\n")));
  return next.size() > 2 && next[0] == 'P' && next[1] >= '1' && next[1] <= '7';
}

PnmWriter::PnmWriter(OutputFile& output, Shape shape) : output_(output), shape_(std::move(shape)) {
  const std::string header = (shape_.channels == 1 ? "P5\n" : "P6\n") +
                             std::to_string(shape_.width) + " " + std::to_string(shape_.height) +
                             "\n" + std::to_string((1U << shape_.depth) - 1) + "\n";
  header_size_ = header.size();
  output_.write(header);
}

void PnmWriter::write(const Piece& piece) {
  const std::size_t pixel_size = shape_.channels * (shape_.depth > 8 ? 2 : 1);
  const std::uint8_t* samples =
      file_samples(shape_, piece.pixels, piece.width * piece.height, scratch_);
  if (!output_.seekable()) {
    output_.write(samples, piece.width * piece.height * pixel_size);
    return;
  }
  const std::size_t rows_at_once = piece.width == shape_.width ? piece.height : 1;
  const std::size_t size = rows_at_once * piece.width * pixel_size;
  for (std::uint64_t y = piece.y; y < piece.y + piece.height; y += rows_at_once, samples += size) {
    output_.write_at(header_size_ + (y * shape_.width + piece.x) * pixel_size, samples, size);
  }
}

}  // namespace fxdct::cli
