# The images that footprint.py measures: one harness around an encoder, a decoder or nothing.
add_library(fxdct_harness OBJECT harness.c)
fxdct_enable_warnings(fxdct_harness)
target_include_directories(fxdct_harness PUBLIC .)
target_compile_options(fxdct_harness PRIVATE -ffreestanding)
target_link_libraries(fxdct_harness PRIVATE fxdct_board)
# The debug information of dropped functions points at address 0, so a profile needs the code apart.
file(STRINGS ${PROJECT_SOURCE_DIR}/platform/boards/${FXDCT_BOARD}.ld flash_at_zero
  REGEX "FLASH.*ORIGIN = 0x0+,")
if(flash_at_zero)
  target_link_options(fxdct_harness INTERFACE -Wl,--section-start=.text=0x10000)
endif()

function(fxdct_add_job name source)
  fxdct_add_image(${name} ${source})
  target_link_libraries(${name} PRIVATE fxdct_harness)
  target_compile_definitions(${name} PRIVATE ${ARGN})
endfunction()

fxdct_add_job(empty empty_job.c)
# jobs.py has a row for each of these.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_job.c)
list(REMOVE_ITEM sources empty_job.c)
foreach(source IN LISTS sources)
  string(REPLACE _job.c "" job ${source})
  fxdct_add_job(${job}_loeffler ${source} JOB_METHOD=FXDCT_METHOD_LOEFFLER)
  fxdct_add_job(${job}_aan ${source} JOB_METHOD=FXDCT_METHOD_AAN)
endforeach()
