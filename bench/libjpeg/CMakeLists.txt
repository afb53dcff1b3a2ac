# It loads both libraries by their paths, so that they can take turns in one process.
find_library(FXDCT_SYSTEM_LIBJPEG libjpeg.so.62)
if(NOT TARGET fxdct_libjpeg OR NOT FXDCT_SYSTEM_LIBJPEG OR CMAKE_CROSSCOMPILING)
  return()
endif()

add_executable(fxdct-bench-libjpeg scanline_cases.cpp)
target_include_directories(fxdct-bench-libjpeg SYSTEM PRIVATE ${FXDCT_LIBJPEG_HEADERS})
target_link_libraries(fxdct-bench-libjpeg PRIVATE fxdct_bench_cases ${CMAKE_DL_LIBS})
target_compile_definitions(fxdct-bench-libjpeg PRIVATE FXDCT_SYSTEM_LIBJPEG="${FXDCT_SYSTEM_LIBJPEG}"
  FXDCT_OUR_LIBJPEG="$<TARGET_FILE:fxdct_libjpeg>")
fxdct_enable_warnings(fxdct-bench-libjpeg)
add_dependencies(fxdct-bench-libjpeg fxdct_libjpeg)
# `./dev bench` builds only that target.
add_dependencies(fxdct-bench fxdct-bench-libjpeg)
