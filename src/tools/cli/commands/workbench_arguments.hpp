// The arguments that several of the workbench's commands take.
#pragma once

#include "frame/command.hpp"
#include "frame/error.hpp"
#include "fxdct/dct.hpp"

namespace fxdct::cli {

inline void declare_dct_type(Arguments& arguments, DctType& type) {
  arguments.choice("--type", type,
                   {{"1", DctType::i}, {"2", DctType::ii}, {"3", DctType::iii}, {"4", DctType::iv}},
                   "The type of DCT; JPEG's is 2");
}

/// For an option whose range depends on the input. `reason` says how.
inline std::size_t parse_in_range(const std::string& name, const std::string& text,
                                  std::size_t least, std::size_t most, const std::string& reason) {
  try {
    return static_cast<std::size_t>(
        parse_integer(text, static_cast<std::int64_t>(least), static_cast<std::int64_t>(most)));
  } catch (const UsageError& error) {
    throw UsageError(name + " " + error.what() + ": " + reason);
  }
}

}  // namespace fxdct::cli
