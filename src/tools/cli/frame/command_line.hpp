#pragma once

#include <memory>
#include <vector>

#include "frame/command.hpp"

namespace fxdct::cli {

/// The command that the words name, with its arguments stored. Null after printing the help or the
/// version. Throws `UsageError`.
std::unique_ptr<Command> parse_command_line(const std::vector<CommandEntry>& entries, int count,
                                            const char* const* all_words);

}  // namespace fxdct::cli
