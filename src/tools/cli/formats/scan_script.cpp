#include "formats/scan_script.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <string>

#include "formats/text.hpp"
#include "frame/error.hpp"

namespace fxdct::cli {
namespace {

using namespace std::string_view_literals;

constexpr unsigned last_coefficient = 63;
constexpr unsigned largest_shift = 13;

/// The numbers of one scan, before its colon and after it.
struct Entry {
  std::size_t line = 0;
  std::vector<unsigned> components;
  std::optional<std::vector<unsigned>> band;
};

[[noreturn]] void fail_at(std::size_t line, const std::string& cause) {
  throw ContentError("line " + std::to_string(line) + ": " + cause);
}

std::uint8_t component_bits(const Entry& entry) {
  unsigned bits = 0;
  for (const unsigned component : entry.components) {
    if (component > 3 || bits >> component != 0) {
      fail_at(entry.line,
              "the components of a scan are numbers from 0 to 3 in rising order, and a semicolon "
              "ends the scan");
    }
    bits |= 1U << component;
  }
  if (bits == 0) {
    fail_at(entry.line, "a scan names no component");
  }
  return static_cast<std::uint8_t>(bits);
}

ScriptScan to_scan(const Entry& entry) {
  const std::vector<unsigned> band = entry.band.value_or(std::vector{0U, last_coefficient, 0U, 0U});
  if (band.size() != 4) {
    fail_at(entry.line,
            "a colon must be followed by four numbers and a semicolon, as in 0: 1-63, 0, 0;");
  }
  const unsigned first = band[0];
  const unsigned last = band[1];
  if (first > last || last > last_coefficient) {
    fail_at(entry.line, "the coefficients must be a range within 0-63");
  }
  if (std::max(band[2], band[3]) > largest_shift || (band[2] != 0 && band[3] + 1 != band[2])) {
    fail_at(
        entry.line,
        "the last two numbers are at most 13, and either the third is 0 or the fourth is one less");
  }
  if (first == 0 && last != 0 && (last != last_coefficient || band[2] + band[3] != 0)) {
    fail_at(entry.line, "coefficient 0 needs a scan of its own in a progressive file");
  }
  if (first != 0 && entry.components.size() > 1) {
    fail_at(entry.line, "a scan that starts after coefficient 0 can have only one component");
  }
  const auto byte = [&band](std::size_t i) { return static_cast<std::uint8_t>(band[i]); };
  return {component_bits(entry), byte(0), byte(1), byte(2), byte(3), 0};
}

/// The length of the separator that `text` starts with, or 0. Word processors make dashes and
/// spaces of their own.
std::size_t separator_size(std::string_view text) {
  for (const std::string_view wide :
       {"\u00A0"sv, "\u2009"sv, "\u202F"sv, "\u3000"sv, "\u2013"sv, "\u2212"sv}) {
    if (text.substr(0, wide.size()) == wide) {
      return wide.size();
    }
  }
  return " \t\n\v\f,-./|\"'()[]"sv.find(text.front()) != std::string_view::npos ? 1 : 0;
}

}  // namespace

std::vector<ScriptScan> parse_scan_script(std::string_view text) {
  std::vector<ScriptScan> scans;
  Entry entry;
  const auto end_entry = [&] {
    if (entry.line != 0) {
      scans.push_back(to_scan(entry));
    }
    entry = {};
  };
  for (std::size_t line = 1; !text.empty();) {
    std::size_t size = 1;
    unsigned number = 0;
    if (const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
        error == std::errc{}) {
      size = static_cast<std::size_t>(stop - text.data());
      (entry.band ? *entry.band : entry.components).push_back(number);
      entry.line = entry.line != 0 ? entry.line : line;
    } else if (text.front() == '#') {
      size = std::min(text.find('\n'), text.size());
    } else if (text.front() == ';' ||
               (text.front() == '\n' && entry.band && entry.band->size() == 4)) {
      end_entry();
    } else if (text.front() == ':') {
      if (entry.band) {
        fail_at(entry.line, "the scan does not end with a semicolon");
      }
      entry.band.emplace();
      entry.line = entry.line != 0 ? entry.line : line;
    } else if (size = separator_size(text); size == 0) {
      fail_at(line, quote(text.substr(0, text.find_first_of(" \t\n,;"))) +
                        " is not a number of a scan; a comment starts with #");
    }
    line += text.front() == '\n' ? 1U : 0U;
    text.remove_prefix(size);
  }
  end_entry();
  if (scans.empty()) {
    throw ContentError("it holds no scans");
  }
  return scans;
}

bool sends_everything(const std::vector<ScriptScan>& scans) {
  std::array<std::uint64_t, 4> complete{};
  unsigned named = 0;
  for (const ScriptScan& scan : scans) {
    named |= scan.components;
    for (std::size_t i = 0; i < complete.size(); ++i) {
      if ((scan.components >> i & 1) != 0 && scan.shift == 0) {
        complete[i] |= (UINT64_MAX << scan.first) & (UINT64_MAX >> (last_coefficient - scan.last));
      }
    }
  }
  return std::count(complete.begin(), complete.end(), UINT64_MAX) == __builtin_popcount(named);
}

}  // namespace fxdct::cli
