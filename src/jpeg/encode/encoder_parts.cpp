// The formats and methods of the encoder, each of which a program links only when it asks for it.
#include "jpeg/encode/setup.hpp"

namespace fxdct::encoding {
namespace {

template <Format format, template <Isa, Format> class Kernels = InputKernels>
fxdct_status use_reader(Setup* setup) {
  EncoderState& state = *setup->state;
  measure_rows<format>(state);
  state.read = select_kernel(static_cast<Isa>(state.isa),
                             [](auto tag) { return &Kernels<tag(), format>::read; });
  return FXDCT_OK;
}

/// A byte budget looks at the blocks, and in 4:4:4 and 4:4:0 they do not come in pairs. A restart
/// marker may part a grey pair, and a single MCU would leave much of a register empty.
[[maybe_unused]] FXDCT_INLINE bool suits_direct_coding(const Setup& setup) {
  const EncoderState& state = *setup.state;
  const bool has_pairs = state.component_count == 1
                             ? state.restart_interval == 0
                             : state.horizontal == 2 && state.restart_interval != 1;
  return has_pairs && setup.options.max_bytes == 0;
}

template <Method method>
fxdct_status use_method(Setup* setup) {
  EncoderState& state = *setup->state;
  const ForwardKernels kernels = select_forward<method>(static_cast<Isa>(state.isa));
  use_forward(state, kernels.forward);
  setup->prepare = kernels.prepare;
  kernels.prepare(state.header.steps[0], state.divisors[0]);
  kernels.prepare(state.header.steps[1], state.divisors[1]);
  state.divisors_of[0] = &state.divisors[0];
  state.divisors_of[1] = state.divisors_of[2] = &state.divisors[1];
  if constexpr (may_code_directly) {
    if (suits_direct_coding(*setup)) {
      state.direct = select_kernel(static_cast<Isa>(state.isa),
                                   [](auto tag) { return DirectKernels<tag(), method>::find(); });
      state.has_direct = state.direct != nullptr;
    }
  }
  return FXDCT_OK;
}

}  // namespace

extern "C" {

fxdct_status fxdct_detail_read_rgb888(Setup* setup) { return use_reader<Format::rgb888>(setup); }
fxdct_status fxdct_detail_read_bgr888(Setup* setup) { return use_reader<Format::bgr888>(setup); }
fxdct_status fxdct_detail_read_rgba8888(Setup* setup) {
  return use_reader<Format::rgba8888>(setup);
}
fxdct_status fxdct_detail_read_bgra8888(Setup* setup) {
  return use_reader<Format::bgra8888>(setup);
}
fxdct_status fxdct_detail_read_rgb565_le(Setup* setup) {
  return use_reader<Format::rgb565_le>(setup);
}
fxdct_status fxdct_detail_read_rgb565_be(Setup* setup) {
  return use_reader<Format::rgb565_be>(setup);
}
fxdct_status fxdct_detail_read_gray8(Setup* setup) { return use_reader<Format::gray8>(setup); }
fxdct_status fxdct_detail_read_yuyv(Setup* setup) { return use_reader<Format::yuyv>(setup); }
fxdct_status fxdct_detail_read_uyvy(Setup* setup) { return use_reader<Format::uyvy>(setup); }
fxdct_status fxdct_detail_read_nv12(Setup* setup) { return use_reader<Format::nv12>(setup); }
fxdct_status fxdct_detail_read_i420(Setup* setup) { return use_reader<Format::i420>(setup); }
fxdct_status fxdct_detail_read_nv21(Setup* setup) { return use_reader<Format::nv21>(setup); }
fxdct_status fxdct_detail_read_yvyu(Setup* setup) { return use_reader<Format::yvyu>(setup); }
fxdct_status fxdct_detail_read_i422(Setup* setup) { return use_reader<Format::i422>(setup); }
fxdct_status fxdct_detail_read_i444(Setup* setup) { return use_reader<Format::i444>(setup); }
fxdct_status fxdct_detail_read_bayer_rggb(Setup* setup) {
  return use_reader<Format::bayer_rggb>(setup);
}
fxdct_status fxdct_detail_read_bayer_bggr(Setup* setup) {
  return use_reader<Format::bayer_bggr>(setup);
}
fxdct_status fxdct_detail_read_bayer_grbg(Setup* setup) {
  return use_reader<Format::bayer_grbg>(setup);
}
fxdct_status fxdct_detail_read_bayer_gbrg(Setup* setup) {
  return use_reader<Format::bayer_gbrg>(setup);
}

fxdct_status fxdct_detail_quick_rgb888(Setup* setup) {
  return use_reader<Format::rgb888, QuickInputKernels>(setup);
}
fxdct_status fxdct_detail_quick_bgr888(Setup* setup) {
  return use_reader<Format::bgr888, QuickInputKernels>(setup);
}
fxdct_status fxdct_detail_quick_rgba8888(Setup* setup) {
  return use_reader<Format::rgba8888, QuickInputKernels>(setup);
}
fxdct_status fxdct_detail_quick_bgra8888(Setup* setup) {
  return use_reader<Format::bgra8888, QuickInputKernels>(setup);
}
fxdct_status fxdct_detail_quick_rgb565_le(Setup* setup) {
  return use_reader<Format::rgb565_le, QuickInputKernels>(setup);
}
fxdct_status fxdct_detail_quick_rgb565_be(Setup* setup) {
  return use_reader<Format::rgb565_be, QuickInputKernels>(setup);
}

fxdct_status fxdct_detail_encode_loeffler(Setup* setup) {
  return use_method<Method::loeffler>(setup);
}
fxdct_status fxdct_detail_encode_aan(Setup* setup) { return use_method<Method::aan>(setup); }

}  // extern "C"

}  // namespace fxdct::encoding
