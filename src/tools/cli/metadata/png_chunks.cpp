#include "metadata/png_chunks.hpp"

#define ZLIB_CONST
#include <strings.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>

#include "formats/bytes.hpp"
#include "formats/text.hpp"
#include "metadata/exif.hpp"

namespace fxdct::cli {
namespace {

constexpr std::string_view xmp_keyword = "XML:com.adobe.xmp";

/// PNG's keywords for what people write about a picture. Other formats have only comments.
constexpr std::string_view prose_keywords[] = {"Title",      "Author",  "Description", "Copyright",
                                               "Disclaimer", "Warning", "Source"};

/// Removes and returns the bytes before the next zero, and drops the zero.
std::string_view take_field(std::string_view& bytes) {
  const std::string_view field = bytes.substr(0, bytes.find('\0'));
  bytes.remove_prefix(std::min(bytes.size(), field.size() + 1));
  return field;
}

char take_byte(std::string_view& bytes) {
  const char byte = bytes.empty() ? '\0' : bytes.front();
  bytes.remove_prefix(bytes.empty() ? 0 : 1);
  return byte;
}

/// Stops once `result` has more than `most` bytes. Returns whether the stream came to its end.
bool inflate_into(std::string& result, std::string_view bytes, std::size_t most) {
  z_stream stream{};
  if (inflateInit(&stream) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, int (*)(z_stream*)> ender(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  std::array<char, 16384> piece;
  int status = Z_OK;
  while (status == Z_OK && result.size() <= most) {
    stream.next_out = reinterpret_cast<Bytef*>(piece.data());
    stream.avail_out = piece.size();
    status = inflate(&stream, Z_NO_FLUSH);
    result.append(piece.data(), piece.size() - stream.avail_out);
  }
  return status == Z_STREAM_END;
}

std::string deflated(const std::string& bytes) {
  uLongf size = compressBound(static_cast<uLong>(bytes.size()));
  std::string result(size, '\0');
  if (compress(reinterpret_cast<Bytef*>(result.data()), &size,
               reinterpret_cast<const Bytef*>(bytes.data()),
               static_cast<uLong>(bytes.size())) != Z_OK) {
    throw std::bad_alloc();
  }
  result.resize(size);
  return result;
}

Resolution parse_resolution(std::string_view content) {
  const auto side = [content](std::size_t at) {
    return static_cast<double>(number_at(content, at, 4, ByteOrder::big));
  };
  return {has_at(content, 8, "\1") ? Resolution::Unit::metre : Resolution::Unit::none, side(0),
          side(4)};
}

PngChunk resolution_chunk(const StoredResolution& resolution) {
  std::string content(9, '\0');
  set_number(content, 0, 4, ByteOrder::big, resolution.x);
  set_number(content, 4, 4, ByteOrder::big, resolution.y);
  content[8] = resolution.unit == Resolution::Unit::metre ? '\1' : '\0';
  return {"pHYs", content};
}

/// Uncompressed UTF-8 in no stated language.
PngChunk international_text(std::string_view keyword, std::string_view text) {
  return {"iTXt", std::string(keyword) + std::string(5, '\0') + std::string(text)};
}

/// Many writers end a JPEG segment's text with a zero, which PNG forbids.
std::string_view without_final_zeros(std::string_view text) {
  return text.substr(0, text.find_last_not_of('\0') + 1);
}

void add_comment(std::string_view text, Metadata& metadata, std::vector<PngChunk>& chunks) {
  if (text.find('\0') != std::string_view::npos) {
    metadata.lose("a comment", "it is not text");
  } else if (std::any_of(text.begin(), text.end(), [](char c) { return (c & 0x80) != 0; })) {
    chunks.push_back(international_text("Comment", to_utf8(text)));
  } else {
    chunks.push_back({"tEXt", std::string("Comment") + '\0' + std::string(text)});
  }
}

}  // namespace

void ChunkCollector::add(std::string_view type, std::string_view content) {
  if (type == "eXIf" && metadata_.exif.empty()) {
    // Some writers copy a JPEG segment whole.
    metadata_.exif = content.substr(has_at(content, 0, exif_prefix) ? exif_prefix.size() : 0);
  } else if (type == "pHYs") {
    metadata_.resolution = parse_resolution(content);
  } else if (type == "iCCP" && keep_ != Keep::none && metadata_.profile.empty()) {
    take_field(content);  // the profile's name
    take_byte(content);   // the method of compression, of which there is one
    metadata_.profile = unpack("the colour profile", content, true).value_or("");
  } else if (keep_ == Keep::all && (type == "tEXt" || type == "zTXt" || type == "iTXt")) {
    add_text(type, content);
  }
}

void ChunkCollector::add_text(std::string_view type, std::string_view content) {
  const std::string keyword(take_field(content));
  const bool is_comment = ::strcasecmp(keyword.c_str(), "Comment") == 0;
  const bool is_xmp = keyword == xmp_keyword;
  if (!is_comment && !is_xmp &&
      std::count(std::begin(prose_keywords), std::end(prose_keywords), keyword) == 0) {
    return;
  }
  bool compressed = type == "zTXt";
  if (type == "iTXt") {
    compressed = take_byte(content) != 0;
    take_byte(content);   // the method
    take_field(content);  // the language
    take_field(content);  // the keyword in that language
  } else if (compressed) {
    take_byte(content);
  }
  const std::optional<std::string> text = unpack(is_xmp ? "XMP" : "some text", content, compressed);
  if (text && is_xmp) {
    metadata_.xmp = *text;
  } else if (text) {
    metadata_.comments.push_back((is_comment ? "" : keyword + ": ") + to_utf8(*text));
  }
}

/// Failures use up the room too, so that it also bounds the time.
std::optional<std::string> ChunkCollector::unpack(const char* part, std::string_view bytes,
                                                  bool compressed) {
  std::string result(compressed ? "" : bytes);
  const bool whole = !compressed || (room_ > 0 && inflate_into(result, bytes, room_));
  const std::size_t cost = result.size() + sizeof(std::string);
  const bool fits = cost <= room_;
  room_ -= std::min(room_, cost);
  if (whole && fits) {
    return result;
  }
  metadata_.lose(part, fits ? "it is damaged" : "it is too large");
  return std::nullopt;
}

std::vector<PngChunk> png_chunks(Metadata& metadata) {
  std::vector<PngChunk> chunks;
  if (!metadata.profile.empty()) {
    chunks.push_back({"iCCP", "ICC profile" + std::string(2, '\0') + deflated(metadata.profile)});
  }
  if (const StoredResolution resolution = per_metre(metadata.resolution); resolution.x > 0) {
    chunks.push_back(resolution_chunk(resolution));
  }
  if (!metadata.exif.empty()) {
    chunks.push_back({"eXIf", metadata.exif});
  }
  if (!metadata.xmp.empty()) {
    chunks.push_back(international_text(xmp_keyword, without_final_zeros(metadata.xmp)));
  }
  if (!metadata.xmp_extensions.empty()) {
    metadata.lose("extended XMP", "only JPEG can hold it");
  }
  for (const std::string& text : metadata.comments) {
    add_comment(without_final_zeros(text), metadata, chunks);
  }
  return chunks;
}

}  // namespace fxdct::cli
