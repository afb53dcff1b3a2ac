// What every test file includes: Catch2 2.13 or 3, skipping, and the back ends under test.
#pragma once

#if FXDCT_CATCH_VERSION >= 3
#include <catch2/catch_approx.hpp>
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <catch2/matchers/catch_matchers_string.hpp>
using Catch::Approx;
#else
#define CATCH_CONFIG_FAST_COMPILE
#include <catch2/catch.hpp>
#endif

#include <string>
#include <vector>

#include "fxdct/common.hpp"

/// Leaves the test case. ctest reports it as skipped, unless an assertion has failed.
#define FXDCT_SKIP(reason) return ::fxdct::test::note_skip(reason)

namespace fxdct::test {

void note_skip(const std::string& reason);

/// The back end named by --isa, or else all that can run here.
const std::vector<Isa>& isas();

}  // namespace fxdct::test

template <>
struct Catch::StringMaker<fxdct::Status> {
  static std::string convert(fxdct::Status status) { return fxdct::status_text(status); }
};

template <>
struct Catch::StringMaker<fxdct::Isa> {
  static std::string convert(fxdct::Isa isa) {
    const char* name = fxdct::isa_name(isa);
    return name != nullptr ? name : "no ISA";
  }
};
