// A look through the rest of a file, for what the caller must know before it lends a workspace.
#include "jpeg/decode/segments/header.hpp"

namespace fxdct {
namespace {

/// The coefficients that block smoothing guesses, as bits by zigzag position.
constexpr unsigned guessed_positions = 0x3FE;

/// A second reader of a source. It passes the same segments as the parser, and checks none.
class Scout {
 public:
  explicit Scout(const fxdct_source& source) : source_(source) {
    input_.open(source_);
    input_.enter();
  }

  /// Moves to the content of the next segment, and returns its marker, or 0 at the end.
  unsigned next_segment() {
    while (left_ > 0 && input_.fill()) {
      const size_t count = lesser(left_, source_.size);
      input_.advance(count);
      left_ -= count;
    }
    for (;;) {
      const unsigned code = input_.find_marker();
      if (code == Input::no_more || code == marker::end_of_image) {
        return 0;
      }
      input_.drop_marker();
      if (may_follow_scan(code)) {
        left_ = 2;
        left_ = greater(word(), 2U) - 2;
        return code;
      }
    }
  }

  /// Past the end of the segment, these give zeros.
  unsigned byte() {
    if (left_ == 0 || !input_.fill()) {
      return 0;
    }
    --left_;
    input_.advance(1);
    return source_.data[-1];
  }

  unsigned word() {
    const unsigned high = byte();
    return high << 8 | byte();
  }

  [[nodiscard]] const Input& input() const { return input_; }

 private:
  fxdct_source source_;
  Input input_{};
  size_t left_ = 0;
};

ScanHeader scout_scan(Scout& scout, const Header& header) {
  const Frame& frame = header.frame;
  ScanHeader scan{};
  scan.member_count = static_cast<uint8_t>(lesser<unsigned>(scout.byte(), frame.component_count));
  unsigned taken = 0;
  for (size_t i = 0; i < scan.member_count; ++i) {
    const unsigned id = scout.byte();
    uint8_t& index = scan.members[i].component;
    while (index + 1 < frame.component_count &&
           (frame.components[index].id != id || (taken >> index & 1) != 0)) {
      ++index;
    }
    taken |= 1U << index;
    const unsigned tables = scout.byte();
    scan.dc_tables = static_cast<uint8_t>(scan.dc_tables | 1U << tables / 16 % max_tables);
    scan.ac_tables = static_cast<uint8_t>(scan.ac_tables | 1U << tables % max_tables);
  }
  scan.last = 63;
  if (header.progressive()) {
    scan.first = static_cast<uint8_t>(scout.byte());
    scan.last = static_cast<uint8_t>(scout.byte());
    const unsigned bits = scout.byte();
    scan.low_bit = bits % 16 & 0xFF;
    scan.dc_tables = scan.first == 0 && bits < 16 ? scan.dc_tables : 0;
    scan.ac_tables = scan.last > 0 ? scan.ac_tables : 0;
  }
  return scan;
}

/// `whole` has the guessed coefficients of each component whose last bit has come.
void count_scan(const ScanHeader& scan, Header& header, unsigned* whole) {
  const auto add = [](uint16_t& sum, size_t more) {
    sum = static_cast<uint16_t>(lesser<size_t>(sum + more, UINT16_MAX));
  };
  Survey& survey = header.survey;
  add(survey.scans, 1);
  add(survey.cursors,
      scan.member_count == 1 ? header.frame.components[scan.members[0].component].vertical : 1);
  for (unsigned i = 0; i < max_tables && !header.arithmetic(); ++i) {
    add(survey.dc_tables, scan.dc_tables >> i & 1);
    add(survey.ac_tables, scan.ac_tables >> i & 1);
  }
  const unsigned band =
      ((2U << lesser<unsigned>(scan.last, 15)) - 1) & ~0U << lesser<unsigned>(scan.first, 16);
  for (size_t i = 0; i < scan.member_count; ++i) {
    unsigned& bits = whole[scan.members[i].component];
    bits = scan.low_bit == 0 ? bits | band : bits & ~band;
  }
}

/// Looking through every file would slow the ordinary ones. A scanner that does not know the height
/// writes zero or a number that no page reaches, and a file in memory shows the marker at its end.
bool may_have_late_height(const Header& header) {
  constexpr unsigned placeholder = 65000;
  const fxdct_source& source = header.input.source();
  if (header.frame.height == 0 || header.frame.height >= placeholder) {
    return true;
  }
  return source.read_at == nullptr && source.size >= 8 && source.data[source.size - 8] == 0xFF &&
         source.data[source.size - 7] == marker::number_of_lines;
}

}  // namespace

FXDCT_SET_UP Status survey_scans(Header& header) {
  fxdct_source& source = header.input.source();
  const bool seeks = !header.handed_over && source.read == nullptr;
  const bool counts = seeks && header.multi_scan() && header.can(follows_scans);
  const bool measures =
      seeks && header.can(finds_height) && (header.multi_scan() || may_have_late_height(header));
  if (!counts && !measures) {
    return header.frame.height != 0 ? Status::ok : Status::error_unsupported_dnl;
  }
  Scout scout(source);
  seek(source, place_of(source));
  header.input.enter();

  unsigned code = scout.next_segment();
  if (measures && code == marker::number_of_lines) {
    const unsigned height = scout.word();
    header.frame.set_height(height != 0 ? height : header.frame.height);
  }
  if (counts) {
    unsigned whole[max_components] = {};
    header.survey = {};
    count_scan(header.scan, header, whole);
    for (; code != 0; code = scout.next_segment()) {
      if (code == marker::start_of_scan) {
        const ScanHeader scan = scout_scan(scout, header);
        if (!scout.input().ended()) {
          count_scan(scan, header, whole);
        }
      }
    }
    header.survey.complete = true;
    for (size_t i = 0; i < header.frame.component_count; ++i) {
      header.survey.complete &= (whole[i] & guessed_positions) == guessed_positions;
    }
  }
  return scout.input().failed()     ? Status::error_read
         : header.frame.height == 0 ? Status::error_unsupported_dnl
                                    : Status::ok;
}

}  // namespace fxdct
