#include <cerrno>
#include <csignal>
#include <cstring>
#include <iostream>

#include "command_line.hpp"
#include "console.hpp"
#include "files/error.hpp"

namespace fxdct::cli {
namespace {

std::vector<CommandEntry> commands() {
  return {
#ifdef FXDCT_HAVE_DCT_COMMAND
      {"dct", "Transform a vector or a matrix given as text", make_dct_command},
#endif
      {"isa", "List the back ends that can run here, best first", make_isa_command},
  };
}

ExitStatus run(int count, const char* const* words) {
  // Passing a file size limit is then an ordinary write error, like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  if (const std::unique_ptr<Command> command = parse_command_line(commands(), count, words)) {
    command->run();
  }
  if (!std::cout.flush()) {
    throw Error(std::string("standard output: cannot write: ") + std::strerror(errno));
  }
  return print_remarks();
}

}  // namespace
}  // namespace fxdct::cli

int main(int argc, char** argv) {
  using namespace fxdct::cli;
  try {
    return run(argc, argv);
  } catch (const UsageError& error) {
    print_message(error.what());
    return exit_usage;
  } catch (const std::exception& error) {
    print_message(error.what());
    return exit_failure;
  }
}
