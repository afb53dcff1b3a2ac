# Joins the page, its style, its scripts and the WebAssembly MODULE into the one file OUTPUT.
cmake_minimum_required(VERSION 3.21)
set(page ${CMAKE_CURRENT_LIST_DIR}/page)

set(script "")
foreach(name dom gestures viewer controls tables chart waves main)
  file(READ ${page}/${name}.js part)
  string(APPEND script "${part}\n")
endforeach()
file(READ ${page}/worker.js worker)
file(READ ${page}/style.css style)
file(READ ${MODULE} module HEX)
configure_file(${page}/index.html ${OUTPUT} @ONLY)
file(TOUCH ${OUTPUT})
