// The help, the man page and the shell's completion, all made from what the commands declare.
#pragma once

#include <string>
#include <vector>

#include "frame/command.hpp"

namespace fxdct::cli {

std::string version_text();
std::string program_help(const std::vector<CommandEntry>& entries);
std::string command_help(const CommandEntry& entry, const Arguments& arguments);
std::string man_page(const std::vector<CommandEntry>& entries);
std::string bash_completion(const std::vector<CommandEntry>& entries);

}  // namespace fxdct::cli
