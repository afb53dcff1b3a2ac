// Scan scripts: the usual progression, and a caller's in fxdct's form.
#include "libjpeg/common/geometry.hpp"
#include "libjpeg/compress/compressor.hpp"

namespace fxdct::libjpeg {
namespace {

constexpr int every_component = -1;

/// A scan of one component, or the same scan for each.
struct Stage {
  int component;
  int first;
  int last;
  int high_bit;
  int low_bit;
};

/// The scans that `cjpeg -progressive` writes for YCbCr, and for the other colour spaces.
constexpr Stage ycbcr_stages[] = {{every_component, 0, 0, 0, 1},
                                  {0, 1, 5, 0, 2},
                                  {2, 1, 63, 0, 1},
                                  {1, 1, 63, 0, 1},
                                  {0, 6, 63, 0, 2},
                                  {0, 1, 63, 2, 1},
                                  {every_component, 0, 0, 1, 0},
                                  {2, 1, 63, 1, 0},
                                  {1, 1, 63, 1, 0},
                                  {0, 1, 63, 1, 0}};
constexpr Stage even_stages[] = {{every_component, 0, 0, 0, 1},  {every_component, 1, 5, 0, 2},
                                 {every_component, 6, 63, 0, 2}, {every_component, 1, 63, 2, 1},
                                 {every_component, 0, 0, 1, 0},  {every_component, 1, 63, 1, 0}};
constexpr int longest_progression = 6 * MAX_COMPONENTS;

template <size_t count>
void add_stages(j_compress_ptr info, const Stage (&stages)[count]) {
  const int components = info->num_components;
  for (const Stage& stage : stages) {
    const bool every = stage.component == every_component;
    const bool together = every && stage.first == 0 && components <= MAX_COMPS_IN_SCAN;
    for (int i = 0; i < (every && !together ? components : 1); ++i) {
      info->script_space[info->num_scans++] = {together ? components : 1,
                                               {every ? i : stage.component, 1, 2, 3},
                                               stage.first,
                                               stage.last,
                                               stage.high_bit,
                                               stage.low_bit};
    }
  }
}

/// The lowest bit that has been sent of each coefficient, or -1.
using SentBits = int8_t[most_components][DCTSIZE2];

void check_members(j_compress_ptr info, const jpeg_scan_info& scan, int number) {
  if (scan.comps_in_scan < 1 || scan.comps_in_scan > MAX_COMPS_IN_SCAN) {
    fail(info, JERR_COMPONENT_COUNT, scan.comps_in_scan, MAX_COMPS_IN_SCAN);
  }
  for (int i = 0, previous = -1; i < scan.comps_in_scan; previous = scan.component_index[i++]) {
    if (scan.component_index[i] <= previous || scan.component_index[i] >= info->num_components) {
      fail(info, JERR_BAD_SCAN_SCRIPT, number);
    }
  }
}

void check_band(j_compress_ptr info, const jpeg_scan_info& scan, int number, SentBits& sent) {
  constexpr int highest_bit = 10;
  const bool progressive = info->progressive_mode != FALSE;
  if (progressive ? !is_valid_band(scan.comps_in_scan, scan.Ss, scan.Se, scan.Ah, scan.Al) ||
                        greater(scan.Ah, scan.Al) > highest_bit
                  : scan.Ss != 0 || scan.Se != DCTSIZE2 - 1 || scan.Ah != 0 || scan.Al != 0) {
    fail(info, JERR_BAD_PROG_SCRIPT, number);
  }
  for (int i = 0; i < scan.comps_in_scan; ++i) {
    int8_t* const bits = sent[scan.component_index[i]];
    for (int k = scan.Ss; k <= scan.Se; ++k) {
      if (bits[k] != (scan.Ah == 0 ? -1 : scan.Ah) || (k > 0 && bits[0] < 0)) {
        fail(info, progressive ? JERR_BAD_PROG_SCRIPT : JERR_BAD_SCAN_SCRIPT, number);
      }
      bits[k] = static_cast<int8_t>(scan.Al);
    }
  }
}

void check_script(j_compress_ptr info) {
  if (info->num_scans < 1) {
    fail(info, JERR_BAD_SCAN_SCRIPT, 0);
  }
  info->progressive_mode = info->scan_info->Ss != 0 || info->scan_info->Se != DCTSIZE2 - 1;
  SentBits sent;
  memset(sent, -1, sizeof sent);
  for (int i = 0; i < info->num_scans; ++i) {
    check_members(info, info->scan_info[i], i + 1);
    check_band(info, info->scan_info[i], i + 1, sent);
  }
  for (int i = 0; i < info->num_components; ++i) {
    if (sent[i][0] < 0) {
      fail(info, JERR_MISSING_DATA);
    }
  }
}

/// Makes it the object's current scan.
fxdct_scan select_scan(j_compress_ptr info, const jpeg_scan_info& scan) {
  unsigned members = 0;
  info->comps_in_scan = scan.comps_in_scan;
  for (int i = 0; i < scan.comps_in_scan; ++i) {
    info->cur_comp_info[i] = &info->comp_info[scan.component_index[i]];
    members |= 1U << scan.component_index[i];
  }
  info->Ss = scan.Ss;
  info->Se = scan.Se;
  info->Ah = scan.Ah;
  info->Al = scan.Al;
  measure_scan(info);
  if (info->restart_in_rows > 0) {
    info->restart_interval = static_cast<unsigned>(
        lesser<int64_t>(int64_t{info->restart_in_rows} * info->MCUs_per_row, UINT16_MAX));
  }
  if (info->restart_interval > UINT16_MAX) {
    fail(info, JERR_NOTIMPL);
  }
  const auto byte = [](auto value) { return static_cast<uint8_t>(value); };
  return {byte(members), byte(scan.Ss), byte(scan.Se),
          byte(scan.Ah), byte(scan.Al), static_cast<uint16_t>(info->restart_interval)};
}

}  // namespace

void plan_scans(j_compress_ptr info) {
  Compressor& own = compressor_of(info);
  if (info->scan_info != nullptr) {
    check_script(info);
  } else {
    info->progressive_mode = FALSE;
    info->num_scans = 1;
  }
  if (info->progressive_mode != FALSE) {
    info->optimize_coding = TRUE;
  }
  own.options.optimize = info->optimize_coding != FALSE;
  own.whole_frame = own.options.optimize || info->num_scans > 1;
  if (info->num_scans == 1 && info->progressive_mode == FALSE) {
    own.options.restart_interval =
        select_scan(info, {info->num_components, {0, 1, 2, 3}, 0, DCTSIZE2 - 1, 0, 0})
            .restart_interval;
    return;
  }
  own.options.scan_count = static_cast<size_t>(info->num_scans);
  auto* const scans = allocate<fxdct_scan>(info, own.options.scan_count);
  for (int i = 0; i < info->num_scans; ++i) {
    scans[i] = select_scan(info, info->scan_info[i]);
  }
  own.options.scans = scans;
}

}  // namespace fxdct::libjpeg

using namespace fxdct::libjpeg;

void jpeg_simple_progression(j_compress_ptr info) {
  require_state(info, state::compress_idle);
  if (info->num_components > MAX_COMPONENTS) {
    fail(info, JERR_COMPONENT_COUNT, info->num_components, MAX_COMPONENTS);
  }
  if (info->script_space == nullptr || info->script_space_size < longest_progression) {
    info->script_space = allocate<jpeg_scan_info>(info, longest_progression, JPOOL_PERMANENT);
    info->script_space_size = longest_progression;
  }
  info->scan_info = info->script_space;
  info->num_scans = 0;
  if (info->num_components == 3 && info->jpeg_color_space == JCS_YCbCr) {
    add_stages(info, ycbcr_stages);
  } else {
    add_stages(info, even_stages);
  }
}
