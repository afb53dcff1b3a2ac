#pragma once

#include <png.h>

#include <csetjmp>
#include <new>
#include <string>

#include "frame/callback_guard.hpp"
#include "frame/error.hpp"

namespace fxdct::cli {

/// libpng's state for one file, with its errors turned into exceptions.
class PngSession {
 public:
  enum class Direction { read, write };

  explicit PngSession(Direction direction)
      : reads_(direction == Direction::read),
        png_((reads_ ? png_create_read_struct : png_create_write_struct)(
            PNG_LIBPNG_VER_STRING, this, on_error, on_warning)),
        info_(png_create_info_struct(png_)) {
    if (info_ == nullptr) {
      throw std::bad_alloc();
    }
    // The tool's own limit takes the place of libpng's.
    png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
  }

  PngSession(const PngSession&) = delete;
  PngSession& operator=(const PngSession&) = delete;

  ~PngSession() {
    if (reads_) {
      png_destroy_read_struct(&png_, &info_, nullptr);
    } else {
      png_destroy_write_struct(&png_, &info_);
    }
  }

  /// libpng leaves `work(png, info)` by longjmp, so it must hold nothing with a destructor.
  template <class Work>
  void call(Work work) {
    if (setjmp(png_jmpbuf(png_)) != 0) {  // NOLINT(cert-err52-cpp): libpng's only way to fail
      guard_.rethrow();
    } else {
      work(png_, info_);
    }
  }

  /// Runs `work` inside one of libpng's callbacks. What it throws comes out of `call`.
  template <class Work>
  static void callback(png_structp png, Work work) {
    if (!of(png).guard_.attempt(work)) {
      png_longjmp(png, 1);
    }
  }

 private:
  static PngSession& of(png_structp png) {
    return *static_cast<PngSession*>(png_get_error_ptr(png));
  }

  static void on_error(png_structp png, const char* message) {
    callback(png, [png, message] {
      if (of(png).reads_) {
        throw ContentError(std::string("cannot read the PNG file: ") + message);
      }
      throw Error(std::string("cannot write the PNG file: ") + message);
    });
  }

  static void on_warning(png_structp /*png*/, const char* /*message*/) {}

  bool reads_;
  png_structp png_;
  png_infop info_;
  CallbackGuard guard_;
};

}  // namespace fxdct::cli
