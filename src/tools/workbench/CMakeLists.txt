# The experiments that the tool and the page share.
add_library(fxdct_workbench STATIC
  audio.cpp
  basis.cpp
  block_stages.cpp
  cut.cpp
  image.cpp
  plot.cpp
  roundtrip.cpp
  signal.cpp
  spectrum.cpp
  test_picture.cpp)
target_include_directories(fxdct_workbench PUBLIC ..)
target_link_libraries(fxdct_workbench PUBLIC fxdct::fxdct)
fxdct_enable_warnings(fxdct_workbench)
