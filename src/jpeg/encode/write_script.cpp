// Scan scripts: libjpeg's progressions, and the rules for a caller's (ITU-T T.81, G.1.1.1).
#include "base/memory.hpp"
#include "jpeg/encode/scan_coder.hpp"
#include "jpeg/markers.hpp"

namespace fxdct::encoding {
namespace {

constexpr uint8_t largest_shift = 13;

/// Chroma has too few values to be worth as many scans as luma.
constexpr fxdct_scan ycbcr_script[] = {
    {7, 0, 0, 0, 1, 0},  {1, 1, 5, 0, 2, 0},  {4, 1, 63, 0, 1, 0}, {2, 1, 63, 0, 1, 0},
    {1, 6, 63, 0, 2, 0}, {1, 1, 63, 2, 1, 0}, {7, 0, 0, 1, 0, 0},  {4, 1, 63, 1, 0, 0},
    {2, 1, 63, 1, 0, 0}, {1, 1, 63, 1, 0, 0}};

/// Most of the values that `compact` leaves are small, so refinement scans would only add bytes.
constexpr fxdct_scan compact_script[] = {{1, 0, 0, 0, 0, 0},  {6, 0, 0, 0, 0, 0},
                                         {1, 1, 2, 0, 0, 0},  {2, 1, 63, 0, 0, 0},
                                         {4, 1, 63, 0, 0, 0}, {1, 3, 63, 0, 0, 0}};

constexpr fxdct_scan even_script[] = {{15, 0, 0, 0, 1, 0},  {15, 1, 5, 0, 2, 0},
                                      {15, 6, 63, 0, 2, 0}, {15, 1, 63, 2, 1, 0},
                                      {15, 0, 0, 1, 0, 0},  {15, 1, 63, 1, 0, 0}};

template <size_t count>
void use_script(ScanCoder& coder, const fxdct_scan (&script)[count]) {
  coder.scans_left = 0;
  for (fxdct_scan scan : script) {
    scan.components = static_cast<uint8_t>(scan.components & coder.shape.all_components());
    if (scan.components != 0) {
      add_scan(coder, scan);
    }
  }
}

bool is_valid_alone(const ScanCoder& coder, const fxdct_scan& scan) {
  if (scan.components == 0 || scan.components > coder.shape.all_components() ||
      !coder.shape.fit_one_scan(scan.components)) {
    return false;
  }
  if (!coder.plan.progressive) {
    return scan.first == 0 && scan.last == 63 && scan.previous_shift == 0 && scan.shift == 0;
  }
  const bool one_component = (scan.components & (scan.components - 1)) == 0;
  return (scan.first == 0 ? scan.last == 0
                          : one_component && scan.first <= scan.last && scan.last <= 63) &&
         scan.shift <= largest_shift &&
         (scan.previous_shift == 0 || scan.previous_shift == scan.shift + 1);
}

/// DC comes first, and then each scan of a coefficient goes on where the one before has stopped.
bool is_valid_for(size_t component, const fxdct_scan* scans, size_t count) {
  constexpr uint8_t unsent = 255;
  uint8_t shifts[64];
  fill_bytes(shifts, unsent, sizeof shifts);
  for (const fxdct_scan* scan = scans; scan != scans + count; ++scan) {
    for (size_t k = scan->first; k <= scan->last && (scan->components >> component & 1) != 0; ++k) {
      if (shifts[k] != (scan->previous_shift == 0 ? unsent : scan->previous_shift) ||
          (k > 0 && shifts[0] == unsent)) {
        return false;
      }
      shifts[k] = scan->shift;
    }
  }
  return shifts[0] != unsent;
}

bool is_valid_script(const ScanCoder& coder, const fxdct_scan* scans, size_t count) {
  bool valid = true;
  for (size_t i = 0; i < count && valid; ++i) {
    valid = is_valid_alone(coder, scans[i]);
  }
  for (size_t component = 0; component < coder.shape.component_count && valid; ++component) {
    valid = is_valid_for(component, scans, count);
  }
  return valid;
}

}  // namespace

extern "C" fxdct_status fxdct_detail_encode_progressive(Setup* setup) {
  const fxdct_encoder_options& options = setup->options;
  if (options.scan_count != 0 && options.scans == nullptr) {
    return FXDCT_ERROR_ARGUMENT;
  }
  if (const Status status = open_scan_coder(*setup); status != Status::ok) {
    return static_cast<fxdct_status>(status);
  }
  EncoderState& state = *setup->state;
  ScanCoder& coder = *state.scan_coder;
  if (coder.plan.progressive) {
    state.header.frame_marker = marker::progressive_frame;
    coder.list = select_kernel(static_cast<Isa>(state.isa),
                               [](auto tag) { return &SymbolKernels<tag()>::progressive; });
  }
  if (options.scan_count != 0) {
    coder.script = options.scans;
    coder.scans_left = options.scan_count;
    return is_valid_script(coder, options.scans, options.scan_count) ? FXDCT_OK
                                                                     : FXDCT_ERROR_SCAN_SCRIPT;
  }
  if (options.compact) {
    use_script(coder, compact_script);
  } else if (state.header.has_chroma && coder.shape.component_count == 3) {
    use_script(coder, ycbcr_script);
  } else {
    use_script(coder, even_script);
  }
  return FXDCT_OK;
}

}  // namespace fxdct::encoding
