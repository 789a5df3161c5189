emuvolt_add_tests(plot)

add_test(NAME plot.page_files_are_current
         COMMAND ${CMAKE_COMMAND} -DCHECK=ON -P ${PROJECT_SOURCE_DIR}/include/emuvolt/plot/page/embed.cmake)
