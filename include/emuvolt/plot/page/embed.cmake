# Copies the page's files into a header, so that the library needs no build step. After changing one of them, run
#   cmake -P include/emuvolt/plot/page/embed.cmake
# With -DCHECK=ON before -P, it changes nothing and fails if the header is out of date.
cmake_minimum_required(VERSION 3.21)

set(header ${CMAKE_CURRENT_LIST_DIR}/../detail/page_files.hpp)
set(text "// Written by ../page/embed.cmake from the files beside it. Edit those.\n// clang-format off\n")
string(APPEND text "#pragma once\n\n#include <string_view>\n\nnamespace emuvolt::detail::drawing {\n\n")
foreach(file page.html page.css player.html player.js)
  file(READ ${CMAKE_CURRENT_LIST_DIR}/${file} content)
  string(LENGTH "${content}" length)
  if(length GREATER 16000)
    message(FATAL_ERROR "${file} has ${length} bytes, and some compilers refuse a string over 16000. Split it.")
  endif()
  string(MAKE_C_IDENTIFIER ${file} name)
  string(APPEND text "inline constexpr std::string_view ${name} = R\"page(${content})page\";\n\n")
endforeach()
string(APPEND text "}  // namespace emuvolt::detail::drawing\n")

if(CHECK)
  file(READ ${header} present)
  if(NOT present STREQUAL text)
    message(FATAL_ERROR "page_files.hpp is out of date. Run: cmake -P ${CMAKE_CURRENT_LIST_FILE}")
  endif()
else()
  file(WRITE ${header} "${text}")
endif()
