// Stands in for libsndfile, and loads it at the first call. With its codecs it takes about as long
// to load as a photograph takes to decode, and only one command needs it.
#include <dlfcn.h>
#include <sndfile.h>

#include "frame/error.hpp"

namespace {

void* find_function(const char* name) {
  static void* const library = ::dlopen("libsndfile.so.1", RTLD_LAZY);
  void* const function = library != nullptr ? ::dlsym(library, name) : nullptr;
  if (function == nullptr) {
    throw fxdct::cli::Error("audio needs libsndfile.so.1; install it (on Debian, libsndfile1)");
  }
  return function;
}

template <auto stand_in, class... Values>
auto call(const char* name, Values... values) {
  static const auto function = reinterpret_cast<decltype(stand_in)>(find_function(name));
  return function(values...);
}

}  // namespace

SNDFILE* sf_open_virtual(SF_VIRTUAL_IO* callbacks, int mode, SF_INFO* info, void* context) {
  return call<sf_open_virtual>(__func__, callbacks, mode, info, context);
}

int sf_close(SNDFILE* file) { return call<sf_close>(__func__, file); }

int sf_error(SNDFILE* file) { return call<sf_error>(__func__, file); }

const char* sf_strerror(SNDFILE* file) { return call<sf_strerror>(__func__, file); }

int sf_command(SNDFILE* file, int command, void* data, int size) {
  return call<sf_command>(__func__, file, command, data, size);
}

sf_count_t sf_readf_double(SNDFILE* file, double* samples, sf_count_t frames) {
  return call<sf_readf_double>(__func__, file, samples, frames);
}

sf_count_t sf_writef_double(SNDFILE* file, const double* samples, sf_count_t frames) {
  return call<sf_writef_double>(__func__, file, samples, frames);
}

sf_count_t sf_writef_int(SNDFILE* file, const int* samples, sf_count_t frames) {
  return call<sf_writef_int>(__func__, file, samples, frames);
}
