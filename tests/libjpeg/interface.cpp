#include "libjpeg/interface.hpp"

#include <dlfcn.h>

#include <stdexcept>

#include "support/picture.hpp"

namespace fxdct::test {
namespace {

template <class Value>
std::string listed(const std::vector<Value>& values) {
  std::string text;
  for (std::size_t i = 0; i < values.size() && i < 80; ++i) {
    text += " " + std::to_string(values[i]);
  }
  return text;
}

Libjpeg load(const char* path) {
  void* const library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) {
    throw std::runtime_error(dlerror());
  }
#define FXDCT_LOADED(name) reinterpret_cast<decltype(&jpeg_##name)>(dlsym(library, "jpeg_" #name)),
  return {FXDCT_LIBJPEG_FUNCTIONS(FXDCT_LOADED)};
}

}  // namespace

const Libjpeg& our_libjpeg() {
#define FXDCT_LINKED(name) jpeg_##name,
  static const Libjpeg library{FXDCT_LIBJPEG_FUNCTIONS(FXDCT_LINKED)};
  return library;
}

const Libjpeg& system_libjpeg() {
  static const Libjpeg library = load(FXDCT_SYSTEM_LIBJPEG);
  return library;
}

std::string difference(const Outcome& ours, const Outcome& theirs) {
  if (ours.error != theirs.error) {
    return "error " + std::to_string(ours.error) + " for " + std::to_string(theirs.error);
  }
  if (ours.error != 0) {
    return "";
  }
  if (ours.warnings != theirs.warnings) {
    return "warnings" + listed(ours.warnings) + " for" + listed(theirs.warnings);
  }
  if (ours.facts != theirs.facts) {
    return "facts" + listed(ours.facts) + "\n  for" + listed(theirs.facts);
  }
  return difference(ours.bytes, theirs.bytes);
}

Session::Session(const Libjpeg& library, bool decompresses) : jpeg(library), decompressor{} {
  common.err = jpeg.std_error(&errors_);
  common.client_data = this;
  errors_.error_exit = [](j_common_ptr info) {
    auto& session = *static_cast<Session*>(info->client_data);
    session.outcome.error = info->err->msg_code;
    std::longjmp(session.escape_, 1);
  };
  errors_.emit_message = [](j_common_ptr info, int level) {
    if (level < 0) {
      static_cast<Session*>(info->client_data)->outcome.warnings.push_back(info->err->msg_code);
    }
  };
  if (decompresses) {
    jpeg.CreateDecompress(&decompressor, JPEG_LIB_VERSION, sizeof decompressor);
  } else {
    jpeg.CreateCompress(&compressor, JPEG_LIB_VERSION, sizeof compressor);
  }
}

void Session::keep(const void* data, std::size_t size) {
  const auto* const first = static_cast<const std::uint8_t*>(data);
  outcome.bytes.insert(outcome.bytes.end(), first, first + size);
}

}  // namespace fxdct::test
