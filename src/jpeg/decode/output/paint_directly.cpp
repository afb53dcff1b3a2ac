// Painting from planes that the writer takes as they are.
#include "jpeg/decode/pipeline/state.hpp"

namespace fxdct {

void paint_directly(DecoderState& state, Span x, Span y, uint8_t* pixels, ptrdiff_t stride) {
  const Layout& layout = state.layout;
  const Plane& luma = layout.planes[0];
  const Plane& chroma = layout.planes[layout.plane_for(1)];
  const size_t row = y.begin - state.window.y;
  const size_t halved = chroma.widening - 1U;
  WriteJob job;
  job.layout = halved != 0                    ? PlaneLayout::ycbcr_half
               : layout.is(ColorSpace::ycbcr) ? PlaneLayout::ycbcr
                                              : PlaneLayout::rgb;
  job.pixels = pixels;
  job.stride = stride;
  job.rows = y.size();
  job.luma_stride = luma.stride;
  job.chroma_stride = chroma.stride;
  job.chroma_mask = chroma.heightening - 1U;
  job.chroma_phase = row & job.chroma_mask;
  do {
    // The writer starts on a pair of pixels, so an odd first column goes alone.
    const size_t column = x.begin - state.window.x;
    const size_t offset = (row >> job.chroma_mask) * chroma.stride + (column >> halved);
    job.width = (column & halved) != 0 ? 1 : x.size();
    job.planes[0] = state.at(luma.samples + row * luma.stride + column);
    job.planes[1] = state.at(chroma.samples + offset);
    job.planes[2] = state.at(layout.planes[layout.plane_for(2)].samples + offset);
    state.write(job);
    job.pixels += layout.pixel_size;
    x.begin += job.width;
  } while (x.begin < x.end);
}

}  // namespace fxdct
