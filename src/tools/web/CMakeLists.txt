add_subdirectory(../workbench ../workbench)

add_executable(fxdct_web_module module.cpp)
set_target_properties(fxdct_web_module PROPERTIES OUTPUT_NAME workbench SUFFIX .wasm)
target_link_libraries(fxdct_web_module PRIVATE fxdct_workbench)
target_link_options(fxdct_web_module PRIVATE -mexec-model=reactor
  LINKER:--strip-all,--stack-first,-z,stack-size=1048576)
fxdct_enable_warnings(fxdct_web_module)

file(GLOB page_sources CONFIGURE_DEPENDS page/*)
set(page ${PROJECT_BINARY_DIR}/workbench.html)
add_custom_command(OUTPUT ${page}
  COMMAND ${CMAKE_COMMAND} -DMODULE=$<TARGET_FILE:fxdct_web_module> -DOUTPUT=${page}
    -P ${CMAKE_CURRENT_SOURCE_DIR}/bundle.cmake
  DEPENDS fxdct_web_module bundle.cmake ${page_sources}
  VERBATIM)
add_custom_target(fxdct_web ALL DEPENDS ${page})
