// The entry point of every test program. Version 2 of Catch2 cannot skip, so skipping is done here.
#if FXDCT_CATCH_VERSION >= 3
#include <catch2/catch_session.hpp>
using Catch::Clara::Opt;
#else
#define CATCH_CONFIG_RUNNER
#define CATCH_CONFIG_FAST_COMPILE
#include <catch2/catch.hpp>
using Catch::clara::Opt;
#endif

#include <iostream>

#include "support/test.hpp"

namespace {

constexpr int exit_failed = 1;
constexpr int exit_skipped = 4;  // the status that Catch2 3 uses

struct Run {
  std::vector<fxdct::Isa> isas;
  bool skipped = false;
};

Run& this_run() {
  static Run run;
  return run;
}

}  // namespace

void fxdct::test::note_skip(const std::string& reason) {
  std::cout << "Skipped: " << reason << '\n';
  this_run().skipped = true;
}

const std::vector<fxdct::Isa>& fxdct::test::isas() { return this_run().isas; }

int main(int argc, char** argv) {
  Catch::Session session;
  std::string only_isa;
  session.cli(session.cli() | Opt(only_isa, "name")["--isa"]("test this back end alone"));
  if (session.applyCommandLine(argc, argv) != 0) {
    return exit_failed;
  }
  for (const fxdct::Isa isa : fxdct::available_isas()) {
    if (only_isa.empty() || only_isa == fxdct::isa_name(isa)) {
      this_run().isas.push_back(isa);
    }
  }
  if (this_run().isas.empty()) {
    fxdct::test::note_skip("this CPU cannot run " + only_isa);
    return exit_skipped;
  }
  if (session.run() != 0) {
    return exit_failed;
  }
  return this_run().skipped ? exit_skipped : 0;
}
